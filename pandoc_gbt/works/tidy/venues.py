"""One spelling and one case for each journal and conference."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.kinds import KIND_OF_TYPE, names_a_meeting, preprint_server
from pandoc_gbt.works import tables
from pandoc_gbt.works.case import lexicon
from pandoc_gbt.works.draft import Draft, unwrapped
from pandoc_gbt.works.language import language_of
from pandoc_gbt.works.tidy.headline import LONGEST_VALUE, headline
from pandoc_gbt.works.usage import Usage

_SMALL = frozenset("the of and for in on".split())
# "Image Processing, IEEE Transactions on", perhaps with "2009. ICIP 2009." before the second part.
_INVERTED = (
    r"(.+?)(?:, (\d{4})\.?(?: \(?([^.]+?)\)?\.)?(?: Proceedings\.?)?,?|,) ((?:[^,.]+ )?"
    r"(?:Transactions|Journal|Conference|Symposium|Workshop|Congress|Proceedings|Reviews)"
    r"[^,.]* (?:on|of|of the|in)|IEEE|IET)"
)
# "Radar Conference (RadarConf), 2012 IEEE 5th".
_DATED_LAST = r"(.+ (?:Conference|Symposium|Workshop)(?: \([^()]+\))?), (\d{4} IEEE(?: \w+){0,3})"
_WORKING_PAPER = (
    r"([A-Z]{3,6}) (?:[Ww]orking|[Dd]iscussion) [Pp]apers?(?:,? (?:No\.? ?)?(w?\d+))?\.?"
)
# Google Scholar calls these journals.
_MEETING = (
    r"(?i)\b(?:conference|symposium|workshop) (?:on|of)\b|international (?:joint )?conference"
    r"|^advances in neural information processing systems|annual meeting of"
)
# IEEE Xplore calls a standard's number its journal.
_STANDARD = r"((?:(?:ANSI|IEEE|ISO|IEC)/?)+ (?:Std\.? [A-Z]?|P)?\d[\w.:/-]*)(?: ?[(,].*)?"
# The start of a DOI that holds a journal's code or its ISSN.
_JOURNAL_DOI = r"10\.\d+/(?:j\.|acs\.)?(?:s?\d{4}-\d{3}[\dx]|s\d{5}|(?!bf)[a-z]{2,}(?=[\d./-]))"


def tidy_venue(draft: Draft, usage: Usage) -> None:
    if draft.type == "article":
        _take_for_what_it_is(draft)
    if preprint_server(draft.fields):
        return
    if is_conference(draft):
        _respell(draft, "booktitle", usage)
        _respell(draft, "eventtitle", usage)
    elif KIND_OF_TYPE.get(draft.type) in ("article", "newspaper"):
        if "fjournal" in draft.fields and "journal" in draft.fields:
            reason = Message("reason.full-journal")
            draft.put("shortjournal", draft.get("shortjournal") or draft.get("journal"), reason)
            draft.put("journal", draft.get("fjournal"), reason)
        _respell(draft, "journal", usage)


def _take_for_what_it_is(draft: Draft) -> None:
    journal = draft.get("journal")
    if journal.startswith(("IEEE", "ANSI", "ISO", "IEC")) and (
        standard := re.fullmatch(_STANDARD, journal)
    ):
        reason = Message("reason.standard")
        draft.retype("standard", reason)
        draft.put("number", standard[1], reason)
        draft.put("journal", "", reason)
        if draft.get("pages").startswith("1-"):
            draft.put("pages", "", Message("reason.whole-standard"))
    elif journal.startswith("Available at SSRN"):
        reason = Message("reason.preprint")
        draft.put("journal", "SSRN", reason)
        if number := re.search(r"\d{4,}", journal):
            address = draft.get("url") or f"https://ssrn.com/abstract={number[0]}"
            draft.put("url", address, Message("reason.address-by-number"))
    elif " paper" in journal.lower() and (paper := re.fullmatch(_WORKING_PAPER, journal)):
        _take_for_report(draft, *paper.groups())
    elif "number" not in draft.fields and re.search(_MEETING, journal):
        reason = Message("reason.conference")
        draft.retype("inproceedings", reason)
        draft.put("booktitle", journal, reason)
        draft.put("journal", "", reason)
        if draft.get("volume") == draft.get("year"):
            draft.put("volume", "", Message("reason.year-as-volume"))


def _take_for_report(draft: Draft, institution: str, number: str | None) -> None:
    # With both a volume and an issue it is cited as a serial.
    if "volume" in draft.fields and (number or "number" in draft.fields):
        return
    reason = Message("reason.working-paper")
    draft.retype("techreport", reason)
    draft.put("number", number or draft.get("number") or draft.get("volume"), reason)
    draft.put("institution", draft.get("institution") or institution, reason)
    draft.put("journal", "", reason)
    draft.put("volume", "", reason)


def is_conference(draft: Draft) -> bool:
    """Whether its `booktitle` is a proper name."""
    container = draft.get("booktitle")
    return KIND_OF_TYPE.get(draft.type) == "conference" or bool(
        container and names_a_meeting(container)
    )


def _respell(draft: Draft, field: str, usage: Usage) -> None:
    typed = draft.get(field)
    if has_cjk(typed):
        name = re.sub("^《([^《》]+)》", r"\1", unspaced(typed))
        draft.put(field, name, Message("reason.spelling"))
    elif typed and language_of(draft.fields) == "en":
        name = _usual_spelling(typed, draft.fields, usage)
        if name != unwrapped(typed):
            draft.put(field, name, Message("reason.spelling"))


def unspaced(text: str) -> str:
    """Drop the spaces that Google Scholar puts between Chinese and Latin letters or brackets."""

    def kept(space: re.Match[str]) -> str:
        around = text[space.start() - 1 : space.end() + 1]
        return "" if has_cjk(around) and any(map(str.isascii, around[::2])) else " "

    # A space may end a command.
    return re.sub(r"(?<=[\w)]) (?=[\w(])", kept, text) if " " in text and "\\" not in text else text


@lru_cache(maxsize=8192)
def spelling_key(name: str) -> tuple[str, ...]:
    """What two spellings of one name share."""
    words = re.findall(r"[^\W_]+", name.lower().replace("{", "").replace("}", ""))
    return tuple(word for word in words if word not in _SMALL)


def abridges(short: str, full: str) -> bool:
    """Whether one name abridges the other, as "J. Hydrol." does "Journal of Hydrology"."""
    cut, whole = spelling_key(short), spelling_key(full)
    if cut == whole or len(cut) != len(whole) or len(cut) < 2:
        return False
    pairs = [(part, word) for part, word in zip(cut, whole, strict=True) if part != word]
    if not all(_is_cut_from(part, word) for part, word in pairs):
        return False
    # "Chemical Review" is not short for "Chemical Reviews".
    return "." in short or any(
        part == "j" or lexicon.sort_of(part) != lexicon.COMMON or len(part) < 5 for part, _ in pairs
    )


def _is_cut_from(part: str, word: str) -> bool:
    if len(part) == 1 or part.isdigit():
        return (part, word) == ("j", "journal")
    # No abbreviation saves just a plural's s.
    return (word.startswith(part) and word != f"{part}s") or (part, word) == ("natl", "national")


def identifiers(fields: Mapping[str, str]) -> set[str]:
    """What the articles of one journal share: its ISSNs, and the start of their DOIs."""
    issns = re.findall(r"\d{4}-\d{3}[\dx]", fields.get("issn", "").lower())
    return {*issns, *re.findall(_JOURNAL_DOI, fields.get("doi", "").lower())[:1]}


def _is_shown_to_be(full: str, short: str, fields: Mapping[str, str], usage: Usage) -> bool:
    """Letters prove nothing: "Nat. Mater." fits Natural Materials too."""
    own = identifiers(fields)
    for record in usage.records_with(full):
        if re.search(rf'shortjournal\s*=\s*[{{"]{re.escape(short)}[}}"]', record):
            return True
        # With the short name in it, the text may be the work's own record.
        if short not in record and own & identifiers({"issn": record, "doi": record}):
            return True
    return False


def _usual_spelling(typed: str, fields: Mapping[str, str], usage: Usage) -> str:
    """The one that the library has most often, in full if it surely has it so."""
    name = _well_cased(typed)
    key = spelling_key(name)
    alike = _by_initials(usage).get(initials(key), Counter())
    fuller = {
        spelling_key(other)
        for other in alike
        if abridges(name, other) and _is_shown_to_be(other, typed, fields, usage)
    }
    key = fuller.pop() if len(fuller) == 1 else key
    if key in _known():
        return _known()[key]
    # A spelling that needed no mending knows best which words are acronyms.
    ranked = [
        (cased == unwrapped(other), count, cased)
        for other, count in alike.items()
        if spelling_key(other) == key and (cased := _well_cased(other))
    ]
    return max(ranked)[2] if ranked else name


@lru_cache(maxsize=4096)
def _well_cased(typed: str) -> str:
    name = unwrapped(typed)
    if name[:3] in ("In ", "in ", "In:", "in:"):
        name = re.sub(r"^.n:? (?=[Pp]roc(?:\b|eedings)|\d|IEEE|ACM)", "", name)
    if "," in name and len(name) < LONGEST_VALUE:
        # Google Scholar ends a volume of Springer's with the conference's number.
        name = re.sub(r"(?i)(, proceedings(?:, part [ivx]+)?) \d+$", r"\1", name)
        bare = name.replace("{IEEE}", "IEEE")
        if inverted := re.fullmatch(_INVERTED, bare, re.IGNORECASE):
            subject, year, acronym, series = inverted.groups()
            series = re.sub("(?i)^the (?=proceedings)", "", series)
            undated = not year or acronym or year in series or "proceedings" in series.lower()
            dated = series if undated else f"{year} {series}"
            name = f"{dated} {subject}" + (f" ({acronym})" if acronym else "")
        elif " IEEE" in bare and (inverted := re.fullmatch(_DATED_LAST, bare)):
            name = f"{inverted[2]} {inverted[1]}"
    return headline(name, is_name=True)


@lru_cache(maxsize=1)
def _by_initials(usage: Usage) -> dict[str, Counter[str]]:
    found: dict[str, Counter[str]] = {}
    for name, count in usage.venues.items():
        if name.isascii() and "\\" not in name.replace("\\&", ""):
            found.setdefault(initials(spelling_key(name)), Counter())[name] = count
    return found


def initials(key: tuple[str, ...]) -> str:
    return "".join([word[0] for word in key])


@cache
def _known() -> dict[tuple[str, ...], str]:
    return {spelling_key(name): name for name in tables.phrases("journals")}
