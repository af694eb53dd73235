"""Names in a heading (Орлов П. И.) and in a statement of responsibility (П. И. Орлов)."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.base.terms import Terms
from pandoc_gbt.library.names.parse import Names, Person
from pandoc_gbt.settings.styles import StyleName
from pandoc_gbt.styles.names import abridged
from pandoc_gbt.works.work import Work

_MOST_IN_HEADING = 3
# A list of helpers is given whole up to four names, and cut to three beyond that.
_MOST_LISTED, _KEPT = 4, 3
_TYPED_INITIALS = re.compile(r"(?:[^\W\d_]{1,3}\.[-\s]?)+")


def initials(person: Person) -> str:
    """Give the initials. Typed ones keep their letters, since Дж. and Yu. each spell one sound."""
    given = person.given
    if _TYPED_INITIALS.fullmatch(given) and given.istitle():
        return re.sub(r"\.\s?(?=\w)", ".\u00a0", given)
    groups = ("-".join(f"{letter}." for letter in group) for group in person.initials())
    return "\u00a0".join(groups)


def surname_first(person: Person, comma: bool = False) -> str:
    surname = "\u00a0".join(filter(None, (person.surname, person.suffix)))
    return (",\u00a0" if comma else "\u00a0").join(filter(None, (surname, initials(person))))


def initials_first(person: Person) -> str:
    name = "\u00a0".join(filter(None, (initials(person), person.surname)))
    return f"{name}, {person.suffix}" if person.suffix else name


def heading_names(names: Names, style: StyleName) -> Names:
    """The authors, if they are few enough to head the entry."""
    fit = "l" in style.variant or len(names.people) + names.others <= _MOST_IN_HEADING
    return names if fit else Names()


class NameLists:
    """The lists of names in one entry."""

    def __init__(self, work: Work, style: StyleName, terms: Terms) -> None:
        self.work, self.style, self.terms = work, style, terms
        self.is_long = "l" in style.variant
        self.authors = work.names("author")

    def heading(self) -> str:
        names = heading_names(self.authors, self.style)
        shown = [surname_first(person, self.style.edition != "2008") for person in names.people]
        if self.is_long or self.style.edition == "2008":
            return self._listed(shown, names.others)
        return "".join(shown[:1])

    def authors_after_title(self) -> str:
        """Give the authors. 7.1 and 7.80 repeat those of the heading, and 7.0.5 does not."""
        named = self.style.edition == "2008" and heading_names(self.authors, self.style)
        return "" if named else self.all(self.authors)

    def all(self, names: Names) -> str:
        if self.style.edition == "780" and not self.is_long:
            return self.some(names)
        return self._listed([*map(initials_first, names.people)], names.others)

    def some(self, names: Names) -> str:
        if self.is_long:
            return self.all(names)
        people, cut = abridged(names, _MOST_LISTED - names.others, _KEPT)
        return self._listed([*map(initials_first, people)], cut)

    def in_role(self, role: str, field: str = "") -> str:
        """Name people in a role: "под ред. П. И. Орлова". The role is the default field."""
        names = self.some(self.work.names(field or role))
        return self.terms.counted(role, self.work.language, names) if names else ""

    def _listed(self, shown: Sequence[str], cut: bool) -> str:
        """Commas part the names, with no "и" before the last (7.1, 5.2.6.4)."""
        if not (cut and shown):
            return ", ".join(shown)
        et_al = self.terms.get("et-al", self.work.language)
        return f"{', '.join(shown)} " + (f"[{et_al}]" if self.style.edition == "2003" else et_al)
