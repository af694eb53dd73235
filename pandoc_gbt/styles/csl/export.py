"""A work as a CSL JSON item, for other programs to read."""

from __future__ import annotations

from pandoc_gbt.base import richtext
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.csl.values import Date, Name
from pandoc_gbt.styles.csl.variables import DATE_VARIABLES, NAME_VARIABLES, Variables
from pandoc_gbt.works.work import Work

_SPELLINGS = {
    name.lower().replace("_", "-"): name
    for name in "URL DOI CSTR ISBN ISSN PMID PMCID archive_location archive_collection"
    " journalAbbreviation shortTitle".split()
}
_TAGS = (
    (richtext.KEEP_CASE, '<span class="nocase">{}</span>'),
    (richtext.SMALL_CAPS, '<span style="font-variant:small-caps;">{}</span>'),
    (richtext.SUPERSCRIPT, "<sup>{}</sup>"),
    (richtext.SUBSCRIPT, "<sub>{}</sub>"),
    (richtext.ITALIC, "<i>{}</i>"),
    (richtext.BOLD, "<b>{}</b>"),
)
_NAME_PARTS = ("family", "given", "non-dropping-particle", "dropping-particle", "suffix")


def csl_item(work: Work, settings: Settings | None = None) -> dict[str, object]:
    variables, item = Variables(work, settings), dict[str, object]()
    for variable in variables.present():
        value: object
        if variable in NAME_VARIABLES:
            value = [_name(name) for name in variables.names(variable)]
        elif variable in DATE_VARIABLES:
            value = (date := variables.date(variable)) and _date(date)
        else:
            value = _tagged(variables.text(variable))
        if value:
            item[_SPELLINGS.get(variable, variable)] = value
    # Styles choose a layout by this code.
    language = {"language": work.language} if len(work.language) == 2 else {}
    return item | language | {"id": work.key, "type": variables.type}


def _name(name: Name) -> dict[str, str]:
    if name.whole:
        return {"literal": name.family}
    return {part: text for part, text in zip(_NAME_PARTS, name[:5], strict=True) if text}


def _date(date: Date) -> dict[str, object]:
    if date.literal:
        return {"literal": date.literal}
    ends = (date.start, date.end) if date.end else (date.start,)
    parts = [[year, *filter(None, rest)] for year, *rest in ends]
    extras = {"circa": date.circa, "season": date.season}
    return {"date-parts": parts} | {name: value for name, value in extras.items() if value}


def _tagged(text: Text) -> str:
    pieces = []
    for run in text.runs:
        piece = run.text
        for mark, tag in _TAGS:
            piece = tag.format(piece) if run.marks & mark else piece
        pieces.append(piece)
    return "".join(pieces)
