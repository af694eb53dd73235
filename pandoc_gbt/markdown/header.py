"""Slips in a manuscript's YAML header. Lines keep their numbers."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import GbtError, Problem, Report

# An input method makes dashes of hyphens.
_FENCE = r"(?:---|[-—–－]{0,5}[—–－][-—–－]{0,5})"
_OPENING = rf"\A\ufeff?\s*(?P<opening>{_FENCE})[ \t]*\n(?![ \t]*\n)"
_HEADER = rf"(?m){_OPENING}(?P<fields>(?s:.*?)\n)(?P<closing>{_FENCE}|\.\.\.)[ \t]*$"
_FIELD = r"(?m)^[a-z][\w-]+ *[:：]"
_FIRST_FIELD = r"(?:title|bibliography|gbt|author) *[:：]"
# After an empty line, pandoc would take the opening for a rule.
_GAP = rf"\A(\ufeff?\s*---[ \t]*\n)(\s*\n)(?={_FIRST_FIELD}(?s:.*?)\n(?:---|\.\.\.))"


def with_mended_header(text: str, file: str, report: Report) -> str:
    header = re.match(_HEADER, text)
    if not header and text.lstrip("\ufeff \n").startswith("---"):
        text = re.sub(_GAP, lambda gap: gap[1] + "#\n" * gap[2].count("\n"), text, count=1)
        header = re.match(_HEADER, text)
    if header:
        return _mended(header, file, report) + text[header.end() :]
    if re.match(_OPENING + _FIRST_FIELD, text):
        report.add(Problem("unclosed-header", file, 1))
    return text


def _mended(header: re.Match[str], file: str, report: Report) -> str:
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

        fields, found = mended_yaml(fields, file)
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
