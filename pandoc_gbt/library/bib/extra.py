"""Zotero's Extra field, which its own exports to .bib keep in `note`."""

from __future__ import annotations

import re

from pandoc_gbt.library.csl.convert import fields_of_extra
from pandoc_gbt.library.csl.extra import parse_extra
from pandoc_gbt.library.record import Record, synonyms
from pandoc_gbt.library.wrapping import unwrapped

_SIGNS = {"textbar": "|", "textless": "<", "textgreater": ">", "textasciitilde": "~"}
_ESCAPE = rf"\\({'|'.join(_SIGNS)})\b ?|\\([&%$#_])|[{{}}]"
# A lone line such as `doi: …` or `Status: accepted` may be a remark that is meant to print.
# These labels show that it is none; and these, that it fills a field as well.
_NO_REMARK = r"(?i)original-|tex\.|citation.key|type: [a-z-]+$|issued|cstr|pages?:|\w+-\w+:"
_ALSO_A_FIELD = r"DOI: 10\.\S+$|(?:Number|Version Number|Publisher|Place|Volume|Issue|Type): "


def with_extra(record: Record, note: str) -> Record:
    """Fill the fields that an entry lacks from the lines of its `note`, which is as typed."""
    lines = {line: _as_text(line) for line in map(str.strip, note.split("\n")) if line}
    readable = [text for text in lines.values() if "\\" not in text]
    extra = parse_extra("\n".join(readable))
    if not (extra.variables or extra.tex_fields):
        return record
    is_remark = len(lines) == 1 and not re.match(_NO_REMARK, readable[0])
    if is_remark and not re.match(_ALSO_A_FIELD, readable[0]):
        return record._replace(variables=extra.variables)
    given = fields_of_extra(extra, record)
    fields = dict(record.fields)
    if "issued" in extra.variables:
        fields = {name: value for name, value in fields.items() if name not in synonyms("date")}
    for name in extra.tex_fields:
        fields.pop(name, None)
    stated = set(fields)
    fields |= {name: value for name, value in given.fields.items() if not stated & synonyms(name)}
    remarks = [
        line
        for line, text in lines.items()
        if is_remark or "\\" in text or parse_extra(text).remarks
    ]
    fields["note"] = " ".join(unwrapped("\n".join(remarks), "note").split())
    fields["note"] = extra.tex_fields.get("note", fields["note"])
    fields = {name: value for name, value in fields.items() if value}
    return record._replace(type=given.type, fields=fields, variables=given.variables)


def _as_text(tex: str) -> str:
    if tex.count("{") != tex.count("}"):
        return f"\\{tex}"  # part of a longer group, which has to stay whole
    return re.sub(_ESCAPE, lambda sign: _SIGNS.get(sign[1]) or sign[2] or "", tex)
