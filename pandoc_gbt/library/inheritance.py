"""What an entry takes from the parent that its `crossref` names, by biblatex's rules."""

from __future__ import annotations

from pandoc_gbt.library.record import ORIGINAL, Record, synonyms

# They describe the parent itself, never its parts.
_NOT_INHERITED = frozenset(
    "crossref xref xdata ids entryset key sortkey sortname presort label shorthand shorthandintro"
    " options execute related relatedtype relatedstring relatedoptions mark entrytypeid usera"
    " entrysubtype translation shorttitle sorttitle indextitle indexsorttitle subtitle"
    " titleaddon".split()
)
_PARTS = frozenset(
    "inbook bookinbook suppbook incollection suppcollection inproceedings conference inreference"
    " chapter".split()
)


def with_offered(fields: dict[str, str], offered: dict[str, str]) -> dict[str, str]:
    """Give a record those of the offered fields that it has under no name."""
    return fields | {
        name: value
        for name, value in offered.items()
        if name != "ids" and synonyms(name).isdisjoint(fields)
    }


def bequest(parent: Record, child: Record) -> dict[str, str]:
    """The parent's fields, under the names that they have in a part of it."""
    fields = {name: value for name, value in parent.fields.items() if name not in _NOT_INHERITED}
    if "date" in child.fields:
        fields = {name: value for name, value in fields.items() if name not in ("month", "day")}
    whole = _whole(parent, child) if "title" in child.fields and "title" in fields else ""
    if not whole:
        return fields
    for prefix in ("", ORIGINAL):
        title = prefix + ("journal" if whole == "journal" else f"{whole}title")
        if prefix + "title" in fields:
            own = fields.pop(prefix + "title")
            if synonyms(title).isdisjoint(fields):
                fields[title] = own
    named = "journal" if whole == "journal" else f"{whole}title"
    if fields.get(named) == parent.fields["title"] and synonyms(named).isdisjoint(child.fields):
        for part in parent.fields.keys() & {"subtitle", "titleaddon"}:
            fields.setdefault(whole + part, parent.fields[part])
    if child.type in _PARTS and "author" in fields:
        fields.setdefault("bookauthor", fields["author"])
    return fields


def _whole(parent: Record, child: Record) -> str:
    """How the fields start that hold the parent's title."""
    is_in_volumes = parent.type.startswith("mv")
    if child.type in _PARTS:
        return "main" if is_in_volumes and "booktitle" in child.fields else "book"
    if parent.type == "periodical":
        return "journal"
    return "main" if is_in_volumes else ""
