"""Whether a finished parse can be trusted in silence, whichever reader made it.

A misread entry is printed wrong in every style, while one that is kept whole only needs a look.
"""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.dates import month_number
from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.names.han import is_transliterated
from pandoc_gbt.library.typed_lists.names import GAP, read_names
from pandoc_gbt.library.typed_lists.people import is_organisation
from pandoc_gbt.library.typed_lists.syntax import (
    HAN,
    NAME_FIELDS,
    TYPE_MARK,
    Entry,
    NotUnderstood,
    areas,
    pattern,
)
from pandoc_gbt.library.typed_lists.vocabulary import HAN_SURNAMES

_WORD = re.compile(rf"\d+|{HAN}|(?:(?!{HAN})[^\W\d_])+")
# What the readers take as a label, a role or a stand-in for something that is not known.
_CONNECTIVES = frozenset(
    "accessed advance al and anon anonymous art article at available by cited cstr doi ed edited"
    " editor editors eds et etal from id in internet iss issue last no nos number on online page"
    " pages pmcid pmid pp presented paper print publication retrieved tr trans translated url"
    " version viewed vol volume web ol др ред пер".split()
) | frozenset("第卷期辑页版总年月日等人他外ほか외著编撰写主辑翻译訳譯역见载刊于原导师专利号佚名无")
_CONNECTIVES |= frozenset("出地者不详引用访问时间最后")

_YEAR = r"(?:19|20)\d\d"
# Signs of one part of an entry, by which it is known inside another.
_ADDRESS = r"https?：/|www\.|(?i:\bdoi：|\bISBN\b)"
_MARK = rf"{TYPE_MARK.pattern}(?:。|//|$)"
_NUMBERING = (
    rf"\d（\d{{1,3}}）(?:：|，)\d|{_YEAR}，\d{{0,4}}（\d|年第?\d{{1,2}}期"
    r"|(?:：|，)\d{1,3}—\d{1,4}$|\b[Pp]p\. ?\d|[页頁] ?\d|第[\d–-]+页"
)
_ROLES = (
    rf"\bet al\b|\bedited by|[(,] ?[Ee]ds?\b| eds\.|(?:{HAN}等|[主，,]编|编著)。"
    rf"|(?:，|。| ){HAN}{{1,12}}[^翻编口笔英汉]译(?:。|，|$)"
)
_NAMES = (
    r"^(?:[A-Z]\.? ?){1,3}[,，;]|^(?:and|&) |;;"
    r"|^[A-Z][a-z]+,? (?:[A-Z]\.? ?){1,2}[,，] ?[A-Z]"
)
_IMPRINT = rf"(?:，|：|。){HAN}{{0,12}}出版社(?:，|。|$)|(?:，|。){_YEAR}[a-z]?。"
_SCRAPS = r"^[)）\]/]|^\W*$"
# A number that is no part of a name, unlike that of `3D Research` and `arXiv:1409.1556`.
_LOOSE_NUMBER = (
    r"(?:，|：|。)\d{1,4}(?![\dA-Za-z]|\.\d{4})(?<!\.\d{4})|\d（\d|（\d{1,4}）|^\d+$|\d—\d"
    rf"|(?<![\d.]){_YEAR}(?:$|[,，;:年])|{HAN}\d+$| \d{{1,4}}(?:$|[,，;:])|\d ?[卷期页]"
    r"|\b[Vv]ol\b| \d+\.[A-Z]"
)
# A full stop after a whole word, which is no abbreviation, ends another part.
_TWO_AREAS = (
    rf"{HAN}。|。{HAN}|\b[a-z]{{2,}}\. |.[?？!]|\b(?:An?|Part) \w+\. |Press\. "
    r"|[A-Za-z]{3}(?:[ey]|tions?|ing|ics|ers|ew|nal|ort|ies)\. "
)
_TITLE = (pattern(f"{_ADDRESS}|{_MARK}|{_NUMBERING}|{_ROLES}|{_IMPRINT}|{_SCRAPS}"),)
_SOURCE = (*_TITLE, pattern(rf"{_LOOSE_NUMBER}|{_TWO_AREAS}|{HAN}，|[《》“\"]|//|论文$"))
_NO_TITLE = (
    rf"^（?{_YEAR}(?:。|，|）。)|(?:{HAN}|[a-z]{{3}})。{HAN}|》，?《[^《》]+》$"
    r"|\((?:[A-Z][\w. ]{0,30})?No\. ?\w*\d[\w-]*\)$"
)
_EDITORS = rf"主编| ed\.,|^[{HAN_SURNAMES}]{HAN}{{1,2}}(?:，|、)"
_NO_PUBLISHER = (
    r"学报$|\d号|^（|\w{8}\. |：.*：|(?i:thesis|tech\w*\.? rep)|^\w+, [A-Z][a-z]{3,}$"
    rf"|[a-z] {HAN}"
)
# What each field must not hold.
_MISPLACED = {
    name: signs
    for names, signs in {
        "title": (*_TITLE, pattern(f"{_NAMES}|{_NO_TITLE}")),
        "booktitle eventtitle": (
            *_TITLE,
            pattern(rf"{_NAMES}|{_EDITORS}|^In:|^载《|^\d+$|］$|》，"),
        ),
        "journal": (*_SOURCE, pattern(r"［(?![a-z])|出版社|大学$|Tech\w*\.? Rep|^in |^In:")),
        "publisher archiveprefix": (*_SOURCE, pattern(_NO_PUBLISHER)),
        "address": (*_SOURCE, pattern(r"\d|出版社|[学协]会|大学|\bPress\b|^[.,]")),
        "edition": (*_TITLE, pattern("出版社|大学")),
        "url doi cstr": (pattern(rf"[，。；]|[,.]{HAN}|[\[(]{_YEAR}[-.]\d\d?[-.]|,{_YEAR}$"),),
    }.items()
    for name in names.split()
}
_PAIRS = ("(（", ")）"), ("《", "》"), ("[［【", "]］】")
_PAIRED_FIELDS = frozenset({"title", "booktitle", "eventtitle", "journal", "publisher", "address"})
_MOST_WORDS_OF_PLACE = 5
_LONGEST_ACRONYM = 6
_ISSUE = re.compile(
    r"\d|^[A-Z]{1,2}$|^[上中下一二三四五六七八九十]|[增专特]刊|^(?:Sup|Spr|Sum|Aut|Fall|Win)"
)
_SOURCE_IN_TITLE = pattern(rf"，(?![a-z ])|{HAN} |[》”]$")
_SCHOOL_LAST = pattern(r"(?:，| )\w{2,14}(?:大学|学院)$")
_NAMES_IN_TITLE = pattern(rf"^[^,，:：]{{2,25}}，|^{HAN}{{2,4}}(?:[ 、;；]|：)|^[A-Z]\w+ [A-Z] ")

# A name that was not taken apart: in braces, or a run of characters too long for most persons.
_WHOLE_NAME = re.compile(rf"\{{(.*?)\}}(?= and |$)|({HAN}{{5,}})")
_NO_NAME = pattern(
    rf"^《.*》$|[“\":：?？]|{_YEAR}|^{HAN}{{2,3}}\d|[a-z]{{4}}\. |^\W*$"
    r"|\bet al\b|[译著撰]$|[主副]编|点校|[校译]注"
    r"|^(?:[A-Z]\.? ?){1,2}$|^[A-Z][. ] ?[A-Z] [A-Z]$"
)
_BODY_OR_FOREIGNER = re.compile(
    r"[会部局院所厅委室组处署司校馆社网站厂府团队行系办台盟报]$|大学|中心|集团|组织|公司|联合国|中央|记者"
    r"|[·•.A-Za-z]|^[\[(（【［〔]"
)
_PROSE = re.compile(r"(?<![\w'’-])(?!(?:of|and|for|the|on|in|to|at|de|van|von|der)\b)[a-z]{2,}")
_LONE_INITIAL = re.compile(r"(?:^| )[A-Z]\.?(?: |$)")


def judge(text: str, entry: Entry) -> None:
    """Raise NotUnderstood unless each field is plausible, and all of the text is in them."""
    fields = entry.fields
    if not fields.get("title"):
        raise NotUnderstood(Message("typed.no-title"))
    if _title_has_more(entry) or _starts_with_names(fields["title"]):
        raise NotUnderstood.in_field(fields["title"], "title")
    for name, value in fields.items():
        if name in NAME_FIELDS:
            if unlikely := _unlikely_name(value, needs_persons=entry.mark in ("J", "D")):
                raise NotUnderstood.in_field(unlikely, name)
        elif value and not (_is_plausible(name, value) and _suits_kind(name, value, entry)):
            raise NotUnderstood.in_field(value, name)
    if lost := _first_lost_word(text, entry):
        raise NotUnderstood.at(lost)


def _suits_kind(name: str, value: str, entry: Entry) -> bool:
    fields = entry.fields
    if name == "journal":
        return bool(fields.get("author")) or not _starts_with_names(value)
    if name == "volume":
        return entry.mark != "N"
    if name == "number" and entry.mark == "J":
        return bool(_ISSUE.search(value) or month_number(value))
    if name == "date" and entry.mark in ("J", "D") and value.isdecimal():
        # An older year is a volume, and a second one is a page or a slip.
        return value > "1600" and value[:4] in (fields.get("year") or value)
    return True


def _title_has_more(entry: Entry) -> bool:
    """Whether the source or the names are missing, and seem to have been left in the title."""
    fields, title = entry.fields, entry.fields["title"]
    has_parts = len(areas(title)) > 1
    if entry.mark in ("J", "N") and not (fields.get("journal") or entry.is_whole_serial):
        # Search engines give many a paper as `Title[J]. 2016`.
        is_numbered = not fields.keys().isdisjoint(("volume", "number", "pages"))
        if is_numbered or has_parts or _SOURCE_IN_TITLE.search(title):
            return True
    has_source = any(map(fields.get, ("publisher", "booktitle", "eventtitle", "address")))
    has_school = _SCHOOL_LAST.search(title)
    if entry.mark in ("M", "D", "C") and not has_source and (has_parts or has_school):
        return True
    needs_names = entry.mark in ("J", "D") and fields.keys().isdisjoint(("author", "editor"))
    return needs_names and (has_parts or bool(_NAMES_IN_TITLE.match(title)))


def _starts_with_names(text: str) -> bool:
    parts = areas(text)
    return len(parts) > 1 and not has_cjk(text) and read_names(parts[0]).personal


def _unlikely_name(names: str, needs_persons: bool) -> str:
    """The first that looks like neither a person nor a body. A web site may be called anything."""
    for match in _WHOLE_NAME.finditer(names):
        name = match[1] or match[2] or ""
        is_in_list = len(match[0]) < len(names.removesuffix(" and others"))
        if _NO_NAME.search(name) or not _could_be_name(name, is_in_list, needs_persons):
            return name
    return ""


def _could_be_name(name: str, is_in_list: bool, needs_persons: bool) -> bool:
    is_strict = needs_persons or is_in_list
    if has_cjk(name):
        is_known = _BODY_OR_FOREIGNER.search(name) or is_transliterated(name) or len(name) <= 4
        return bool(is_known) or not (is_strict or " " in name)
    if is_organisation(name.replace(" and ", " ")):
        return True
    is_acronym = name.isupper() and len(name) <= _LONGEST_ACRONYM
    is_half = is_in_list and " " not in name and not is_acronym
    is_prose = _PROSE.search(name) or len(name.split()) > 3
    return not (is_half or _LONE_INITIAL.search(name) or (is_prose and is_strict))


def _is_plausible(name: str, value: str) -> bool:
    if name in _PAIRED_FIELDS:
        for opening, closing in _PAIRS:
            if sum(map(value.count, opening)) != sum(map(value.count, closing)):
                return False
    if name == "address" and len(value.split()) > _MOST_WORDS_OF_PLACE:
        return False
    return not any(signs.search(value) for signs in _MISPLACED.get(name, ()))


def _first_lost_word(text: str, entry: Entry) -> str:
    kept = " ".join(entry.fields.values()).casefold()
    numbers = {number.lstrip("0") for number in re.findall(r"\d+", kept)} | {""}
    # Initials are spaced anew, so words are looked for in the bare letters.
    letters = re.sub(r"[\W_]", "", kept)
    for word in _WORD.findall(TYPE_MARK.sub(" ", GAP.sub(" ", text))):
        if word.isdecimal():
            is_kept = word.lstrip("0") in numbers
        else:
            # A lone letter is a label, as in `v.33` and `2020a`.
            is_label = word.casefold() in _CONNECTIVES or (len(word) == 1 and word.isascii())
            is_kept = is_label or word.casefold() in letters
        if not is_kept:
            return str(word)
    return ""
