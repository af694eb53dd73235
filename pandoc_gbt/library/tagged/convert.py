"""Convert the tags of one record to fields.

The keys of version 0.1 are made through this module too, so what would change a name, a title, a
year, a container or a number belongs in a dialect's tables or its `mend`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.capitals import is_sentence_case
from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.dates import date_within
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.library.fields import TITLE_FIELDS, field_value, thesis_type
from pandoc_gbt.library.kinds import publisher_field
from pandoc_gbt.library.record import ORIGINAL, Record
from pandoc_gbt.library.tagged.dialect import (
    NAME_ROLES,
    PROSE_ROLES,
    TYPES,
    UNSTATED,
    Dialect,
    Tags,
)
from pandoc_gbt.library.wrapping import unwrapped
from pandoc_gbt.tex.from_html import formulas_as_tags, tidy, to_tex, with_acronyms_kept

_CONTAINER_FIELDS = {
    "article": "journal",
    "newspaper": "journal",
    "preprint": "journal",
    "incollection": "booktitle",
    "inproceedings": "booktitle",
    "online": "organization",
}
_GENERIC = ("gen", "generic")
_ORGANISATION = re.compile(
    r"(?i)\b(?:universit\w+|institute?|association|society|committee|council|organi[sz]ation"
    r"|ministry|department|agency|bureau|group|consortium|company|corporation|inc|ltd|llc|gmbh)\b"
)


def convert(tags: Tags, dialect: Dialect, file: str, line: int) -> Record:
    """The record, with an empty key unless it states one."""
    tags = dialect.mend(tags)
    common = _by_role(tags, dialect.roles, {})
    stated_type = _first(common, "kind")
    kind = _refined(TYPES.get(stated_type.lower(), "misc"), stated_type, common)
    own_roles = dialect.roles_by_type.get("generic" if stated_type.lower() in _GENERIC else kind)
    if own_roles is None and kind in ("legislation", "jurisdiction"):
        own_roles = dialect.roles_by_type.get("misc")
    roles = _by_role(tags, dialect.roles, own_roles or {})
    is_yearbook = kind == "yearbook"
    if is_yearbook:
        kind = "incollection" if "container" in roles else "book"
    if (secondary := roles.pop("secondary", None)) and "series" not in roles:
        roles.setdefault("editor", secondary)
    _add_versions(roles, tags, dialect, kind)

    fields = {role: _names(roles.pop(role)) for role in NAME_ROLES if role in roles}
    for field, text in _texts(roles, kind).items():
        if text:
            fields[field] = _value(field, text)
    fields = {field: value for field, value in fields.items() if value}
    if is_yearbook:
        fields.pop("date", None)  # CNKI dates them all to 1 January.
    if kind == "thesis":
        kind = thesis_type(fields.get("type", "") or _first(common, "database"))
    record = Record(_stated_key(_first(common, "key")), kind, fields, file, line)
    return record._replace(problems=tuple(_doubts(record, stated_type, tags)))


def _add_versions(roles: Tags, tags: Tags, dialect: Dialect, kind: str) -> None:
    """Wanfang repeats a tag to give its translation, and others add the journal's short name."""
    for role, field in (("title", "title"), ("container", _CONTAINER_FIELDS.get(kind))):
        first, *others = roles.get(role, [""])
        translations = [other for other in others if has_cjk(other) != has_cjk(first)]
        if translations and field:
            roles.setdefault(ORIGINAL + field, translations)
    short = [name for tag in dialect.short_journal for name in tags.get(tag, ())]
    short = [name for name in short if 0 < len(name) < len(_first(roles, "container"))]
    if short and kind == "article":
        roles["shortjournal"] = short


def _doubts(record: Record, stated_type: str, tags: Tags) -> Iterator[Problem]:
    pages = record.fields.get("pages", "")
    if record.type == "inproceedings" and pages.isdigit() and ["CNKI"] in tags.values():
        yield record.problem("page-count", example=pages)
    if stated_type == UNSTATED:
        yield record.problem("missing-type")
    elif stated_type and stated_type.lower() not in TYPES:
        yield record.problem("unknown-type.tagged", name=stated_type[:40])


def _value(field: str, text: str) -> str:
    # These formats have no braces with which to guard a capital from the style's sentence case.
    if field.removeprefix(ORIGINAL) not in TITLE_FIELDS or has_cjk(text):
        return field_value(field, text)
    if is_sentence_case(text.split()[1:]):
        return field_value(field, text, keep_capitals=True)
    return field_value(field, with_acronyms_kept(text))


def _by_role(tags: Tags, usual: dict[str, str], special: dict[str, str]) -> Tags:
    roles: Tags = {}
    for table in (special, usual):
        for tag, role in table.items():
            if (
                tag in tags
                and role
                and role not in roles
                and (table is special or tag not in special)
            ):
                values = [value for value in tags[tag] if value.strip()]
                if values:
                    roles[role] = values
    return roles


def _first(roles: Tags, role: str) -> str:
    if role not in roles:
        return ""
    value = "\n".join(roles[role]) if role in ("note", "abstract") else roles[role][0].strip()
    if role in PROSE_ROLES:
        return formulas_as_tags(tidy(unwrapped(value, role)))
    return tidy(value.partition("\n")[0])


def _refined(kind: str, stated_type: str, roles: Tags) -> str:
    """CNKI gives standards, yearbooks and laws one type, and its sub-database tells them apart."""
    if kind != "standard":
        return kind
    database = _first(roles, "database")
    if re.search("年[鉴鑑]", database or _first(roles, "container")):
        return "yearbook"
    numbered = "volume" in roles or re.search("标准|標準", database)
    return "misc" if stated_type.lower().startswith("legal") and not numbered else kind


def _stated_key(label: str) -> str:
    """A label that could be a citation key. A bare number only counts an export's records."""
    return label if re.fullmatch(r"[^\W\d][\w:./+-]*", label) else ""


def _texts(roles: Tags, kind: str) -> dict[str, str]:
    """The fields other than names, as text with rich-text tags."""
    texts = {role: _first(roles, role) for role in roles}
    for role in ("kind", "key", "database", "lastpage"):
        texts.pop(role, None)
    container, publisher = texts.pop("container", ""), texts.pop("publisher", "").strip(";； ")
    if kind == "newspaper":
        container, publisher = container or publisher, ""
    if kind in _CONTAINER_FIELDS:
        texts[_CONTAINER_FIELDS[kind]] = container
    texts[publisher_field(kind)] = publisher
    if serial := texts.pop("serial", ""):
        texts["isbn" if re.match(r"(?:ISBN:? ?)?(?:\d-?){9}", serial) else "issn"] = serial
    if "keywords" in roles:
        words = re.split(r"[;；\n]", "\n".join(roles["keywords"]))
        texts["keywords"] = ", ".join(filter(None, map(tidy, words)))
    # CNKI puts identifiers of its own, such as `CNKI:CDMD:…`, where the DOI belongs.
    if not re.search(r"(?<![\d.])10\.\d{4,9}/", texts.get("doi", "")):
        texts.pop("doi", None)
    texts["year"], texts["date"] = _year_and_date(texts.get("year", ""), texts.get("date", ""))
    for role in texts.keys() & {"urldate", "submitted"}:
        texts[role] = _year_and_date("", texts[role])[1]
    _settle_pages(texts, roles, kind)
    return texts


def _settle_pages(texts: dict[str, str], roles: Tags, kind: str) -> None:
    # Of two values, the first is a count of pages.
    pages = _first({"pages": roles["pages"][-1:]}, "pages") if "pages" in roles else ""
    last = _first(roles, "lastpage")
    if last and not pages:
        pages = texts.pop("pagetotal", "")
    if last and last != pages:
        pages = f"{pages}-{last}" if pages and "-" not in pages + last else pages or last
    if "-" in texts.get("pagetotal", ""):
        pages = texts.pop("pagetotal")
    if kind == "thesis":
        # A thesis has no issue, and a lone number is its length.
        texts.pop("number", None)
        texts.pop("volume", None)
    if kind in ("thesis", "standard", "patent") and pages.isdigit():
        texts["pagetotal"], pages = pages, ""
    if kind == "newspaper" and pages:
        texts["number"], pages = pages, ""
    texts["pages"] = pages


def _year_and_date(year: str, date: str) -> tuple[str, str]:
    """Either may hold a whole date, RIS pads with slashes, and a date may lack its year."""
    stated, dated = date_within(year), date_within(date)
    if stated and not dated:
        dated = date_within(f"{stated.year} {date}")
    # A thesis or an issue may be dated by when it went online, in a later year.
    is_fuller = dated.year == stated.year and len(dated.iso()) > len(stated.iso())
    best = dated if is_fuller or not stated else stated
    if not best:
        return year or date, ""
    return year if "（" in year else best.year, best.iso() if best.month else ""


def _names(values: list[str]) -> str:
    lines = [tidy(line) for value in values for line in value.split("\n")]
    pieces = [piece.strip() for line in lines for piece in re.split("[;；]", line)]
    return " and ".join(name for piece in pieces for name in _names_in(piece))


def _names_in(text: str) -> list[str]:
    """The names in text that has no semicolon."""
    parts = [part.strip() for part in re.split("[,，、]", text) if part.strip()]
    if not parts:
        return []
    if has_cjk(text):
        if len(parts) == 2 and len(parts[0]) == 1:
            parts = ["".join(parts)]
        return [to_tex(part) for part in parts]
    # EndNote marks the name of a body with a comma at its end.
    if (text.endswith(",") and len(parts) == 1) or _ORGANISATION.search(text):
        return [f"{{{to_tex(text.rstrip(', '))}}}"]
    if len(parts) == 3 and re.fullmatch(r"[JS]r\.?|II|III|IV", parts[2]):
        parts = [parts[0], parts[2], parts[1]]
    return [to_tex(", ".join(parts))]
