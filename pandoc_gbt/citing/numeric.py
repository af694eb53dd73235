"""Citations by number or label: [1-2,4], raised or on the baseline."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.citing.cited import Cited, chunks
from pandoc_gbt.styles.base import Style
from pandoc_gbt.text.punctuation import HALF, bracketed, join, separator_after, spaced
from pandoc_gbt.text.richtext import ENTRY_LABEL, SUPERSCRIPT, Run, Text


def cite(items: Sequence[Cited], style: Style, inline: bool) -> Text:
    """Words among the items stay where they were typed, so only what is between them is sorted."""
    groups = list(
        chunks(items, lambda one, two: one.remark or two.prefix or two.mode == "narrative")
    )
    if inline and style.words_in_brackets and items[0].mode != "narrative":
        worded = (spaced(g[0].prefix, _inside(g, style)) + g[-1].remark for g in groups)
        return bracketed(join(HALF.semicolon, worded))
    text = Text()
    for group in groups:
        first, numbers = group[0], _brackets(group, style, inline)
        lead = first.prefix
        if first.mode == "narrative":
            style.name(first.entry)
            lead = spaced(lead, first.entry.names)
        if text and lead:
            text += separator_after(text, lead)
        text += (spaced(lead, numbers) if inline else lead + numbers) + group[-1].remark
    return text


def _arranged(items: Sequence[Cited], style: Style) -> list[list[Cited]]:
    """Without repeats, in order, and with each item that has a locator alone."""
    unique = list({(item.entry.number, item.locator): item for item in items}.values())
    if style.settings.sort:
        unique.sort(key=lambda item: item.entry.number)
    return list(chunks(unique, lambda one, two: one.locator or two.locator))


def _inside(items: Sequence[Cited], style: Style) -> Text:
    """What one pair of brackets holds when locators are inside it: 1, p. 15; 2-4."""
    groups = _arranged(items, style)
    return join(
        HALF.semicolon, (join(HALF.comma, (_labels(g, style), g[0].locator)) for g in groups)
    )


def _brackets(items: Sequence[Cited], style: Style, inline: bool) -> Text:
    if style.settings.locator_in_brackets:
        text = bracketed(_inside(items, style))
    else:
        text = join(
            style.number_separator,
            (
                bracketed(_labels(group, style)) + Text(Run(group[0].locator, SUPERSCRIPT))
                for group in _arranged(items, style)
            ),
        )
    return text if inline else text.marked(SUPERSCRIPT)


def _labels(items: Sequence[Cited], style: Style) -> Text:
    settings, parts = style.settings, []
    for run in chunks(items, lambda one, two: two.entry.number != one.entry.number + 1):
        labels = [Text(Run(i.entry.label, ENTRY_LABEL, target=i.entry.work.key)) for i in run]
        numbered = run[0].entry.label.isdigit()
        if settings.compress and numbered and len(run) >= settings.min_compress:
            labels = [Text(labels[0], style.number_range, labels[-1])]
        parts += labels
    return join(style.number_separator, parts)
