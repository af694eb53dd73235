"""Citations by name and year: (张三, 2020; Smith et al., 2019a, 2019b)."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.citing.cited import Cited, chunks
from pandoc_gbt.styles.base import Style
from pandoc_gbt.text.punctuation import join, separator_after, spaced
from pandoc_gbt.text.richtext import SUPERSCRIPT, Run, Text


def cite(items: Sequence[Cited], style: Style) -> Text:
    """A raised page follows its parenthesis, so an item that has one gets its own."""
    raised = not style.settings.locator_in_brackets
    unique = list({(i.entry.number, i.locator, str(i.prefix)): i for i in items}.values())

    def apart(one: Cited, two: Cited) -> bool:
        named = "narrative" in (one.mode, two.mode) and one.entry.names != two.entry.names
        return named or bool(raised and (one.locator or two.locator))

    text = Text()
    for group in chunks(unique, apart):
        first, narrative = group[0], group[0].mode == "narrative"
        authors = (_one_author(run, style, not narrative) for run in chunks(group, _other_author))
        printed = style.cite_marks.parenthesised(join(style.cite_marks.semicolon, authors))
        if narrative:
            printed = spaced(first.prefix, first.entry.names, printed)
        if raised:
            printed += Text(Run(first.locator, SUPERSCRIPT))
        text += (separator_after(text, printed) if text and narrative else "") + printed
    return text


def _other_author(one: Cited, two: Cited) -> bool:
    worded = one.locator or one.remark or two.prefix
    return bool(worded) or one.entry.names != two.entry.names


def _one_author(items: Sequence[Cited], style: Style, with_name: bool) -> Text:
    first, last, comma = items[0], items[-1], style.cite_marks.comma
    name = first.link(first.entry.names + comma) if with_name and first.mode == "normal" else ""
    text = name + join(comma, (item.link(item.entry.lettered_year) for item in items))
    if style.settings.locator_in_brackets:
        text = join(comma, (text, last.locator))
    return spaced(first.prefix if with_name else "", text) + last.remark
