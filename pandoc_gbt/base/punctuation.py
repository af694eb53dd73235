"""The one owner of punctuation: which marks a style uses, and how they meet the text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pandoc_gbt.base.characters import is_cjk, is_wide
from pandoc_gbt.base.richtext import EMPTY, Part, Text

_SENTENCE_ENDS = (".", "?", "!", "．", "。", "？", "！")
_PERIODS = (".", "．", "。")
_WIDE_MARKS = "，：；（）？！"
_NARROW_MARKS = ",:;()?!"
# Pairs, by their opening signs.
BRACKETS = dict(zip("([（［〔【", ")]）］〕】", strict=True))
QUOTES = dict(zip("《〈“‘「『«", "》〉”’」』»", strict=True))
# The field of `Marks` for each half-width separator.
SEPARATORS = {", ": "comma", ": ": "colon", "; ": "semicolon", ". ": "period"}
# Separators, from the weakest. Above them all is a mark that belongs to a word, as in 见:
_RANKED = (" ", ":：", ",，、", ";；", ".．。", "/", "\n")
PERIOD, BINDING = 4, len(_RANKED)


class Marks(NamedTuple):
    """Each separator includes the space that follows it."""

    comma: str = ", "
    colon: str = ": "
    semicolon: str = "; "
    period: str = ". "
    opening: str = "("
    closing: str = ")"
    # In ranges of years and volumes.
    dash: str = "-"
    square: str = "[]"
    space_before_pages: bool = True

    @property
    def wide(self) -> bool:
        return self.comma == "，"

    @property
    def page_colon(self) -> str:
        return self.colon if self.space_before_pages else self.colon.strip()

    def bracket(self, sign: str) -> str:
        """A half-width bracket in this width. Any other sign stays."""
        at = "()[]".find(sign or " ")
        return sign if at < 0 else (self.opening, self.closing, *self.square)[at]

    def changed(self, marks: Mapping[str, str]) -> Marks:
        """Give these marks as a house style changes them, under the names of MARK_NAMES."""
        fields = {name: marks[name] for name in marks.keys() & {*SEPARATORS.values(), "dash"}}
        if "parentheses" in marks:
            fields["opening"], fields["closing"] = (
                marks["parentheses"][:-1],
                marks["parentheses"][-1],
            )
        return self._replace(**fields, square=marks.get("brackets", self.square))  # type: ignore[arg-type]

    def parenthesised(self, part: Part) -> Text:
        return enclose(self.opening, part, self.closing)

    def converted(self, text: Text) -> Text:
        """The marks inside a field's text, in this width."""
        whole = str(text)
        if whole.isalnum():
            return text
        if self.wide:
            present = any(mark in whole for mark in ",:;(")
            return text.edited(_widening(whole)) if present else text
        if whole.isascii() or {*_WIDE_MARKS, *",:;"}.isdisjoint(whole):
            return text
        return text.substituted(re.compile(rf" ?[{_WIDE_MARKS}] ?|[,:;](?=\w)"), _narrowed)


MARK_NAMES = (*SEPARATORS.values(), "dash", "parentheses", "brackets")
HALF = Marks()
# GB/T 7714—2025: full-width, but for the period and the square brackets.
GB = Marks("，", "：", "；", ". ", "（", "）", "—")
FULL = GB._replace(period="．")


def separator_rank(separator: str) -> int:
    sign = separator.strip(" ")[:1] or " "
    return next(rank for rank, signs in enumerate(_RANKED) if sign in signs)


def bracketed(part: Part) -> Text:
    return enclose("[", part, "]")


def enclose(opening: str, part: Part, closing: str) -> Text:
    """Put marks around a part, unless it is empty."""
    return Text(opening, part, closing) if part else EMPTY


def quoted_within(text: Text, opening: str) -> Text:
    """Fit a text to a place inside `opening`, where such marks become single: 《读〈山海经〉》."""
    inner = {"《": {"《": "〈", "》": "〉"}, "“": {"“": "‘", "”": "’"}}.get(opening, {})
    return text.edited((at, at + 1, inner[c]) for at, c in enumerate(str(text)) if c in inner)


def join(separator: str, parts: Iterable[Part]) -> Text:
    """The parts that are not empty, with the separator between them."""
    present = [part for part in parts if part]
    if len(present) < 2:
        return present[0] if present and type(present[0]) is Text else Text(*present)
    if separator[:1] not in _PERIODS:
        return Text(*[piece for part in present for piece in (separator, part)][1:])
    line = Line()
    for part in present:
        line.add(part, separator)
    return line.text()


def spaced(*parts: Part) -> Text:
    """Join words by a space, except beside Chinese text or a full-width mark."""
    line = Line()
    for part in filter(None, parts):
        wide = is_wide(line.last_character) or is_wide(str(part)[:1])
        line.add(part, "" if wide else " ")
    return line.text()


class Line:
    """Text built from left to right, where a separator is written only between two parts.

    `pause` holds a separator back for whichever part comes next. Of several, the highest
    rank wins, and any outranks the one that the part brings.
    """

    def __init__(self) -> None:
        self.parts: list[Part] = []
        self._pending: tuple[int, str] | None = None

    def __bool__(self) -> bool:
        return bool(self.parts)

    @property
    def last_character(self) -> str:
        last = self.parts[-1] if self.parts else ""
        return (last if isinstance(last, str) else last.runs[-1].text)[-1:]

    def add(self, part: Part, separator: str = "") -> Line:
        if part:
            if self.parts and (separator := self._pending[1] if self._pending else separator):
                self._write(separator)
            self.parts.append(part)
            self._pending = None
        return self

    def pause(self, separator: str, rank: int = 0) -> Line:
        if self._pending is None or rank >= self._pending[0]:
            self._pending = (rank, separator)
        return self

    def text(self, end: str = "") -> Text:
        """The finished text, with `end` unless it is empty or already ends a sentence."""
        if end and self.parts[-2:] == [",", "”"]:
            return Text(*self.parts[:-2], end.rstrip(), "”")
        needs_end = end and self.parts and self.last_character not in _SENTENCE_ENDS
        return Text(*self.parts, end.rstrip() if needs_end else "")

    def _write(self, separator: str) -> None:
        """A period is not doubled, nor put after a question mark."""
        if separator[0] in _PERIODS and self.last_character in _SENTENCE_ENDS:
            separator = separator[1:] or (" " if self.last_character.isascii() else "")
        elif separator == "," and self.last_character in "?!":
            return
        elif separator == ", " and self.parts[-2:] == [",", "”"]:
            separator = " "
        if separator:
            self.parts.append(separator)


def ended(text: Text, period: str) -> Text:
    """The text with a final period, unless it already ends a sentence."""
    return Line().add(text).text(period)


def final_period(text: Text, like: Text) -> Text:
    """The text with the period that ends `like`, else a half-width one."""
    last = str(like)[-1:]
    return ended(text, last if last in _PERIODS else ".")


def run_together(sentences: Iterable[Text], mark: str = "") -> Text:
    """Join sentences, or make one of them with `mark`. A semicolon takes the width that fits."""
    text = EMPTY
    for sentence in sentences:
        if text and mark:
            text = without_period(text)
            text += separator_after(text, sentence) if mark.strip() in ";；" else mark
        elif text and not str(text).endswith("。"):
            text += " "
        text += sentence
    return text


def without_stray_mark(text: Text, is_title: bool = False) -> Text:
    """A field without the separator typed at its end; a title also without period or [M]."""
    whole = str(text)
    if not whole or whole[-1].isalnum():
        return text
    end = len(whole.rstrip(" ,;:，；：。．"))
    # A short word before the dot is taken for an abbreviation, as in "Inc." or "U.S.".
    # An acronym is none, nor the end of "RNA-seq", but DC. names a botanist.
    typed = (
        r"(?:(?<=\w{4})|(?<=[)\d])|(?<=[A-Za-z][A-Z])(?<! DC)|(?<=[A-Z]{2}s)|(?<=\w-\w{3}))\.$"
        r"|(?<=.)\[(?:[MCGNJDRSPZ]|EB)(?:/OL)?\]\.?$"
    )
    if is_title and (found := re.search(typed, whole[:end])):
        end = found.start()
    return text.cut(0, end) if 0 < end < len(whole) else text


def without_period(text: Text) -> Text:
    """Undo `ended`. The dot of a final abbreviation belongs to its word, and stays."""
    return Text(*text.runs[:-1]) if text and text.runs[-1].text in _PERIODS else text


def separator_after(before: Text, after: Text) -> str:
    """The semicolon between two parts of running text, wide beside Chinese."""
    wide = is_wide(str(before)[-1:]) or is_wide(str(after)[:1])
    return (FULL if wide else HALF).semicolon


def _narrowed(match: re.Match[str]) -> str:
    whole = match.string
    before = whole[max(match.start() - 1, 0) : match.start()]
    following = whole[match.end() : match.end() + 1]
    if match[0] in ",:;":
        # Beside Chinese it parts words, unlike those of 1,000 or 1:25000.
        return match[0] + " " if is_cjk(before) or is_cjk(following) else match[0]
    mark = _NARROW_MARKS[_WIDE_MARKS.index(match[0].strip())]
    if mark == "(":
        # A gloss that ends a name, as in 学报(自然科学版), stays close to it.
        ends_field = whole.find("）", match.end(), match.end() + 200) == len(whole) - 1
        return "(" if not before or (ends_field and is_cjk(before)) else " ("
    return mark if not following or following in "，：；（）？！。、》”" else f"{mark} "


def _widening(whole: str) -> Iterable[tuple[int, int, str]]:
    """Marks that part words are widened; those in 1,000, 1:25000 or poly(ethylene) are not."""
    edits, opened = [], []
    for match in re.finditer(r" ?\(|[,:;)] ?", whole):
        mark, (start, end) = match[0].strip(), match.span()
        beside_chinese = is_cjk(whole[start - 1 : start]) or is_cjk(whole[end : end + 1])
        edit = (start, end, _WIDE_MARKS[_NARROW_MARKS.index(mark)])
        if mark == "(":
            parts_words = whole[max(match.end() - 2, 0)] in " (" or beside_chinese
            opened.append(edit if parts_words else None)
        elif mark == ")":
            if opened and (partner := opened.pop()):
                edits += [partner, edit]
        elif match[0].endswith(" ") or beside_chinese:
            edits.append(edit)
    return sorted(edits)
