"""The elements that an edition of GB/T 7714 requires of each kind of work."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pandoc_gbt.base.problems import Problem, one_for_each_cause
from pandoc_gbt.library.kinds import BORN_ONLINE
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.gbt.access import Access, is_online_first
from pandoc_gbt.styles.gbt.kinds import is_part
from pandoc_gbt.works.work import Work


def missing_elements(work: Work, settings: Settings) -> Iterator[Problem]:
    edition = settings.style.edition
    for element, present in dict(_requirements(work, settings)).items():
        if not present:
            yield work.record.problem(f"missing-{element}", edition=edition)


def missing_urldates(works: Sequence[Work], settings: Settings) -> Iterator[Problem]:
    """Report printed works that merely have a URL together, and so those whose URL we made."""
    lacking = [work for work in works if _needs_urldate(work, settings) and not work.urldate]
    edition = settings.style.edition
    made = (work for work in lacking if _has_our_url(work))
    printed = (work for work in lacking if not _is_only_online(work))
    for id, found in (("missing-urldate.preprint", made), ("missing-urldate.printed", printed)):
        yield from one_for_each_cause(work.record.problem(id, edition=edition) for work in found)


def _needs_urldate(work: Work, settings: Settings) -> bool:
    dated = work.kind in BORN_ONLINE or settings.style.edition != "2025"
    return dated and settings.urldate and bool(Access(work, settings).url)


def _has_our_url(work: Work) -> bool:
    made = work.url.startswith(("https://arxiv.org/abs/", "https://ssrn.com/abstract="))
    return made and work.kind == "preprint" and "url" not in work.record.fields


def _is_only_online(work: Work) -> bool:
    return work.kind in BORN_ONLINE or is_online_first(work)


def _requirements(work: Work, settings: Settings) -> Iterator[tuple[str, object]]:
    """Each element that is required, and whether it is there."""
    kind, access, new = work.kind, Access(work, settings), settings.style.edition == "2025"
    yield "title", work.has("title")
    # Other kinds of work may well have no author.
    if kind in ("article", "thesis", "patent", "preprint") or work.type == "inproceedings":
        yield "author", work.creators
    if kind in ("online", "preprint") or (kind in BORN_ONLINE and not work.has("address")):
        yield "url", work.link or access.cstr
    if _needs_urldate(work, settings) and _is_only_online(work) and not _has_our_url(work):
        yield "urldate", work.urldate
    if kind in ("standard", "patent"):
        yield "number", work.has("number")
    if kind in ("article", "newspaper"):
        yield from _in_serial(work, bool(work.link))
    elif kind == "patent":
        yield "date", work.date.day
    elif kind not in BORN_ONLINE and not (new and kind == "standard"):
        yield from _published(work, bool(work.link), new)


def _in_serial(work: Work, online: bool) -> Iterator[tuple[str, object]]:
    yield "journal", work.has("journal", "shortjournal")
    if work.kind == "newspaper":
        yield "date", work.date.day
        yield "pages", work.has("pages", "number") or online
        return
    yield "year", work.date
    if not (online and is_online_first(work)):
        yield "volume", not is_online_first(work)
        yield "pages", work.has("pages", "eid")


def _published(work: Work, online: bool, new: bool) -> Iterator[tuple[str, object]]:
    is_book = work.kind in ("book", "collection", "conference", "thesis", "periodical")
    yield "year", work.date or (online and not is_book)
    if is_part(work) or work.type in ("incollection", "inproceedings", "conference"):
        yield "booktitle", is_part(work)
        yield "pages", work.has("pages", "eid")
    # Since 2025 a report, and a paper cited by its meeting, need no publisher.
    unpublished = work.kind == "report" or (is_part(work) and not work.has("booktitle"))
    if work.kind != "misc" and not (new and unpublished) and (is_book or not online):
        yield "place", work.has("address")
        yield "publisher", work.has(*work.publisher_fields)
