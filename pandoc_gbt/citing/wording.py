"""The parts of a citation that a house style can word: its line, its brackets and its names."""

from __future__ import annotations

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.punctuation import Marks
from pandoc_gbt.base.richtext import ITALIC, Part, Run, Text
from pandoc_gbt.citing.cited import Cited
from pandoc_gbt.settings.format_lines.fill import Filling, Values, Worded
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import Entry


class _Values(Values):
    def __init__(self, item: Cited, style: Style, marks: Marks, parts: dict[str, Part]) -> None:
        super().__init__()
        self.language, self.marks = item.entry.work.language, marks
        self._item, self._style = item, style
        self._parts = {"pages": item.locator if item.is_pages else Worded(item.locator), **parts}

    def element(self, name: str, formats: tuple[str, ...]) -> Part:
        return self._parts.get(name, "")

    def holds(self, condition: str) -> bool:
        if condition == "locator-in-brackets":
            return self._style.settings.locator_in_brackets
        return bool(self._parts.get(condition))

    def count(self, element: str) -> int:
        if element != "pages":
            return int(self.holds(element))
        if not self._item.is_pages:
            return 0
        return 1 if self._item.pages.isalnum() else 2

    def term(self, name: str) -> str:
        return self._style.terms.get(name, self.language)


def worded(item: Cited, style: Style, marks: Marks, **parts: Part) -> Text:
    """The line `cite` with these elements, and with the item's locator as `pages`."""
    return Filling(style.cite_layout, _Values(item, style, marks, parts)).add("cite").text()


def is_raised(item: Cited, style: Style) -> bool:
    """Whether the item has a locator that its line leaves out."""
    if not (item.locator and style.settings.layout):
        return bool(item.locator) and not style.settings.locator_in_brackets
    values = _Values(item, style, style.cite_marks, {})
    Filling(style.cite_layout, values).add("cite")
    return "pages" not in values.printed


def enclosed(text: Text, usual: tuple[str, str], citation: Citation, style: Style) -> Text:
    pattern = style.settings.cite_label
    if citation.bare or pattern == "circled" or not text:
        return text
    opening, closing = pattern.split("{}") if pattern else usual
    return Text(opening, text, closing)


def names_of(entry: Entry, citation: Citation, style: Style) -> Text:
    style.name(entry)
    names = style.cite_names(entry.work, whole=True) if citation.all_names else entry.names
    if citation.capital:
        names = names[:1].upper() + names[1:]
    language = style.cite_language(entry.work)
    if style.name_rules("cite", language).italic_et_al:
        et_al = style.terms.get("et-al", language)
        if names.endswith(et_al):
            return Text(names.removesuffix(et_al), Run(et_al, ITALIC))
    return Text(names)
