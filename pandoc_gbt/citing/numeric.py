"""Citations by number or label: [1-2,4], raised or on the baseline."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.base.citation import Citation
from pandoc_gbt.base.punctuation import HALF, join, separator_after, spaced
from pandoc_gbt.base.richtext import ENTRY_LABEL, SUPERSCRIPT, Run, Text
from pandoc_gbt.citing.cited import Cited, chunks
from pandoc_gbt.citing.wording import enclosed, is_raised, names_of, worded
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.entry import circled_label

_BRACKETS = ("[", "]")


def cite(items: Sequence[Cited], style: Style, inline: bool, citation: Citation) -> Text:
    """Print a citation. Words among its items stay in place, and what is between them is sorted."""
    groups = list(
        chunks(items, lambda one, two: one.remark or two.prefix or two.mode == "narrative")
    )
    if inline and style.words_in_brackets and items[0].mode != "narrative":
        inside = (spaced(g[0].prefix, _inside(g, style)) + g[-1].remark for g in groups)
        return enclosed(join(HALF.semicolon, inside), _BRACKETS, citation, style)
    text = Text()
    for group in groups:
        first, numbers = group[0], _brackets(group, style, citation)
        lead = first.prefix
        if first.mode == "narrative":
            lead = spaced(lead, names_of(first.entry, citation, style))
        if text and lead:
            text += separator_after(text, lead)
        text += spaced(lead, numbers) if inline else lead + numbers.marked(SUPERSCRIPT)
        text += group[-1].remark
    return text


def _arranged(items: Sequence[Cited], style: Style) -> list[list[Cited]]:
    """Without repeats, in order, and with each item that has a locator alone."""
    unique = list({(item.entry.number, item.locator): item for item in items}.values())
    if style.settings.sort:
        unique.sort(key=lambda item: item.entry.number)
    return list(chunks(unique, lambda one, two: one.locator or two.locator))


def _inside(items: Sequence[Cited], style: Style) -> Text:
    """What one pair of brackets holds when locators are inside it: 1, p. 15; 2-4."""
    parts = (
        join(HALF.comma, (_worded(group, style), _raised_page(group[0], style)))
        for group in _arranged(items, style)
    )
    return join(HALF.semicolon, parts)


def _raised_page(item: Cited, style: Style) -> str:
    return item.locator if is_raised(item, style) else ""


def _brackets(items: Sequence[Cited], style: Style, citation: Citation) -> Text:
    if not any(is_raised(item, style) for item in items):
        return enclosed(_inside(items, style), _BRACKETS, citation, style)
    gap = " " if citation.bare else ""
    parts = (
        enclosed(_worded(group, style), _BRACKETS, citation, style)
        + Text(Run(gap + group[0].locator, SUPERSCRIPT) if group[0].locator else "")
        for group in _arranged(items, style)
    )
    # A page must not run into the next number, even a circled one.
    return join(_separator(style) or style.number_separator, parts)


def _separator(style: Style) -> str:
    settings = style.settings
    return settings.cite_delim or (
        "" if settings.cite_label == "circled" else style.number_separator
    )


def _worded(items: Sequence[Cited], style: Style) -> Text:
    settings, parts = style.settings, []
    for run in chunks(items, lambda one, two: two.entry.number != one.entry.number + 1):
        labels = [_label(item, style) for item in run]
        numbered = run[0].entry.label.isdigit()
        if settings.compress and numbered and len(run) >= settings.min_compress:
            labels = [Text(labels[0], settings.cite_range_delim or style.number_range, labels[-1])]
        parts += labels
    label = join(_separator(style), parts)
    # The usual line adds only a page, so most citations can do without it.
    return (
        worded(items[0], style, HALF, label=label) if settings.layout or items[0].locator else label
    )


def _label(item: Cited, style: Style) -> Text:
    """A field in Word can repeat the list's label only if the two read alike."""
    entry, in_circle = item.entry, style.settings.cite_label == "circled"
    marks = ENTRY_LABEL if in_circle == (style.settings.label == "circled") else 0
    return Text(
        Run(circled_label(entry) if in_circle else entry.label, marks, target=entry.work.key)
    )
