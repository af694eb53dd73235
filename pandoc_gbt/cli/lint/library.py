"""Run every rule over the works of a job."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from pandoc_gbt.base.problems import Problem, place_of
from pandoc_gbt.base.progress import counted
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.lint.required import missing_elements, missing_urldates
from pandoc_gbt.cli.lint.spelling import lost_capitals, tidy_changes, venues_spelt_twice
from pandoc_gbt.cli.lint.values import bad_values
from pandoc_gbt.works.work import Work


def lint(formatter: Formatter, keys: Sequence[str]) -> None:
    """Check works. Findings go to the report, beside those of reading and formatting."""
    formatter.bibliography(keys)
    found = filter(
        None, map(formatter.catalogue.work, formatter.catalogue.all_keys() if "*" in keys else keys)
    )
    members = [member for work in found for member in work.members or (work,)]
    versions = (work.version for work in members if work.version)
    works = list({work.key: work for work in (*members, *versions) if work.type != "set"}.values())
    settings, report = formatter.settings, formatter.report
    # The other styles report their missing fields as they format.
    is_gbt = settings.style.family == "gbt"
    for work in counted(works, "progress.checking"):
        report.extend(bad_values(work, settings))
        report.extend(lost_capitals(work))
        if is_gbt and not work.record.is_kept_whole:
            report.extend(missing_elements(work, settings))
        if is_gbt or settings.tidy or settings.style.family == "csl":
            report.extend(tidy_changes(work, settings))
    if is_gbt:
        report.extend(missing_urldates(works, settings))
    report.extend(venues_spelt_twice(works, settings))
    report.extend(_duplicates(works))


def uncited(formatter: Formatter, needed: Collection[str]) -> Iterator[Problem]:
    for stub in formatter.library.stubs():
        if stub.key not in needed:
            yield Problem("uncited", stub.file, stub.line, stub.key)


def _duplicates(works: Sequence[Work]) -> Iterator[Problem]:
    seen: dict[tuple[str, ...], Work] = {}
    for work in works:
        twins = [seen.setdefault(identity, work) for identity in _identities(work)]
        if first := next((twin for twin in twins if _are_twins(twin, work)), None):
            yield work.record.problem(
                "duplicate-work",
                other=first.key,
                place=place_of(first.record.file, first.record.line),
            )


def _are_twins(one: Work, other: Work) -> bool:
    """A column keeps its title and author from issue to issue."""
    elsewhere = one.kind == other.kind == "article" and one.pages and other.pages
    moved = (one.issue, one.pages.partition("-")[0]) != (other.issue, other.pages.partition("-")[0])
    return one is not other and not (elsewhere and moved and not (one.doi and one.doi == other.doi))


def _identities(work: Work) -> Iterator[tuple[str, ...]]:
    title = re.sub(r"[^\w+#]", "", (work.plain("title") + work.plain("subtitle")).casefold())
    # The chapters of a book may all carry the book's DOI.
    if work.doi:
        yield ("doi", work.doi.lower(), title if work.has("booktitle") else "")
    if title:
        people = work.creators.people
        first = people[0].family.casefold() if people else ""
        volume = "" if work.kind == "article" else work.plain("volume") + work.plain("number")
        yield (title, first, work.date.year, volume)
