"""Labels and their mentions that were typed with full-width marks. Lines keep their numbers."""

from __future__ import annotations

import re
from collections.abc import Collection

from pandoc_gbt.base.citation import LABEL_PREFIX
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.code import CODE

_LABEL = rf"(?P<label>[{{｛] *[#＃]{LABEL_PREFIX}[:：][^{{}}｛｝\n]+[}}｝])"
_MENTION = (
    rf"(?<![A-Za-z0-9])(?P<mention>[@＠]{LABEL_PREFIX}(?:： *|: +))(?=(?P<words>[\w-]{{1,80}}))"
)
_SIGN_OF_A_SLIP = rf"[｛｝＃]|{LABEL_PREFIX}(?:：|: |:[\w-]+[，\u3000]\w+[=＝])"
_HALF_WIDTH = str.maketrans("｛｝＃＠＝", "{}#@=")


def with_plain_labels(text: str, file: str, report: Report) -> str:
    if not re.search(_SIGN_OF_A_SLIP, text):
        return text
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

    return re.sub(f"(?m){CODE}|{_LABEL}|{_MENTION}", plain, text)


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
