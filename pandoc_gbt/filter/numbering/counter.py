"""Count headings, figures, tables and equations, in the order of the document."""

from __future__ import annotations

import re
from collections.abc import Iterable
from unicodedata import normalize

from pandoc_gbt.formats.common.numbered import TITLE, Divisions, Heading, Target
from pandoc_gbt.formats.common.words import Words
from pandoc_gbt.pandoc.tree import Node, plain_text

_DIGITS = "一二三四五六七八九"
_APPENDIX = (
    r"(?:附 *[录錄]|(?i:appendix|appendices|приложение)) *"
    rf"(?:(?P<letter>[IVX]+|[A-ZА-Я])(?![A-Za-zа-яА-Я])"
    rf"|(?P<digits>[\d{_DIGITS}十]+)|$|:|(?<=[录錄] ))"
)
_TYPED_CHAPTER = rf"第 *([\d{_DIGITS}十]+) *章|(?i:chapter) (\d+)\b"
_TYPED_NUMBER = r"(\d\d?(?:\.\d\d?)*)(?:[.、]? |、)"
_TYPED_ORDINAL = rf"第 *[\d{_DIGITS}十]+ *[章节節]|[{_DIGITS}十]+、|\([{_DIGITS}十]+\)"


def letter(count: int) -> str:
    """1 is a, and 27 is aa."""
    return chr(ord("a") + (count - 1) % 26) * ((count - 1) // 26 + 1)


def _value(numeral: str) -> int:
    if numeral.isdigit():
        return int(numeral)
    tens, ten, units = numeral.rpartition("十")
    return 10 * (_DIGITS.find(tens) + 1) * bool(ten) + (_DIGITS.find(units) + 1) * bool(units)


def _title(heading: Node) -> str:
    return plain_text([node for node in heading["c"][2] if node["t"] != "RawInline"]).strip()


def _folded(heading: Node) -> str:
    return " ".join(normalize("NFKC", _title(heading)).split())


def typed_number(heading: Node, depth: int) -> str:
    """As in 第三章 or 3.1. A chapter has the depth 0."""
    title = _folded(heading)
    if depth == 0 and (found := re.match(_TYPED_CHAPTER, title)):
        return str(_value(found[1] or found[2]))
    found = re.match(_TYPED_NUMBER, title)
    return found[1] if found and found[1].count(".") == depth else ""


def numbered_twice(nodes: Iterable[Node], layout: Divisions) -> str:
    """The title of the first heading that has a number typed, and gets another from pandoc."""
    for node in nodes if layout.numbered else ():
        level, (_, classes, _), _ = node["c"]
        typed = typed_number(node, level - layout.chapter_level)
        if "unnumbered" not in classes and (typed or re.match(_TYPED_ORDINAL, _folded(node))):
            return _title(node)
    return ""


class Counter:
    def __init__(self, layout: Divisions, words: Words, delimiter: str) -> None:
        self._layout, self._words, self._delimiter = layout, words, delimiter
        self._serial = 0
        self._counts: dict[str, int] = {}
        self._chapters, *self._sections = layout.offset or (0,)
        self._appendices = 0
        # The number or letter of the chapter that is open, and the level of its heading.
        self._chapter, self._level = str(self._chapters or ""), layout.chapter_level
        # What its figures' numbers start with, and the last chapter by the numbers typed.
        self._stem, self._last_typed = self._chapter, 0
        self._in_appendix = False
        # A bare 附录 has a letter only until a lettered appendix follows it at once.
        self._letter_is_free = False
        # As LaTeX's commands name it: "mainmatter", "appendix" and so on.
        self.matter = "mainmatter"

    def next(self, kind: str, identifier: str, fixed: str = "", repeats: bool = False) -> Target:
        self._serial += 1
        if fixed:
            return Target(kind, identifier, self._serial, fixed)
        self._letter_is_free = False
        repeats = repeats and kind in self._counts
        self._counts[kind] = self._counts.get(kind, 0) + (not repeats)
        stem = self._stem + self._delimiter if self._stem and self._layout.by_chapter else ""
        return Target(kind, identifier, self._serial, stem, self._counts[kind], repeats=repeats)

    def heading(self, node: Node) -> Heading:
        level, (_, classes, pairs), _ = node["c"]
        depth = level - self._layout.chapter_level
        title = _folded(node)
        if depth == 0 and self.matter in ("frontmatter", "backmatter"):
            classes += ["unnumbered"] * ("unnumbered" not in classes)
        counted, given = "unnumbered" not in classes, dict(pairs)
        if depth < 0:
            return self.unnumbered(node)
        if "number" not in given and (appendix := self._appendix(node, title, depth, counted)):
            return appendix
        own = typed_number(node, depth)
        typed = "" if counted and self._layout.numbered else own
        if not (counted or typed or "number" in given):
            return self.unnumbered(node)
        counts = dict(self._counts)
        number = self._advance(level, counted, given.get("number", typed))
        if depth == 0 and self._layout.follows_typed and "number" not in given:
            self._follow(own, counts)
        kind = "chapter" if depth == 0 and self._layout.has_chapters else "section"
        if depth == 0 and "appendix" in classes:
            kind = "appendix"
        shown = self._layout.numbered or (self._layout.numbered is None and self._layout.by_chapter)
        mark = number if counted and shown else ""
        target = self.next(kind, node["c"][1][0], (depth == 0 and self._stem) or number)
        is_hidden = self._layout.numbered is False and not (typed or "number" in given)
        return Heading(node, target, mark, self._in_appendix and counted, is_hidden)

    def unnumbered(self, node: Node) -> Heading:
        return Heading(node, self.next(TITLE, node["c"][1][0], _title(node) or "?"))

    def _follow(self, typed: str, counts: dict[str, int]) -> None:
        """Chapters before the first with a typed number, such as 摘要, give their figures none."""
        if typed or self._last_typed:
            self._last_typed = int(typed or self._last_typed + 1)
        else:
            self._counts = counts
        self._stem = str(self._last_typed or "")

    def _advance(self, level: int, counted: bool, fixed: str) -> str:
        if level == self._layout.chapter_level:
            self._chapters += counted
            if fixed.isdecimal() and not (counted and self._layout.numbered):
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
        if self._layout.by_chapter:
            self._counts.clear()

    def _appendix(self, node: Node, title: str, depth: int, counted: bool) -> Heading | None:
        level, (identifier, classes, pairs), _ = node["c"]
        typed = re.match(_APPENDIX, title)
        own = (typed and typed["letter"]) or dict(pairs).get("label", "")
        if depth == 0:
            marked = "appendix" in classes or (counted and self.matter == "appendix")
            found = bool(typed or marked or own.isalpha())
        else:
            found = bool(depth == 1 and self._in_appendix and typed and typed.lastgroup)
        if not found:
            return None
        self._appendices += not self._letter_is_free
        if len(own) == 1 and "A" <= own <= "Z":
            self._appendices = ord(own) - ord("A") + 1
        self._open(own or letter(self._appendices).upper(), level, is_appendix=True)
        self._letter_is_free = bool(typed and typed[0] == title and not typed.lastgroup)
        target = self.next("appendix", identifier, (typed and typed["digits"]) or self._chapter)
        return Heading(node, target, "" if typed else self._words.name(target), irregular=True)
