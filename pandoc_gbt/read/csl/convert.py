"""Convert one CSL item to a record."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.read.csl import tables
from pandoc_gbt.read.fields import check_length, field_value, thesis_type
from pandoc_gbt.read.markup import markdown_as_tags, tidy, to_tex
from pandoc_gbt.read.record import ORIGINAL, VERBATIM_FIELDS, Record
from pandoc_gbt.report.problems import Problem, nearest

_NOTE_LINE = re.compile(r"([A-Za-z][\w .-]{0,60})([:：=])(.*)")
_CHEATER_SYNTAX = re.compile(r"\{:([\w-]{1,40}:[^{}]*)\}")
_NOTE_VARIABLES = frozenset(
    {"type", "citation-key", *tables.NAME_FIELDS, *tables.TEXT_FIELDS, *tables.DATE_VARIABLES}
).union(*tables.FIELDS_BY_TYPE.values())


def convert(item: Mapping[str, object], key: str, file: str, line: int, markdown: bool) -> Record:
    """`markdown` says that the item's text is Markdown, as in a YAML file."""
    return _Conversion(item, Record(key, "misc", {}, file, line), markdown).finished()


def text_of(value: object) -> str:
    """A string or a number as tidy text, and anything else as nothing."""
    if isinstance(value, str):
        return tidy(value)
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else ""


class _Conversion:
    def __init__(self, item: Mapping[str, object], record: Record, markdown: bool) -> None:
        self.record = record
        self.markdown = markdown
        self.fields: dict[str, str] = {}
        self.problems: list[Problem] = []
        self.variables = {_variable(str(name)): value for name, value in item.items()}
        self.tex_fields: dict[str, str] = {}
        for value in self.variables.values():
            if isinstance(value, str):
                check_length(value, record.file, record.line, record.key)

    def finished(self) -> Record:
        note = self._read_note()
        kind = self._type()
        self._put_variables(kind)
        if any(name.startswith(ORIGINAL) for name in self.variables):
            self._put_variables(kind, ORIGINAL)
        self._put_dates()
        self._put("note", to_tex(note))
        self._adjust(kind)
        self.fields.update(self.tex_fields)
        fields = {name: value for name, value in self.fields.items() if value}
        return self.record._replace(
            type=kind, fields=fields, problems=tuple(self.problems), variables=self.variables
        )

    def _put_variables(self, kind: str, prefix: str = "") -> None:
        for variable, field in tables.NAME_FIELDS.items():
            self._put(prefix + field, self._names(prefix + variable))
        special = tables.FIELDS_BY_TYPE.get(kind, {})
        for variable in (*special, *(name for name in tables.TEXT_FIELDS if name not in special)):
            field = special[variable] if variable in special else tables.TEXT_FIELDS[variable]
            if field and prefix + variable in self.variables:
                self._put(prefix + field, self._text(prefix + variable, field))

    def _put(self, field: str, value: str) -> None:
        if value:
            self.fields.setdefault(field, value)

    def _warn(self, code: str, what: str, remedy: str) -> None:
        self.problems.append(self.record.problem(code, what, remedy))

    def _read_note(self) -> str:
        """Take the `name: value` lines out of Zotero's Extra field, and return the rest."""
        note = self.variables.get("note")
        if not isinstance(note, str):
            return ""
        rest: list[str] = []
        names: dict[str, list[object]] = {}
        for line in map(tidy, _CHEATER_SYNTAX.sub(r"\n\1\n", note).splitlines()):
            match = _NOTE_LINE.fullmatch(line)
            label, mark, value = match.groups() if match else ("", "", "")
            value, variable = value.strip(), _variable(label)
            variable = tables.NOTE_LABELS.get(variable, variable)
            if tex := re.fullmatch(r"(?:tex|bibtex|biblatex)\.([a-z][a-z0-9_-]*) ?", label.lower()):
                field = tables.TEX_SYNONYMS.get(tex[1], tex[1])
                self.tex_fields[field] = _tex_line_value(field, value, raw=mark == "=")
            elif variable.removeprefix(ORIGINAL) in tables.NAME_FIELDS:
                family, bars, given = value.partition("||")
                name = {"family": family, "given": given} if bars else {"literal": value}
                names.setdefault(variable, []).append(name)
            elif (variable in _NOTE_VARIABLES or variable.startswith(ORIGINAL)) and value:
                # As in Zotero's citation processor, only a type or a date overrides the item's.
                overrides = variable == "type" or variable in tables.DATE_VARIABLES
                if variable == "type" and value not in tables.TYPES:
                    variable, overrides = "genre", False
                if overrides or not self.variables.get(variable):
                    self.variables[variable] = value
            elif line:
                rest.append(line)
        for variable, listed in names.items():
            self.variables[variable] = self.variables.get(variable) or listed
        return " ".join(rest)

    def _type(self) -> str:
        stated = self.tex_fields.pop("entrytype", "").lower()
        if stated.isascii() and stated.isalpha():
            return stated
        name = text_of(self.variables.get("type")).lower()
        kind = tables.TYPES.get(name, "misc")
        if name and name not in tables.TYPES:
            similar = nearest(name[:40], tables.TYPES)
            remedy = f"did you mean `{similar}`?" if similar else "use one such as `book`"
            self._warn("unknown-type", f"`{name[:40]}` is no CSL type", remedy)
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
            remedy = "write it as text, in quotes if it holds a colon or brackets"
            self._warn("bad-field", f"`{variable}` is not text, and was left out", remedy)
        if field != "keywords":
            values = values[:1]
        if self.markdown and field not in VERBATIM_FIELDS and field != "pages":
            values = [markdown_as_tags(part) if isinstance(part, str) else part for part in values]
        text = ", ".join(filter(None, map(text_of, values)))
        return field_value(field, text, keep_capitals=True)

    def _names(self, variable: str) -> str:
        value = self.variables.get(variable)
        if not value:
            return ""
        names = [_name(name) for name in (value if isinstance(value, list) else [value])]
        if not all(names):
            what = f"a name in `{variable}` is empty or not understood, and was left out"
            self._warn("bad-field", what, "give it `family` and `given`, or `literal`")
        return " and ".join(filter(None, names))

    def _put_dates(self) -> None:
        for variable in tables.DATE_VARIABLES:
            value = self.variables.get(variable)
            if not value:
                continue
            date = _date(value)
            if date is None:
                what = f"`{variable}` is not a date, and was left out"
                self._warn("bad-field", what, "write it as 2020-03-09, or with `date-parts`")
            elif variable == "accessed":
                self._put("urldate", to_tex(date))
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
        # An empty `tex.number` is meant for the article number, not for the issue.
        if self.tex_fields.get("number") == "" and self.variables.get("issue"):
            del self.tex_fields["number"]
        # Zotero long wrote its one Place field to both variables.
        if kind != "inproceedings" and fields.get("venue") == fields.get("address"):
            fields.pop("venue", None)


def _variable(name: str) -> str:
    return name.strip().lower().replace("_", "-").replace(" ", "-")


def _tex_line_value(field: str, value: str, raw: bool) -> str:
    """Better BibTeX takes `tex.field= value` as TeX, and `tex.field: value` as text."""
    depth = 0
    for brace in re.findall("[{}]", value) if raw else ():
        depth += 1 if brace == "{" else -1
        if depth < 0:
            break
    return value if raw and depth == 0 else field_value(field, value, keep_capitals=True)


def _name(name: object) -> str:
    if not isinstance(name, dict):
        return to_tex(text_of(name))

    def part(*variables: str) -> str:
        text = " ".join(filter(None, (text_of(name.get(variable)) for variable in variables)))
        return to_tex(re.sub(r"\b(\w['’]) ", r"\1", text) if len(variables) > 1 else text)

    def whole(text: str) -> str:
        return f"{{{text}}}" if re.search(r"(?i)[,;，；、]|(?<!\S)and(?!\S)", text) else text

    given, suffix = part("given"), part("suffix")
    family = part("non-dropping-particle", "family")
    if not (given and family):
        alone = part("literal") or part("name") or family or given
        return alone if alone in ("", "others") else f"{{{alone}}}"
    given = part("given", "dropping-particle")
    return ", ".join(map(whole, filter(None, (family, suffix, given))))


def _date(value: object) -> str | None:
    """A date in any of CSL's shapes as ISO text, or as its literal. None if it has no shape."""
    if isinstance(value, dict):
        if literal := text_of(value.get("literal")):
            return literal
        if "date-parts" not in value and "year" not in value:
            return text_of(value["raw"]) if "raw" in value else None
        ends = value.get("date-parts", [value])
        return _date_range(ends) or text_of(value.get("raw"))
    if isinstance(value, list):
        return _date_range(value)
    return text_of(value)


def _date_range(ends: object) -> str:
    if not isinstance(ends, list) or not any(isinstance(end, list | dict) for end in ends):
        ends = [ends]
    return "/".join(map(_iso_date, ends[:2])).lstrip("/")


def _iso_date(parts: object) -> str:
    if isinstance(parts, dict):
        parts = [parts.get(unit) for unit in ("year", "month", "day")]
    year, month, day = map(
        text_of, [*(parts if isinstance(parts, list) else [parts]), "", "", ""][:3]
    )
    year, month, day = (part.removesuffix(".0") for part in (year, month, day))
    if year in ("", "0"):
        return ""
    date = [year]
    # Months beyond 12 stand for seasons.
    for part, last in ((month, 12), (day, 31)):
        if not (re.fullmatch("[0-9]{1,2}", part) and 0 < int(part) <= last):
            break
        date.append(part.zfill(2))
    return "-".join(date)
