"""Convert one CSL item to a record."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.base.suggestions import did_you_mean, nearest
from pandoc_gbt.library.csl import dialects, tables
from pandoc_gbt.library.csl.extra import Extra, parse_extra
from pandoc_gbt.library.csl.values import date_text, name_tex, text_of, variable_name
from pandoc_gbt.library.fields import check_length, field_value, thesis_type, with_plain_markup
from pandoc_gbt.library.kinds import publisher_field
from pandoc_gbt.library.record import ORIGINAL, VERBATIM_FIELDS, Record
from pandoc_gbt.tex.from_html import markdown_as_tags, to_tex

_NO_MARKUP = VERBATIM_FIELDS | {"id", "type", "citation-key", "note", "page", *tables.DATE_FIELDS}
_UNPUBLISHED = r"(?i)in press|forthcoming|to appear|accepted|submitted|in prep|under review|待|录用"
# A variable without which an entry is wrong, so that a slip in its name is worth a warning.
_ESSENTIAL = ("author", "title", "issued", "container-title", "publisher", "publisher-place")


def convert(item: Mapping[str, object], key: str, file: str, line: int, markdown: bool) -> Record:
    """Make a record of a CSL item. With `markdown` its text is Markdown, as in a YAML file."""
    record = Record(key, "misc", {}, file, line)
    own = _variables(item, record)
    extra = _extra_of(own)
    variables = _with_tags(dialects.as_csl(own), markdown)
    for name, value in variables.items():
        if isinstance(value, str) and "<" in value and name not in _NO_MARKUP:
            variables[name] = with_plain_markup(value)
    variables = extra.laid_over(variables) | {"id": key}
    conversion = _Conversion(_with_stand_ins(variables), extra, record)
    conversion.doubt_names()
    return _with_parts(conversion.finished(), variables)._replace(variables=variables)


def released_fields(
    item: Mapping[str, object], markdown: bool, file: str, line: int
) -> dict[str, str]:
    """The fields from which version 0.1 made a key: those of plain CSL, taken as they stand."""
    record = Record("", "misc", {}, file, line)
    own = _variables(item, record)
    extra = _extra_of(own)
    variables = extra.laid_over(_with_tags(own, markdown))
    if "number" in extra.variables and not variables.get("number"):
        variables["number"] = extra.variables["number"]
    return _Conversion(variables, extra, record).finished().fields


def fields_of_extra(extra: Extra, record: Record) -> Record:
    """A record with nothing but what the lines of Extra say of `record`."""
    variables = extra.laid_over({"issue": record.fields.get("number")})
    variables = {name: value for name, value in variables.items() if name in extra.variables}
    kind = "" if "type" in variables else record.type
    return _Conversion(variables, extra, record).finished(kind)._replace(variables=variables)


def _variables(item: Mapping[str, object], record: Record) -> dialects.Variables:
    for value in item.values():
        for part in value if isinstance(value, list) else [value]:
            if isinstance(part, str):
                check_length(part, record.file, record.line, record.key)
    return {variable_name(str(name)): value for name, value in item.items()}


def _extra_of(variables: dialects.Variables) -> Extra:
    note = variables.get("note")
    return parse_extra(note) if isinstance(note, str) else Extra({}, {}, [])


def _with_tags(variables: dialects.Variables, markdown: bool) -> dialects.Variables:
    def tagged(value: object) -> object:
        return markdown_as_tags(value) if isinstance(value, str) else value

    if not markdown:
        return variables
    is_prose = (
        name
        for name in variables
        if name.removeprefix(ORIGINAL) not in _NO_MARKUP and name not in tables.NAME_VARIABLES
    )
    return variables | {
        name: list(map(tagged, value)) if isinstance(value, list) else tagged(value)
        for name in is_prose
        for value in [variables[name]]
    }


def _with_stand_ins(given: dialects.Variables) -> dialects.Variables:
    """Variables that have no field of their own fill those that the item leaves empty."""
    variables = dict(given)
    for variable, stand_ins in tables.STAND_INS.items():
        if found := next(filter(None, map(given.get, (variable, *stand_ins))), None):
            variables[variable] = found
    # A patent's authority is the office, not its maker.
    has_maker = any(map(variables.get, tables.NAME_FIELDS)) or given.get("type") == "patent"
    if not has_maker and isinstance(authority := given.get("authority"), str):
        variables["author"] = [{"literal": authority}]
    return variables


class _Conversion:
    def __init__(self, variables: dialects.Variables, extra: Extra, record: Record) -> None:
        self.variables, self.extra, self.record = variables, extra, record
        self.fields: dict[str, str] = {}
        self.problems: list[Problem] = []

    def finished(self, kind: str = "") -> Record:
        tex_fields = dict(self.extra.tex_fields)
        stated = tex_fields.pop("entrytype", "").lower()
        kind = stated if stated.isascii() and stated.isalpha() else kind or self._type()
        self._put_variables(kind)
        if any(name.startswith(ORIGINAL) for name in self.variables):
            self._put_variables(kind, ORIGINAL)
        self._put_dates()
        self._put("note", to_tex(" ".join(line for line, _ in self.extra.remarks)))
        self._adjust(kind)
        # An empty `tex.number` is meant for the article number, not for the issue.
        if tex_fields.get("number") == "" and self.variables.get("issue"):
            del tex_fields["number"]
        fields = {name: value for name, value in (self.fields | tex_fields).items() if value}
        return self.record._replace(type=kind, fields=fields, problems=tuple(self.problems))

    def doubt_names(self) -> None:
        """Report a name that looks like a slip for a variable that the item lacks."""
        for name in sorted(self.variables.keys() - tables.VARIABLES - {"id", "note"}):
            lacking = (known for known in _ESSENTIAL if known not in self.variables)
            alike = [known for known in lacking if len(set(known) ^ set(name)) <= 1]
            if meant := alike and nearest(name, alike):
                self._warn("bad-field.variable", name=name, meant=meant)

    def _put_variables(self, kind: str, prefix: str = "") -> None:
        for variable, field in tables.NAME_FIELDS.items():
            self._put(prefix + field, self._names(prefix + variable))
        special = tables.FIELDS_BY_TYPE.get(kind, {})
        # An archive has a variable of its own for who holds the work.
        if (publisher := publisher_field(kind)) != "publisher" and "archive" not in special:
            special = special | {"publisher": publisher}
        for variable in (*special, *(name for name in tables.TEXT_FIELDS if name not in special)):
            field = special[variable] if variable in special else tables.TEXT_FIELDS[variable]
            if field and prefix + variable in self.variables:
                self._put(prefix + field, self._text(prefix + variable, field))

    def _put(self, field: str, value: str) -> None:
        if value:
            self.fields.setdefault(field, value)

    def _warn(self, id: str, **details: Any) -> None:
        self.problems.append(self.record.problem(id, **details))

    def _type(self) -> str:
        name = text_of(self.variables.get("type")).lower()
        kind = tables.TYPES.get(name, "misc")
        if name and name not in tables.TYPES:
            remedy = did_you_mean(nearest(name[:40], tables.TYPES))
            self._warn("unknown-type.csl", remedy=remedy, name=name[:40])
        has = self.variables.get
        if kind == "thesis":
            return thesis_type(text_of(has("genre")))
        if name == "article" and has("container-title") and (has("volume") or has("issue")):
            return "article"
        # Zotero gave both preprints and plain documents this type, before it had `document`.
        if name == "article" and not (has("url") or has("doi") or has("number")):
            return "article" if has("container-title") else "misc"
        return kind

    def _text(self, variable: str, field: str) -> str:
        value = self.variables[variable]
        # Crossref gives titles and ISSNs as lists.
        values = value if isinstance(value, list) else [value]
        if any(isinstance(part, dict | list) for part in values):
            self._warn("bad-field.not-text", field=variable)
        if field != "keywords":
            values = values[:1]
        text = ", ".join(filter(None, map(text_of, values)))
        return field_value(field, text, keep_capitals=True)

    def _names(self, variable: str) -> str:
        value = self.variables.get(variable)
        if not value:
            return ""
        names = [name_tex(name) for name in (value if isinstance(value, list) else [value])]
        if not all(names):
            self._warn("bad-field.name", field=variable)
        return " and ".join(filter(None, names))

    def _put_dates(self) -> None:
        for variable, field in tables.DATE_FIELDS.items():
            value = self.variables.get(variable)
            if not value:
                continue
            date = date_text(value)
            if date is None:
                self._warn("bad-field.not-date", field=variable)
            elif field != "date":
                self._put(field, to_tex(date))
            elif date and not self.fields.keys() & {"date", "year"}:
                # Anything but a full or partial date is printed as it stands.
                is_date = re.fullmatch(r"[0-9]{4}[-/.年][-/.0-9年月日T:Z+ ]*", date)
                self._put("date" if is_date else "year", to_tex(date))

    def _adjust(self, kind: str) -> None:
        fields = self.fields
        if kind == "preprint":
            archive, colon, number = text_of(self.variables.get("number")).partition(":")
            if colon and archive.isalpha():
                self._put("archiveprefix", to_tex(archive))
                self._put("eprint", field_value("eprint", number.strip()))
        # Zotero long wrote its one Place field to both variables.
        if kind != "inproceedings" and fields.get("venue") == fields.get("address"):
            fields.pop("venue", None)


def _with_parts(record: Record, variables: dialects.Variables) -> Record:
    """Fields that CSL divides in another way than biblatex."""

    def title(variable: str) -> str:
        return field_value("title", text_of(variables.get(variable)), keep_capitals=True)

    fields = dict(record.fields)
    whole = "booktitle" if "booktitle" in fields else "title"
    if (
        (volume := title("volume-title"))
        and "journal" not in fields
        and volume != fields.get(whole)
    ):
        if whole in fields:
            fields.setdefault("maintitle", fields[whole])
        fields[whole] = volume
    if part := title("part-title"):
        fields.setdefault("titleaddon", part)
    if not fields.keys() & {"date", "year"} and re.search(_UNPUBLISHED, fields.get("status", "")):
        fields["year"] = fields["status"]
    return record._replace(fields=fields)
