"""Mend a Markdown manuscript's text where pandoc would misread it. Lines keep their numbers."""

from __future__ import annotations

import re
from collections.abc import Collection

from pandoc_gbt.base.citation import LABEL_PREFIX
from pandoc_gbt.base.problems import GbtError, Problem, Report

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
# An input method makes dashes of hyphens.
_FENCE = r"(?:---|[-—–－]{0,5}[—–－][-—–－]{0,5})"
_OPENING = rf"\A\ufeff?\s*(?P<opening>{_FENCE})[ \t\r]*\n(?![ \t\r]*\n)"
_HEADER = rf"(?m){_OPENING}(?P<fields>(?s:.*?)\n)(?P<closing>{_FENCE}|\.\.\.)[ \t\r]*$"
_FIELD = r"(?m)^[a-z][\w-]+ *[:：]"
_LABEL = rf"(?P<label>[{{｛] *[#＃]{LABEL_PREFIX}[:：][^{{}}｛｝\n]+[}}｝])"
_MENTION = (
    rf"(?<![A-Za-z0-9])(?P<mention>[@＠]{LABEL_PREFIX}(?:： *|: +))(?=(?P<words>[\w-]{{1,80}}))"
)
_SIGN_OF_A_SLIP = rf"[｛｝＃]|{LABEL_PREFIX}(?:：|: |:[\w-]+[，\u3000]\w+[=＝])"
_HALF_WIDTH = str.maketrans("｛｝＃＠＝", "{}#@=")


def mended(text: str, file: str, report: Report) -> str:
    if header := re.match(_HEADER, text):
        text = _mended_header(header, file, report) + text[header.end() :]
    elif re.match(rf"{_OPENING}(?:title|bibliography|gbt|author) *[:：]", text):
        report.add(Problem("unclosed-header", file, 1))
    if re.search(_SIGN_OF_A_SLIP, text):
        text = _with_plain_labels(text, file, report)
    return re.sub(_NOTE_THAT_CITES, r"\1@{\2}", text) if "[^" in text else text


def _mended_header(header: re.Match[str], file: str, report: Report) -> str:
    text, fields = header.string, header["fields"]
    # With no field of pandoc's, the lines between two rules are the writer's text.
    if not re.search(_FIELD, fields):
        return header[0]
    before = text[: header.start("opening")]
    slips = [
        Problem("keyboard.fence", file, text.count("\n", 0, header.start(fence)) + 1)
        for fence in ("opening", "closing")
        if not header[fence].isascii()
    ]
    if re.search(r"[：“”‘’\u3000]|\w:\S", fields):
        from pandoc_gbt.settings.yaml_slips import mended_yaml

        fields, found = mended_yaml(fields.replace("\r\n", "\n"), file)
        slips += (slip.changed(line=slip.line + before.count("\n") + 1) for slip in found)
    report.extend(slips)
    return f"{before}---\n{fields}---" if slips else header[0]


def has_bad_header(text: str) -> bool:
    from pandoc_gbt.library.files import yaml_tree

    header = re.match(_HEADER, text)
    try:
        list(yaml_tree.parse(header["fields"] if header else "", ""))
    except GbtError:
        return True
    return False


def _with_plain_labels(text: str, file: str, report: Report) -> str:
    line, counted = 1, 0
    defined = set(re.findall(rf"[#＃]{LABEL_PREFIX}[:：] *([\w-]+)", text))

    def plain(found: re.Match[str]) -> str:
        nonlocal line, counted
        name = _name_after(found["mention"], found["words"], defined) if found["mention"] else ""
        if not (found["label"] or name):
            return found[0]
        half = _as_meant(found[0])
        if half != found[0]:
            line, counted = line + text.count("\n", counted, found.start()), found.start()
            report.add(Problem("keyboard.label", file, line, example=found[0] + name))
        return half

    return re.sub(f"(?m){_CODE}|{_LABEL}|{_MENTION}", plain, text)


def _as_meant(typed: str) -> str:
    # The `{#fig: width=5cm}` of pandoc-fignos has no name, and keeps its space.
    colon = rf"(?<=[#@])({LABEL_PREFIX})(?:： *|: +(?!\w+=|\.))"
    half = re.sub(colon, r"\1:", typed.translate(_HALF_WIDTH))
    return re.sub(r"[，\u3000] *(?=[a-z]+=)", " ", half)


def _name_after(mention: str, words: str, defined: Collection[str]) -> str:
    """Give the label's name after `@sec：`. If prose follows, `sec` is the key of a work."""
    is_spaced = mention.endswith(" ")
    for end in range(len(words), 0, -1):
        name = words[:end]
        is_whole = not re.match("[A-Za-z0-9]", words[end:])
        if is_whole and (name in defined or (name.isascii() and not is_spaced)):
            return name
    # Its label may stand in another file.
    return "" if is_spaced or "sec" in mention else words


def without_code(text: str) -> str:
    """Blank what is not printed as it is read: code, and comments. Raw blocks stay."""

    def blank(found: re.Match[str]) -> str:
        return found[0] if re.match(r"[ >]*`+ *\{=", found[0]) else "\n" * found[0].count("\n")

    return re.sub(rf"(?m){_CODE}|<!--(?s:.*?)-->", blank, text)


def keys_starting_lines(text: str) -> set[str]:
    """Give the names that start a line as `(@key)`, `@key)` or `@key.` does."""
    return {line["key"] for line in re.finditer(_LINE_THAT_CITES, text) if line["key"]}


def with_braced_keys(text: str, keys: Collection[str]) -> str:
    """Brace those of them that are keys, so that pandoc reads them as citations."""

    def braced(line: re.Match[str]) -> str:
        return f"{line['start']}@{{{line['key']}}}" if line["key"] in keys else line[0]

    return re.sub(_LINE_THAT_CITES, braced, text)
