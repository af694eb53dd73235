"""Capitals and spellings that may be wrong in print, and what `tidy` does about them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from pandoc_gbt.normalise.draft import TYPE, Change
from pandoc_gbt.normalise.tex import from_tex
from pandoc_gbt.normalise.tidy.venues import abridges, initials, spelling_key
from pandoc_gbt.normalise.work import Work
from pandoc_gbt.read.record import NAME_FIELDS
from pandoc_gbt.report.problems import Problem, Report
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.text.characters import has_cjk


def lost_capitals(work: Work) -> Iterator[Problem]:
    """Of a work that has been formatted."""
    for word in work.doubtful_words:
        what = f"sentence case took the capital of `{word}`, a word that it does not know"
        remedy = f"if it is a name, write {{{word}}} or add it to `keep-case`"
        yield work.record.problem("lost-capital", what, remedy)


def tidy_changes(work: Work, settings: Settings) -> Iterator[Problem]:
    if settings.tidy:
        changes, verb = work.changes, "made"
        remedy = "if that is wrong, correct the record; else nothing needs doing"
    else:
        changes = Work(work.record, Report(), work.treatment._replace(tidy=True)).changes
        verb, remedy = "would make", "set `tidy: true`, or write it so"
    for change in changes:
        if change.by_tidy and _shows(change, settings):
            what = f"`tidy` {verb} this change: {_described(change)} ({change.reason})"
            yield work.record.problem("tidy-change", what, remedy)


def _shows(change: Change, settings: Settings) -> bool:
    typed, value = (str(from_tex(text)) for text in (change.typed, change.value))
    if typed == value:
        return settings.sentence_case
    in_capitals = settings.uppercase_family and settings.style.system == "numeric"
    return not (change.field in NAME_FIELDS and in_capitals and typed.lower() == value.lower())


def _described(change: Change) -> str:
    if change.field == TYPE:
        return f"@{change.typed} becomes @{change.value}"
    if not change.value:
        return f"`{change.field}` loses `{change.typed}`"
    if str(from_tex(change.typed)) == str(from_tex(change.value)):
        return f"sentence case may lower `{change.field}`"
    if not change.typed:
        return f"`{change.field}` gets `{change.value}`"
    return f"`{change.field}` goes from `{change.typed}` to `{change.value}`"


def venues_spelt_twice(works: Sequence[Work], settings: Settings) -> Iterator[Problem]:
    """Each spelling but the commonest is reported, at the first work that has it."""
    counts: Counter[str] = Counter()
    first: dict[str, Work] = {}
    for work in works:
        if name := _venue(work, settings):
            counts[name] += 1
            first.setdefault(name, work)
    by_initials: dict[str, list[str]] = {}
    for name, _ in counts.most_common():
        met = by_initials.setdefault(initials(spelling_key(name)), [])
        if usual := next((other for other in met if _are_one(name, other)), ""):
            what = f"`{name}` is `{usual}` in @{first[usual].key}"
            remedy = "spell them alike" + ", or set `tidy: true`" * (not settings.tidy)
            yield first[name].record.problem("journal-spelling", what, remedy)
        else:
            met.append(name)


def _venue(work: Work, settings: Settings) -> str:
    """As far as the list shows it."""
    if work.kind == "conference":
        name = work.plain("booktitle")
    else:
        name = str(work.journal(settings.short_journal)) if work.kind == "article" else ""
        name = name if settings.journal_dots else " ".join(name.replace(".", " ").split())
        name = name.capitalize() if settings.sentence_case_journal else name
    return "" if has_cjk(name) else name.rstrip(" ,;:.")


def _are_one(name: str, other: str) -> bool:
    same = spelling_key(name) == spelling_key(other)
    return same or abridges(name, other) or abridges(other, name)
