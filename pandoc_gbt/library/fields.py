"""What the readers of CSL and tagged text share in filling a record's fields."""

from __future__ import annotations

from pandoc_gbt.base import limits
from pandoc_gbt.base.degrees import degree_term
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.library.record import ORIGINAL, VERBATIM_FIELDS, Record
from pandoc_gbt.library.wrapping import closed_up_at_tags
from pandoc_gbt.tex.from_html import to_tex

TITLE_FIELDS = frozenset({"title", "booktitle", "eventtitle", "series"})


def field_value(field: str, text: str, keep_capitals: bool = False) -> str:
    """Tidy text as the value of `field`."""
    if field in VERBATIM_FIELDS:
        # A stray brace would end the field when the record is written to a .bib file.
        return text.replace("{", "%7B").replace("}", "%7D")
    if field in ("pages", "volume", "number"):
        text = text.replace("--", "-")
    if field == "pages":
        text = text.replace("~", "-")
    return to_tex(text, keep_capitals and field.removeprefix(ORIGINAL) in TITLE_FIELDS)


def with_plain_markup(text: str) -> str:
    """Text that may come from a publisher's XML, with none but Zotero's tags."""
    from pandoc_gbt.tex.publishers import as_simple_tags

    return as_simple_tags(closed_up_at_tags(text))


def thesis_type(degree: str) -> str:
    term = degree_term(degree, "")[0]
    return {"doctoral": "phdthesis", "masters": "mastersthesis"}.get(term, "thesis")


def check_length(text: str, file: str, line: int, key: str) -> None:
    if len(text) > limits.MAX_FIELD_CHARACTERS:
        raise GbtError(
            Problem("field-too-long", file, line, key, limit=limits.MAX_FIELD_CHARACTERS)
        )


def with_key(record: Record, key: str) -> Record:
    """A copy of a record under the key that was generated for it."""
    problems = tuple(problem.changed(key=key) for problem in record.problems)
    return record._replace(key=key, fields=dict(record.fields), problems=problems)
