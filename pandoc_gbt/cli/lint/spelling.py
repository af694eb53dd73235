"""Capitals and spellings that may be wrong in print, and what `tidy` does about them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.library.record import NAME_FIELDS
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.tex.escapes import escape_tex
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.draft import TYPE, Change
from pandoc_gbt.works.tidy.venues import abridges, identifiers, initials, spelling_key
from pandoc_gbt.works.work import Work


def lost_capitals(work: Work) -> Iterator[Problem]:
    """Report the words of a formatted work that sentence case lowered without knowing them."""
    for word in work.doubtful_words:
        yield work.record.problem("lost-capital", word=word)


def tidy_changes(work: Work, settings: Settings) -> Iterator[Problem]:
    if settings.tidy:
        id, changes = "tidy-change.made", work.changes
    else:
        id = "tidy-change"
        changes = Work(work.record, Report(), work.treatment._replace(tidy=True)).changes
    for change in (_as_printed(change, work, settings) for change in changes if change.reason):
        if _shows(change, settings):
            yield work.record.problem(id, change=_described(change), reason=change.reason)


def _as_printed(change: Change, work: Work, settings: Settings) -> Change:
    """A change of braces alone shows only in what sentence case makes of it."""
    texts = from_tex(change.typed), from_tex(change.value)
    is_title = change.field in ("title", "subtitle", "booktitle")
    if not (is_title and settings.sentence_case) or str(texts[0]) != str(texts[1]):
        return change
    typed, value = (
        escape_tex(str(work.sentence_cased(text, change.field, settings.capitalize_subtitle)))
        for text in texts
    )
    return change._replace(typed=typed, value=value)


def _shows(change: Change, settings: Settings) -> bool:
    typed, value = (str(from_tex(text)) for text in (change.typed, change.value))
    if typed == value:
        return False
    in_capitals = settings.uppercase_family and settings.style.system == "numeric"
    return not (change.field in NAME_FIELDS and in_capitals and typed.lower() == value.lower())


def _described(change: Change) -> Message:
    field, old, new = change.field, change.typed, change.value
    if field == TYPE:
        return Message("change.type", old=old, new=new)
    if not new:
        return Message("change.removed", field=field, old=old)
    if not old:
        return Message("change.added", field=field, new=new)
    return Message("change.replaced", field=field, old=old, new=new)


def venues_spelt_twice(works: Sequence[Work], settings: Settings) -> Iterator[Problem]:
    """Report each spelling of a venue but the commonest, and an abbreviation of just one name."""
    counts: Counter[str] = Counter()
    first: dict[str, Work] = {}
    for work in works:
        if name := _venue(work, settings):
            counts[name] += 1
            first.setdefault(name, work)
    usual: dict[tuple[str, ...], str] = {}
    by_initials: dict[str, list[str]] = {}
    for name, _ in counts.most_common():
        if (other := usual.setdefault(spelling_key(name), name)) == name:
            by_initials.setdefault(initials(spelling_key(name)), []).append(name)
        else:
            remedy = None if settings.tidy else Message("remedy.spell-or-tidy")
            yield first[name].record.problem(
                "journal-spelling", remedy=remedy, name=name, usual=other, other=first[other].key
            )
    for name in usual.values():
        fuller = [
            full for full in by_initials[initials(spelling_key(name))] if abridges(name, full)
        ]
        if len(fuller) == 1 and not _are_two_journals(first[name], first[fuller[0]]):
            yield first[name].record.problem(
                "journal-spelling.short", name=name, full=fuller[0], other=first[fuller[0]].key
            )


def _venue(work: Work, settings: Settings) -> str:
    """As far as the list shows it."""
    if work.kind == "conference":
        name = work.plain("booktitle")
    else:
        name = str(work.journal(settings.short_journal)) if work.kind == "article" else ""
        name = name if settings.journal_dots else " ".join(name.replace(".", " ").split())
        name = name.capitalize() if settings.sentence_case_journal else name
    return "" if has_cjk(name) else name.rstrip(" ,;:.")


def _are_two_journals(one: Work, other: Work) -> bool:
    both_tell = any(one.has(field) and other.has(field) for field in ("issn", "doi"))
    return both_tell and identifiers(one.fields).isdisjoint(identifiers(other.fields))
