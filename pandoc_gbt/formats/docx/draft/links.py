"""The fields and hyperlinks by which a typed number leads to a bookmark."""

from __future__ import annotations

import re
from copy import deepcopy

from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.draft.paragraph import Link
from pandoc_gbt.formats.docx.package import W, Xml, parsed, remove

_TARGET = r'(?i)^(?:REF +|HYPERLINK +\\l +"?)([^\s"\\]+)'
# Writers cut the brackets off a paragraph's number with such as \# "[0".
_NUMBER_FORMAT = r'\\# *(?:"[^"]*"|“[^”]*”|\S+)'


def bookmark_of(link: Link) -> str:
    found = re.match(_TARGET, link.code)
    return found[1] if found else ""


def is_updated(link: Link) -> bool:
    """Whether Word writes its text anew from the bookmark."""
    return link.code.upper().startswith("REF")


def copies_text(link: Link) -> bool:
    """Whether it shows what the bookmark holds, and not the number of that paragraph."""
    return is_updated(link) and not re.search(r"\\[nrw]\b", link.code)


def lead_to(link: Link, bookmark: str) -> None:
    first, code = link.elements[0], _with_bookmark(link, bookmark)
    if bookmark == bookmark_of(link):
        return
    if first.tag == f"{W}hyperlink":
        first.set(f"{W}anchor", bookmark)
    elif first.tag == f"{W}fldSimple":
        first.set(f"{W}instr", f" {code} ")
    else:
        link.instructions[0].text = f" {code} "
        link.instructions[0].set(ooxml.KEEPS_SPACES, "preserve")
        remove(*link.instructions[1:])
        del link.instructions[1:]


def like(link: Link, shown: str, bookmark: str, text: str, model: Xml) -> list[Xml]:
    """Make a field like one that has `shown` a number. It gets the look of the run `model`."""
    code = _with_bookmark(link, bookmark)
    if is_updated(link) and text.isdigit() and not shown.isdigit():
        code = re.sub(_NUMBER_FORMAT, "", code).rstrip() + r' \# "0"'
    return _styled(ooxml.field(code, ooxml.text_runs(text, 0, False), 0), model)


def plain(text: str, model: Xml) -> list[Xml]:
    return _styled(ooxml.text_runs(text, 0, False), model) if text else []


def _styled(xml: str, model: Xml) -> list[Xml]:
    runs = parsed(xml)
    for run in runs:
        for look in model.iterchildren(f"{W}rPr"):
            run.insert(0, deepcopy(look))
            remove(*run.iterfind(f"{W}rPr/{W}rPrChange"))
    return runs


def _with_bookmark(link: Link, bookmark: str) -> str:
    return link.code.replace(bookmark_of(link), bookmark, 1)
