"""The one counter, of headings, figures, tables, equations and what else has a number."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from unicodedata import normalize

import panflute as pf

from pandoc_gbt.base import numerals
from pandoc_gbt.base.numerals import CHINESE_DIGITS as _DIGITS
from pandoc_gbt.formats.common.numbered import DECLARED, TITLE, Divisions, Heading, Target
from pandoc_gbt.formats.common.words import Words
from pandoc_gbt.pandoc import crossrefs
from pandoc_gbt.pandoc.elements import add_class, plain_text

_APPENDIX = (
    r"(?:附 *[录錄]|(?i:appendix|appendices|приложение)) *"
    rf"(?:(?P<letter>[IVX]+|[A-ZА-Я])(?![A-Za-zа-яА-Я])"
    rf"|(?P<digits>[\d{_DIGITS}十]+)|$|:|(?<=[录錄] ))"
)
_TYPED_CHAPTER = rf"第 *([\d{_DIGITS}十]+) *章|(?i:chapter) (\d+)\b"
_TYPED_NUMBER = r"(\d\d?(?:\.\d\d?)*)(?:[.、]? |、)"
_TYPED_ORDINAL = rf"第 *[\d{_DIGITS}十]+ *[章节節]|[{_DIGITS}十]+、|\([{_DIGITS}十]+\)"
_NUMERALS: dict[str, Callable[[int], str]] = {
    "chinese": numerals.chinese,
    "roman": lambda count: numerals.roman(count).upper(),
}
_DEEPEST = 6


def _value(numeral: str) -> int:
    if numeral.isdigit():
        return int(numeral)
    tens, ten, units = numeral.rpartition("十")
    return (10 * (_DIGITS.find(tens) + 1) if ten else 0) + (_DIGITS.find(units) + 1 if units else 0)


def _title(heading: pf.Header) -> str:
    return plain_text(
        part for part in heading.content.list if not isinstance(part, pf.RawInline)
    ).strip()


def _folded(heading: pf.Header) -> str:
    return " ".join(normalize("NFKC", _title(heading)).split())


def typed_number(heading: pf.Header, depth: int) -> str:
    """Read the number in a heading such as 第三章 or 3.1. A chapter has the depth 0."""
    title = _folded(heading)
    if depth == 0 and (found := re.match(_TYPED_CHAPTER, title)):
        return str(_value(found[1] or found[2]))
    found = re.match(_TYPED_NUMBER, title)
    return found[1] if found and found[1].count(".") == depth else ""


def numbered_twice(headers: Iterable[pf.Header], divisions: Divisions) -> str:
    """Find the title of the first heading that has a number typed, and gets one from pandoc."""
    for header in headers if divisions.numbered else ():
        typed = typed_number(header, header.level - divisions.chapter_level)
        if "unnumbered" not in header.classes and (
            typed or re.match(_TYPED_ORDINAL, _folded(header))
        ):
            return _title(header)
    return ""


class Counter:
    def __init__(self, divisions: Divisions, words: Words, delimiter: str) -> None:
        self._divisions, self._words, self._delimiter = divisions, words, delimiter
        self._serial = 0
        self._counts: dict[str, int] = {}
        self._chapters, *self._sections = divisions.offset or (0,)
        self._appendices = 0
        # The number or letter of the chapter that is open, and the level of its heading.
        self._chapter, self._level = str(self._chapters or ""), divisions.chapter_level
        # What its figures' numbers start with, and the last chapter by the numbers typed.
        self._stem, self._last_typed = self._chapter, 0
        self._in_appendix = False
        # A bare 附录 has a letter only until a lettered appendix follows it at once.
        self._letter_is_free = False
        # As LaTeX's commands name it: "mainmatter", "appendix" and so on.
        self.matter = "mainmatter"
        # By counter: its latest number, and the serial that it had.
        self._latest: dict[str, tuple[str, int]] = {}
        # The counts of a manuscript's own counters, by name and by the serial that restarted each.
        self._declared: dict[tuple[str, int], int] = {}

    def next(self, kind: str, identifier: str, fixed: str = "", repeats: bool = False) -> Target:
        self._serial += 1
        if fixed:
            return Target(kind, identifier, self._serial, fixed)
        self._letter_is_free = False
        repeats = repeats and kind in self._counts
        self._counts[kind] = self._counts.get(kind, 0) + (not repeats)
        stem = self._stem + self._delimiter if self._stem and self._divisions.by_chapter else ""
        target = Target(kind, identifier, self._serial, stem, self._counts[kind], repeats=repeats)
        self._latest[kind] = target.number, self._serial
        return target

    def declared(self, element: pf.Element) -> Target | None:
        """Number an element whose attributes name a counter, and take those away."""
        given = element.attributes
        name = given.pop(crossrefs.CURRENT, "")
        if crossrefs.COUNTER in given:
            name, within = given.pop(crossrefs.COUNTER), given.pop(crossrefs.WITHIN, "")
            self.step(name, within, given.pop(crossrefs.NUMERALS, ""))
        if not name:
            return None
        return self.next(DECLARED, element.identifier, self._latest.get(name, ("", 0))[0] or "0")

    def step(self, name: str, within: str = "", style: str = "") -> None:
        """Advance a counter that starts afresh with each step of the one `within`."""
        stem, scope = self._latest.get(within, ("", 0))
        count = self._declared[name, scope] = self._declared.get((name, scope), 0) + 1
        own = _NUMERALS.get(style, str)(count)
        self._serial += 1
        self._latest[name] = f"{stem}.{own}" if stem else own, self._serial

    def _note_heading(self, depth: int, number: str) -> None:
        for inner in range(depth, _DEEPEST):
            own = number if inner == depth else ""
            self._latest[crossrefs.heading_counter(inner + 1)] = own, self._serial

    def heading(self, header: pf.Header) -> Heading:
        level, classes, given = header.level, header.classes, header.attributes
        depth = level - self._divisions.chapter_level
        title = _folded(header)
        if depth == 0 and self.matter in ("frontmatter", "backmatter"):
            add_class(header, "unnumbered")
        counted = "unnumbered" not in classes
        if depth < 0:
            return self.unnumbered(header)
        if "number" not in given and (appendix := self._appendix(header, title, depth, counted)):
            return appendix
        own = typed_number(header, depth)
        typed = "" if counted and self._divisions.numbered else own
        if not (counted or typed or "number" in given):
            return self.unnumbered(header)
        counts = dict(self._counts)
        number = self._advance(level, counted, given.get("number", typed))
        if depth == 0 and self._divisions.follows_typed and "number" not in given:
            self._follow(own, counts)
        kind = "chapter" if depth == 0 and self._divisions.has_chapters else "section"
        if depth == 0 and "appendix" in classes:
            kind = "appendix"
        shown = self._divisions.numbered or (
            self._divisions.numbered is None and self._divisions.by_chapter
        )
        mark = number if counted and shown else ""
        target = self.next(kind, header.identifier, (depth == 0 and self._stem) or number)
        self._note_heading(depth, target.number)
        is_hidden = self._divisions.numbered is False and not (typed or "number" in given)
        return Heading(header, target, mark, self._in_appendix and counted, is_hidden)

    def unnumbered(self, header: pf.Header) -> Heading:
        return Heading(header, self.next(TITLE, header.identifier, _title(header) or "?"))

    def _follow(self, typed: str, counts: dict[str, int]) -> None:
        """Chapters before the first with a typed number, such as 摘要, give their figures none."""
        if typed or self._last_typed:
            self._last_typed = int(typed or self._last_typed + 1)
        else:
            self._counts = counts
        self._stem = str(self._last_typed or "")

    def _advance(self, level: int, counted: bool, fixed: str) -> str:
        if level == self._divisions.chapter_level:
            self._chapters += counted
            if fixed.isdecimal() and not (counted and self._divisions.numbered):
                self._chapters = int(fixed)
            self._open(fixed or str(self._chapters), level, is_appendix=False)
            return self._chapter
        depth = max(level - self._level, 1)
        self._sections = [*self._sections, *[0] * depth][:depth]
        self._sections[-1] += counted
        self._letter_is_free = False
        return fixed or ".".join(map(str, [self._chapter or 0, *self._sections]))

    def _open(self, chapter: str, level: int, is_appendix: bool) -> None:
        self._chapter, self._level, self._in_appendix = chapter, level, is_appendix
        self._stem, self._sections = chapter, []
        if self._divisions.by_chapter:
            self._counts.clear()

    def _appendix(self, header: pf.Header, title: str, depth: int, counted: bool) -> Heading | None:
        typed = re.match(_APPENDIX, title)
        own = (typed and typed["letter"]) or header.attributes.get("label", "")
        if depth == 0:
            marked = "appendix" in header.classes or (counted and self.matter == "appendix")
            found = bool(typed or marked or own.isalpha())
        else:
            found = bool(depth == 1 and self._in_appendix and typed and typed.lastgroup)
        if not found:
            return None
        self._appendices += not self._letter_is_free
        if len(own) == 1 and "A" <= own <= "Z":
            self._appendices = ord(own) - ord("A") + 1
        self._open(
            own or numerals.letters(self._appendices).upper(), header.level, is_appendix=True
        )
        self._letter_is_free = bool(typed and typed[0] == title and not typed.lastgroup)
        target = self.next(
            "appendix", header.identifier, (typed and typed["digits"]) or self._chapter
        )
        self._note_heading(depth, target.number)
        return Heading(header, target, "" if typed else self._words.name(target), irregular=True)
