"""Mend a Markdown manuscript's text where pandoc would misread it. Lines keep their numbers."""

from __future__ import annotations

import re
from collections.abc import Collection

from pandoc_gbt.base.problems import Problem, Report

# Code is matched only to be passed over.
_FENCED = r"^[ >]*(?P<fence>```|~~~)(?s:.*?)^[ >]*(?P=fence)"
_CODE = rf"{_FENCED}|(?P<ticks>`+).+?(?P=ticks)"
# Pandoc would read `[^1]: @key.` as an item of an example list.
_NOTE_THAT_CITES = r"(?m)^(\[\^[^\]\n]+\]:[ \t]*\(?)@([\w-]+)(?=[.)](?:\s|$))"
# So it does a line, which may be a true example.
_LINE_THAT_CITES = (
    rf"(?m){_FENCED}"
    r"|^(?P<start> {0,3}(?:> ?|[-+*:] +|\d+[.)] +)*\(?)@(?P<key>[\w-]+)(?=[.)](?:\s|$))"
)
_HEADER = r"\A\ufeff?\s*---[ \t]*\r?\n(?![ \t]*\r?\n)(?s:.*?)\n(?=(?:---|\.\.\.)[ \t]*\r?$)"
_KINDS = "(?:fig|tbl|eq|sec)"
_LABEL = rf"(?P<label>[{{｛] *[#＃]{_KINDS}[:：][^{{}}｛｝\n]+[}}｝])"
_MENTION = rf"(?P<mention>[@＠]{_KINDS}：)(?=(?P<words>[\w-]{1, 80}))"
_HALF_WIDTH = str.maketrans("｛｝＃＠", "{}#@")


def mended(text: str, file: str, report: Report) -> str:
    if header := re.match(_HEADER, text, re.MULTILINE):
        text = _mended_header(header[0], file, report) + text[header.end() :]
    if re.search(f"{_KINDS}：", text) or any(mark in text for mark in "｛｝＃"):
        text = _with_plain_labels(text, file, report)
    return re.sub(_NOTE_THAT_CITES, r"\1@{\2}", text) if "[^" in text else text


def _mended_header(header: str, file: str, report: Report) -> str:
    # With no field of pandoc's, the lines between two rules are the writer's text.
    has_field = re.search(r"(?m)^[a-z][\w-]+ *[:：]", header)
    if not (has_field and re.search(r"[：“”‘’\u3000]|\w:\S", header)):
        return header
    from pandoc_gbt.settings.yaml_slips import mended_yaml

    header, slips = mended_yaml(header.replace("\r\n", "\n"), file)
    report.extend(slips)
    return header


def _with_plain_labels(text: str, file: str, report: Report) -> str:
    line, counted = 1, 0
    defined = set(re.findall(rf"[#＃]{_KINDS}[:：] *([\w-]+)", text))

    def plain(found: re.Match[str]) -> str:
        nonlocal line, counted
        name = _name_at_start(found["words"], defined) if found["mention"] else ""
        if not (found["label"] or name):
            return found[0]
        half = re.sub(f"(?<=[#@])({_KINDS})： *", r"\1:", found[0].translate(_HALF_WIDTH))
        if half != found[0]:
            line, counted = line + text.count("\n", counted, found.start()), found.start()
            report.add(Problem("keyboard.label", file, line, example=found[0] + name))
        return half

    return re.sub(f"(?m){_CODE}|{_LABEL}|{_MENTION}", plain, text)


def _name_at_start(words: str, defined: Collection[str]) -> str:
    """Give the label's name in what follows `@sec：`. If that is prose, `sec` is a work's key."""
    starts = (words[:end] for end in range(len(words), 0, -1))
    return next((start for start in starts if start in defined or start.isascii()), "")


def keys_starting_lines(text: str) -> set[str]:
    """Give the names that start a line as `(@key)`, `@key)` or `@key.` does."""
    return {line["key"] for line in re.finditer(_LINE_THAT_CITES, text) if line["key"]}


def with_braced_keys(text: str, keys: Collection[str]) -> str:
    """Brace those of them that are keys, so that pandoc reads them as citations."""

    def braced(line: re.Match[str]) -> str:
        return f"{line['start']}@{{{line['key']}}}" if line["key"] in keys else line[0]

    return re.sub(_LINE_THAT_CITES, braced, text)
