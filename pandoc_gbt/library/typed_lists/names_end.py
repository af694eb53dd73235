"""Where the names at the start of an entry end, among the dots of their initials."""

from __future__ import annotations

import re

from pandoc_gbt.library.names.han import is_transliterated
from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.syntax import (
    HAN,
    full_stops,
    is_initial,
    pattern,
    trimmed,
    word_before,
)
from pandoc_gbt.library.typed_lists.vocabulary import GIVEN_NAMES, HAN_SURNAMES

_FIRM = re.compile(r"\b(?:Inc|Ltd|Corp|Co)\.(?! ?(?:[,，;；&]|Ltd))")
_MORE_NAMES = re.compile(r" ?(?:and |et\.? ?al|Jr\b|v[ao]n |\([Ee]d|\. ?\.|…)")
_MORE_INITIALS = re.compile(
    r"(?: ?[^\W\d_]\.){1,3}(?: ?[,，;；(（]| ?[^\sa-z]| and | et al|$)| ?[A-Z][,，]"
)
_ONLY_INITIALS = re.compile(r"(?:and |& )?(?:[^\W\d_]\.[ -]?){0,3}[^\W\d_]")
_UNDOTTED_INITIAL = re.compile(r" [A-ZА-Я][ ,，]")
_FOREIGN_NAME = re.compile(rf" ?({HAN}{{2,5}}?) ?(?:[.,，。(（]|等|编?著)")
_LONGEST_NAME = 60

_CAPITAL = "[A-ZÀ-Þ]"
_WORD = rf"{_CAPITAL}[^\W\d_]*(?:['’-][^\W\d_]+)*(?<=\w\w)"
_FAMILY = rf"(?:(?:v[ao]n|de[lnr]?|d[aiu]|l[ae]) ){{0,2}}{_WORD}(?: {_WORD})?"
_WESTERN = (
    rf"(?:(?:{_CAPITAL}\.[ -]?){{1,4}}{_FAMILY}"
    rf"|{_FAMILY},? {_CAPITAL}(?:\.?[ -]?{_CAPITAL}){{0,2}}\.?(?![\w.]))"
)
_CHINESE = rf"(?:[{HAN_SURNAMES}]{HAN}{{1,2}}?)"
_ROLE = r"(?:，?(?:等|et\.? ?al\.?))?(?: ?(?:主编|编著|[编著]|\([Ee]ds?\.\))|, [Ee]ds?\.)?"
_UNSTOPPED_NAMES = pattern(
    rf"{_WESTERN}(?:(?:,? (?:and|&) |，|；){_WESTERN}){{0,99}}{_ROLE}"
    rf"(?=(?:，|：)(?! |and |& |et al|[Ee]ds?\.|{_CAPITAL}\.|{_WESTERN})|(?<=al) )"
    rf"|{_CHINESE}(?:(?:，|；|[、 ]){_CHINESE}){{0,99}}{_ROLE}(?=：|，| |《)"
)
# A given name and its initials, after a country such as [美] or not.
_GIVEN_AND_INITIALS = re.compile(r"(?:.{2,4}[\])）】] ?)?(?P<given>[^\W\d_]+[a-z])(?: [A-Z]\.?)+")
_FAMILY_NEXT = re.compile(
    rf" ?{_FAMILY}(?:\.|(?P<more>(?:[,;]{{1,2}} ?| and |, and )(?:{_WORD} |et al)))"
)


def end_of_names(text: str) -> int | None:
    """Where the full stop is that ends the names."""
    # In `Acme, Inc. Annual report` one dot serves the abbreviation and the area.
    for stop in sorted([*full_stops(text), *(firm.end() - 1 for firm in _FIRM.finditer(text))]):
        if not _is_inside_name(text, stop):
            return stop if trimmed(text[stop:]) and could_be_names(text[:stop]) else None
    return None


def end_of_unstopped_names(text: str) -> int:
    """Where persons' names end in a comma, a colon or a space, for want of a full stop; else 0."""
    match = _UNSTOPPED_NAMES.match(text)
    return match.end() if match else 0


def could_be_names(text: str) -> bool:
    return any(map(str.isalpha, text)) and not re.search(r"[:：?？!！]", text)


def _is_inside_name(text: str, stop: int) -> bool:
    word = word_before(text, stop)
    if foreign := _FOREIGN_NAME.match(text, stop + 1):
        # A dot is typed for the · of 菲利普·科特勒.
        is_given = is_initial(word) or (is_transliterated(word) and word[-1] not in "著编等")
        return is_given and is_transliterated(foreign[1])
    # As in `et. al` and APA's `. . .`.
    if word == "et" or text.endswith((".", "…", ". ", ", "), 0, stop):
        return True
    return is_initial(word) and (_name_goes_on(text, stop) or _is_middle_initial(text, stop))


def _name_goes_on(text: str, stop: int) -> bool:
    """After an initial: as in `Halden R. M.` and `U.S. Navy`, but not `Halden R. E. coli`."""
    before = text[max(stop - _LONGEST_NAME, 0) : stop]
    *earlier, current = (piece.strip() for piece in re.split("[,，;；]| (?=and |& )", before))
    if _MORE_NAMES.match(text, stop + 1):
        return True
    if _ONLY_INITIALS.fullmatch(current):
        inverted = earlier and "." not in earlier[-1] and not current.startswith(("and", "&"))
        if not inverted:
            return True
    return bool(_MORE_INITIALS.match(text, stop + 1)) and not _UNDOTTED_INITIAL.search(before)


def _is_middle_initial(text: str, stop: int) -> bool:
    """As in `Nora K. Voss. Rivers`, but not `Halden R. Ice. Oslo: Fjell, 1999`."""
    before = text[max(stop - _LONGEST_NAME, 0) : stop]
    *earlier, current = re.split("[,，;；]+ ?(?:and )?| and ", before)
    name, family = _GIVEN_AND_INITIALS.fullmatch(current), _FAMILY_NEXT.match(text, stop + 1)
    if not name or not family:
        return False
    if earlier:
        # Neither `Voss, Nora K.` nor `Oakes T, Voss N.` has a family name to come.
        is_inverted = " " not in earlier[-1] and len(earlier) % 2 == 1
        is_family_first = is_inverted or re.search(r" [A-Z]{1,2}\.?$", earlier[-1])
        return before.endswith(f" and {current}") or not is_family_first
    if name["given"].lower() in GIVEN_NAMES:
        return True
    rest = text[family.end() :]
    if family["more"]:
        end = next(full_stops(rest), None)
        if end is None:
            return False
        return is_initial(word_before(rest, end)) or read_names(text[: family.end() + end]).personal
    # What is left must be a title, and not a source with its year.
    return (
        " " not in family[0].strip() and bool(trimmed(rest)) and not re.search(r"\d{4}", rest[5:])
    )
