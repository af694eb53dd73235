"""Citations by name and year: (张三, 2020; Smith et al., 2019a, 2019b)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.punctuation import join, separator_after, spaced
from pandoc_gbt.base.richtext import SUPERSCRIPT, Run, Text
from pandoc_gbt.citing.cited import Cited, chunks
from pandoc_gbt.citing.wording import enclosed, is_raised, names_of, worded
from pandoc_gbt.styles.base import Style


def cite(items: Sequence[Cited], style: Style, citation: Citation) -> Text:
    """Print a citation. An item with a raised page gets a parenthesis of its own."""
    unique = list({(i.entry.number, i.locator, str(i.prefix)): i for i in items}.values())

    def apart(one: Cited, two: Cited) -> bool:
        named = "narrative" in (one.mode, two.mode) and one.entry.names != two.entry.names
        return named or is_raised(one, style) or is_raised(two, style)

    text = Text()
    for group in chunks(_in_order(unique, style), apart):
        first, narrative = group[0], group[0].mode == "narrative"
        marks = style.cite_marks_of(first.entry.work)
        runs = chunks(group, _other_author)
        authors = (_one_author(run, style, citation, not narrative) for run in runs)
        inside = join(style.settings.cite_delim or marks.semicolon, authors)
        printed = enclosed(inside, (marks.opening, marks.closing), citation, style)
        if narrative:
            lead = spaced(first.prefix, names_of(first.entry, citation, style))
            printed = join(" ", (lead, printed)) if citation.bare else spaced(lead, printed)
        if is_raised(first, style):
            printed += Text(Run(first.locator, SUPERSCRIPT))
        parted = text and (narrative or citation.bare)
        text += (separator_after(text, printed) if parted else "") + printed
    return text


def _in_order(items: list[Cited], style: Style) -> list[Cited]:
    """Words among the items fix their order."""
    order = style.settings.cite_order
    fixed = any(item.prefix or item.remark or item.mode == "narrative" for item in items)
    if order == "written" or fixed:
        return items
    by_name = sorted(items, key=lambda item: item.entry.number)
    if order == "name":
        return by_name
    return sorted(by_name, key=lambda item: (not (year := item.entry.work.date.year), year))


def _other_author(one: Cited, two: Cited) -> bool:
    parted = one.locator or one.remark or two.prefix
    return bool(parted) or one.entry.names != two.entry.names


def _one_author(items: Sequence[Cited], style: Style, citation: Citation, with_name: bool) -> Text:
    first, last = items[0], items[-1]
    marks = style.cite_marks_of(first.entry.work)
    names = names_of(first.entry, citation, style) if with_name and first.mode == "normal" else ""
    years = join(marks.comma, (item.link(item.entry.lettered_year) for item in items))
    text = worded(last, style, marks, author=names, year=years, label=first.entry.label)
    # The name and the first year are one link.
    lead = tuple(takewhile(lambda run: not run.target, text.runs))
    text = Text(first.link(Text(*lead)), *text.runs[len(lead) :])
    return spaced(first.prefix if with_name else "", text) + last.remark
