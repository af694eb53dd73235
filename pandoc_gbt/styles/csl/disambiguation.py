"""Tell apart works whose citations would be equal: by given names, more names, or letters."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from pandoc_gbt.base.numerals import letters
from pandoc_gbt.styles.csl.context import Cite, Context, Detail, Reference
from pandoc_gbt.styles.csl.layouts import Section
from pandoc_gbt.styles.csl.output import string
from pandoc_gbt.styles.csl.person import initials
from pandoc_gbt.styles.csl.values import Name

Group = list[Reference]
Change = Callable[[Reference], Detail]
# A work must be recognisable in its shortest form.
_LATER = frozenset({"subsequent"})


def disambiguate(references: Sequence[Reference], citation: Section) -> None:
    """Tell cites apart. `references` are in the order of the list, which the letters follow."""
    methods = (f"disambiguate-add-{name}" for name in ("names", "givenname", "year-suffix"))
    if any(map(citation.element.flag, methods)) or "disambiguate" in citation.style.uses:
        _Disambiguation(citation).run(list(references))


class _Disambiguation:
    def __init__(self, citation: Section) -> None:
        self._citation, element = citation, citation.element
        self._adds_names = element.flag("disambiguate-add-names")
        self._adds_given = element.flag("disambiguate-add-givenname")
        self._rule = element.get("givenname-disambiguation-rule", "by-cite")
        self._levels = (1,) if self._rule.endswith("initials") else (1, 2)
        self._shown: dict[Reference, tuple[str, Context]] = {}

    def run(self, references: Group) -> None:
        self._shown = {each: self._render(each, each.detail) for each in references}
        if self._adds_given and self._rule != "by-cite":
            self._tell_namesakes_apart(references)
        for group in self._equal(references):
            self._resolve(group)
        if self._citation.element.flag("disambiguate-add-year-suffix"):
            for group in self._equal(references):
                for index, reference in enumerate(group):
                    reference.year_suffix = letters(index + 1)

    def _render(self, reference: Reference, detail: Detail) -> tuple[str, Context]:
        context = Context(Cite(reference, position=_LATER), detail)
        # The day on which a work was read does not tell it from another.
        context.spent = frozenset({"accessed"})
        return string(self._citation.layout(reference).render(context)), context

    def _equal(self, references: Group) -> list[Group]:
        groups: dict[str, Group] = {}
        for reference in references:
            groups.setdefault(self._shown[reference][0], []).append(reference)
        return [group for text, group in groups.items() if text and len(group) > 1]

    def _names(self, reference: Reference, count: int = 0) -> list[Name]:
        """Those that it shows, or would show at `count`, and that may be expanded."""
        lists = self._shown[reference][1].lists
        names = [name for names, shown in lists for name in names[: max(shown, count)]]
        return names[:1] if self._rule.startswith("primary") else names

    def _tell_namesakes_apart(self, references: Group) -> None:
        """Also in citations that differ anyway."""
        families: dict[tuple[str, str], set[str]] = {}
        for name in (name for reference in references for name in self._names(reference)):
            families.setdefault((name.particle, name.family), set()).add(_given(name.given, 2))

        def level(name: Name) -> int:
            others = families[name.particle, name.family] - {_given(name.given, 2)}
            for each in self._levels if others else ():
                if _given(name.given, each) not in {_given(other, each) for other in others}:
                    return each
            return 0

        for reference in references:
            if given := {name: n for name in self._names(reference) if (n := level(name))}:
                reference.detail = Detail(given=given)
                self._shown[reference] = self._render(reference, reference.detail)

    def _resolve(self, group: Group) -> None:
        """Keep the first change that splits the group, and go on with what is still equal."""
        pending = [group]
        while pending:
            group = pending.pop()
            for change in self._changes(group):
                shown = {each: self._render(each, change(each)) for each in group}
                if len({text for text, _ in shown.values()}) > 1:
                    self._shown |= shown
                    for reference in group:
                        reference.detail = shown[reference][1].detail
                    pending += self._equal(group)
                    break

    def _changes(self, group: Group) -> Iterator[Change]:
        """From the least to the greatest."""
        lists = [[n for names, _ in self._shown[each][1].lists for n in names] for each in group]
        # Where all have the same name, showing more of it cannot help.
        visible = (len(self._names(each)) for each in group)
        longest = max(map(len, lists) if self._adds_names else visible)
        places = [n for n in range(longest) if len({tuple(x[n : n + 1]) for x in lists}) > 1]
        for place in places:
            count = place + 1 if self._adds_names else 0
            if self._adds_names:
                # An "et al." in the place of the name that differs may be enough.
                yield self._expansion(place, 0, place)
                yield self._expansion(place, 0, count)
            for level in self._levels if self._adds_given else ():
                yield self._expansion(place, level, count)
        met = max(self._shown[each][1].tests_met for each in group)
        yield from map(_with_tests, range(group[0].detail.tests + 1, met + 1))

    def _expansion(self, place: int, level: int, count: int) -> Change:
        def change(reference: Reference) -> Detail:
            detail, names = reference.detail, self._names(reference, count)[place : place + 1]
            given = {name: max(level, detail.given.get(name, 0)) for name in names}
            return Detail(max(count, detail.names), {**detail.given, **given}, detail.tests)

        return change


def _with_tests(count: int) -> Change:
    return lambda reference: reference.detail._replace(tests=count)


def _given(given: str, level: int) -> str:
    """However its initials were typed."""
    return initials(given, ". ", abridge=level == 1, hyphen=True)
