"""Cut tagged text into records. Each line joins one, or is a mere separator, or is reported."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from pandoc_gbt.base import limits
from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.library import format_names
from pandoc_gbt.library.fields import check_length, with_key, with_plain_markup
from pandoc_gbt.library.record import Record, Source, Stub
from pandoc_gbt.library.tagged.boundaries import records_in
from pandoc_gbt.library.tagged.convert import convert
from pandoc_gbt.library.tagged.dialect import NAME_ROLES, PROSE_ROLES, Dialect, Tags
from pandoc_gbt.library.tagged.lines import CLOSING_TAGS, Field, fields
from pandoc_gbt.library.tagged.tables import DIALECTS

# CNKI leaks lines such as `PageCount-页码 0` from its own database.
LEAKED_LINE = r"[A-Z][A-Za-z]{1,20}-[^\x00-\x7f]{1,8}[ :：].*"
# The number of the next record, or a rule.
_SEPARATOR = re.compile(
    r"(?i)(?:record ?)?[#<\[(]?\d{1,5}(?: of \d+)?[>\]).、]?|[-=_*.]{3,}|`{3}\w*"
)
# What databases say of the export as a whole.
_BANNER = re.compile(
    r"(?i)(?:provider|database|content|tagformat|link to the ovid[\w ]*)\s?:.*|[%#].*|//.*"
)
_FILE_TAGS = ("FN", "VR", "EF")
_LISTS = frozenset({"keywords", *NAME_ROLES})
_GIVEN_ONCE = ("title", "container", "year", "volume", "number", "publisher")


def index(source: Source, report: Report, format_name: str) -> list[Stub]:
    dialect = DIALECTS[format_name]
    records = []
    for run in _runs(source, format_name, report):
        for record in records_in(run, dialect):
            records.append(_converted(record, format_name, source.name, report))
    return stubs_of(records)


def stubs_of(records: list[Record]) -> list[Stub]:
    """Make stubs of records. Overlapping exports repeat some exactly, which is not reported."""
    stubs: dict[object, Stub] = {}
    for position, record in enumerate(records):
        load = partial(with_key, record, record.key)
        content = (record.key, *record.fields.values()) if record.key else position
        stubs.setdefault(content, Stub(record.key, record.file, record.line, load))
    return list(stubs.values())


def _runs(source: Source, format_name: str, report: Report) -> Iterator[list[Field]]:
    """The fields from each opening or closing tag to the next. Blank lines end nothing."""
    dialect = DIALECTS[format_name]
    run: list[Field] = []
    for field in fields(source.text, format_name):
        check_length(field.value, source.name, field.line, "")
        is_outside = field.tag in ("", *CLOSING_TAGS) or (not run and field.tag in _FILE_TAGS)
        if run and (is_outside or field.tag == dialect.opening):
            yield from _if_a_record(run, dialect, source.name, report)
            run = []
        if is_outside:
            _report_outside(field, source.name, report)
        else:
            run.append(field)
    yield from _if_a_record(run, dialect, source.name, report)


def _report_outside(field: Field, file: str, report: Report) -> None:
    for number, line in enumerate(field.lines, field.line):
        is_own_value = number == field.line and field.tag in _FILE_TAGS
        if line and not (is_own_value or _SEPARATOR.fullmatch(line) or _BANNER.fullmatch(line)):
            # A few words are a heading or a footer.
            harmless = not re.search(r"[.,，．]\s?\d{4}|\t|=", line)
            report.add(
                Problem("stray-text.untagged", file, number, harmless=harmless, example=line[:40])
            )


def _if_a_record(
    run: list[Field], dialect: Dialect, file: str, report: Report
) -> Iterator[list[Field]]:
    roles = {dialect.roles.get(field.tag) for field in run}
    if run and (run[0].tag == dialect.opening or roles & {"title", "author"}):
        yield run
    elif run:
        report.add(Problem("stray-text.tag", file, run[0].line, tag=run[0].tag))


def _converted(run: list[Field], format_name: str, file: str, report: Report) -> Record:
    dialect = DIALECTS[format_name]
    tags: Tags = {}
    problems: list[Problem] = []
    synonyms = dict(dialect.synonyms)
    stated = {(field.tag, field.value) for field in run}
    for field in run:
        value = _value(field, dialect, file, problems, is_last=field is run[-1])
        tag = synonyms.get(field.tag, field.tag)
        if tag != field.tag and (tag, field.value) in stated:
            continue
        if _disagrees(value, tags.get(tag, [""])[0], dialect.roles.get(tag)):
            problems.append(Problem("duplicate-field.first", file, field.line, field=tag))
        # Several authors may share an EndNote line.
        shared = format_name == format_names.ENDNOTE and tag == "A"
        tags.setdefault(tag, []).extend(value.split("%A") if shared else [value])
    if dialect.opening and run[0].tag != dialect.opening:
        opening = ("%" if format_name == format_names.ENDNOTE else "") + dialect.opening
        report.add(Problem("missing-type.line", file, run[0].line, tag=opening))
        tags[dialect.opening] = [_guessed_type(tags, dialect)]
    record = convert(tags, dialect, file, run[0].line)
    return record._replace(problems=(*problems[: limits.MAX_PROBLEMS_PER_ENTRY], *record.problems))


def _disagrees(value: str, first: str, role: str | None) -> bool:
    if role not in _GIVEN_ONCE or not (value and first) or has_cjk(value) != has_cjk(first):
        return False
    return value[:4] != first[:4] if role == "year" else value.lower() != first.lower()


def _guessed_type(tags: Tags, dialect: Dialect) -> str:
    roles = {dialect.roles.get(tag) for tag in tags}
    return "JOUR" if "container" in roles and "publisher" not in roles else ""


def _value(
    field: Field, dialect: Dialect, file: str, problems: list[Problem], is_last: bool
) -> str:
    """The text of a field. Lines that can be no part of it are reported."""
    first, *others = field.lines
    role = "kind" if field.tag == dialect.opening else dialect.roles.get(field.tag)
    kept, after_blank = [first], False
    for number, line in enumerate(others, field.line + 1):
        after_blank = after_blank or not line
        is_filler = (
            _SEPARATOR.fullmatch(line) and is_last and (after_blank or role not in PROSE_ROLES)
        )
        if not line or is_filler or re.fullmatch(LEAKED_LINE, line):
            continue
        may_wrap, is_footer = role in PROSE_ROLES or role in _LISTS, is_last and after_blank
        if role in ("url", "doi") and not after_blank and not re.search(r"\s|://", line):
            kept[-1] += line
        elif may_wrap or not kept[-1] or "://" in line[:9] or (role is None and not is_footer):
            kept.append(line)
        else:
            problems.append(
                Problem(
                    "stray-text.after-tag",
                    file,
                    number,
                    harmless=role is None,
                    example=line[:40],
                    tag=field.tag,
                )
            )
    value = "\n".join(kept).strip()
    return with_plain_markup(value) if "<" in value and role in PROSE_ROLES else value
