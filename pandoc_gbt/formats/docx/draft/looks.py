"""What Word shows of a paragraph or a run by its styles: headings, list numbers, raised text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from pandoc_gbt.formats.docx.package import W, Xml, value_at

_OFF = (None, "0", "false", "off")
_CODE_STYLE = r"(?i)verbatim|code|代码|源程序"
_CODE_FONT = r"(?i)consolas|courier|mono\b|menlo|monaco"
_DEEPEST_STYLE = 20


class Styles:
    def __init__(self, styles: Xml) -> None:
        self._by_id = {style.get(f"{W}styleId"): style for style in styles.iter(f"{W}style")}
        self._inherited = cache(self._look_up)

    def value(self, element: Xml, path: str) -> str | None:
        """Give a property of a run or a paragraph, such as `rPr/i`: its own, else its style's."""
        own = value_at(element, path)
        return self._inherited(_style_of(element), path) if own is None else own

    def _look_up(self, style_id: str | None, path: str) -> str | None:
        found = (value_at(style, path) for style in self._with_bases(style_id))
        return next((value for value in found if value is not None), None)

    def is_on(self, run: Xml, name: str) -> bool:
        return self.value(run, f"rPr/{name}") not in _OFF

    def is_raised(self, run: Xml) -> bool:
        is_shifted = re.fullmatch(r"[1-9]\d*", self.value(run, "rPr/position") or "")
        return self.value(run, "rPr/vertAlign") == "superscript" or bool(is_shifted)

    def is_code(self, element: Xml) -> bool:
        name = self._inherited(_style_of(element), "name") or ""
        fonts = element.find(f"{W}rPr/{W}rFonts")
        font = "" if fonts is None else fonts.get(f"{W}ascii", "")
        # Brackets and numbers alone may have such a font by chance.
        has_letters = re.search("[A-Za-z]", element.findtext(f"{W}t", ""))
        return bool(re.search(_CODE_STYLE, name) or (has_letters and re.search(_CODE_FONT, font)))

    def level(self, paragraph: Xml) -> int:
        """Give a heading's level, and 0 for any other paragraph."""
        if outline := self.value(paragraph, "pPr/outlineLvl"):
            return int(outline) + 1 if re.fullmatch("[0-8]", outline) else 0
        names = (value_at(style, "name") or "" for style in self._with_bases(_style_of(paragraph)))
        named = (re.fullmatch(r"(?i)heading (\d)", name) for name in names)
        return next((int(name[1]) for name in named if name), 0)

    def _with_bases(self, name: str | None) -> Iterator[Xml]:
        for _ in range(_DEEPEST_STYLE):
            if name is None or (style := self._by_id.get(name)) is None:
                return
            yield style
            name = value_at(style, "basedOn")


def _style_of(element: Xml) -> str | None:
    return value_at(element, "pPr/pStyle" if element.tag == f"{W}p" else "rPr/rStyle")


class ListCounter:
    """Counts as Word does. It must be shown every paragraph, in order."""

    def __init__(self, numbering: Xml, styles: Styles) -> None:
        self._styles = styles
        self._lists = {own.get(f"{W}numId"): own for own in numbering.iter(f"{W}num")}
        self._shared = {
            shared.get(f"{W}abstractNumId"): shared for shared in numbering.iter(f"{W}abstractNum")
        }
        # The last number of each level, for each definition that lists may share.
        self._counts: dict[str | None, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def shared_list_of(self, paragraph: Xml) -> tuple[str | None, int]:
        """Give the id of the definition whose count it goes on with, and its level."""
        list_id, level = self._list_of(paragraph)
        return value_at(self._lists[list_id], "abstractNumId"), level

    def _list_of(self, paragraph: Xml) -> tuple[str, int]:
        """Give the id of its list, and its level there."""
        list_id, level = (
            self._styles.value(paragraph, f"pPr/numPr/{n}") for n in ("numId", "ilvl")
        )
        return list_id or "", _whole(level, 0)

    def number(self, paragraph: Xml) -> int:
        """Count a paragraph. Give 0 if Word prints a bullet or nothing before it."""
        list_id, level = self._list_of(paragraph)
        if (own := self._lists.get(list_id)) is None:
            return 0
        shared_id = value_at(own, "abstractNumId")
        at_level = f"[@{W}ilvl='{level}']"
        forms = [
            *own.iterfind(f"{W}lvlOverride/{W}lvl{at_level}"),
            *self._shared.get(shared_id, own).iterfind(f"{W}lvl{at_level}"),
        ]
        counts = self._counts.setdefault(shared_id, {})
        restart = own.find(f"{W}lvlOverride{at_level}/{W}startOverride")
        if restart is not None and (list_id, level) not in self._started:
            number = _whole(restart.get(f"{W}val"), 1)
        elif level in counts:
            number = counts[level] + 1
        else:
            number = _whole(value_at(forms[0], "start"), 1) if forms else 1
        self._started.add((list_id, level))
        self._counts[shared_id] = {n: counts[n] for n in counts if n < level} | {level: number}
        return 0 if forms and value_at(forms[0], "numFmt") in ("bullet", "none") else number


def _whole(value: str | None, default: int) -> int:
    return int(value) if value and value.isdecimal() else default
