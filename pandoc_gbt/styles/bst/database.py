"""Works as the entries that a running style reads."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from pandoc_gbt.library.names.parse import Person
from pandoc_gbt.styles.bibtex.classic import as_classic
from pandoc_gbt.styles.bst.bytemap import to_bytes, to_text
from pandoc_gbt.tex.escapes import escape_tex
from pandoc_gbt.works.work import Work


class Item(NamedTuple):
    """All its strings are mapped bytes."""

    work: Work
    number: int
    key: str
    type: str
    fields: dict[str, str]
    # What the style keeps for this entry.
    variables: dict[str, int | str]


def read_items(
    works: Sequence[Work], macros: Mapping[str, str], types: Container[str], known: Sequence[str]
) -> list[Item]:
    """Give a style its entries. `types` and `known` are the types and fields that it declares."""
    macros = {name: to_text(value) for name, value in macros.items()}
    keys = {work.key for work in works}
    items = []
    for number, work in enumerate(works):
        classic = as_classic(work, macros, types, known)
        fields = {name: classic.fields[name] for name in known if name in classic.fields}
        for name in fields.keys() & {"author", "editor", "translator"}:
            if (names := work.names(name)).guessed:
                fields[name] = " and ".join(names.each(_as_typed, "others"))
        # BibTeX hides the link to a parent that is not listed.
        fields.pop("crossref", None)
        if work.parent and work.parent is not work and work.parent.key in keys:
            fields["crossref"] = work.parent.key
        mapped = {name: to_bytes(value) for name, value in fields.items()}
        # BibTeX's type$ is empty for a type that the style has no function for.
        entry_type = classic.type if classic.type in types else ""
        items.append(Item(work, number, to_bytes(work.key), entry_type, mapped, {}))
    return items


def preamble_of(works: Sequence[Work]) -> str:
    # Each library's preamble includes those of the libraries before it.
    return to_bytes(max((work.record.preamble for work in works), key=len, default=""))


def _as_typed(person: Person) -> str:
    """For a list that was not parted by `and`, which alone a style understands."""
    if person.whole:
        name = escape_tex(person.family)
        return f"{{{name}}}" if " " in name else name
    return escape_tex(", ".join(filter(None, (person.surname, person.suffix, person.given))))
