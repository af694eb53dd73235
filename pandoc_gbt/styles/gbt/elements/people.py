"""Those who made a work."""

from __future__ import annotations

from pandoc_gbt.base.richtext import EMPTY, ITALIC, Part, Run, Text
from pandoc_gbt.library.names.parse import Names
from pandoc_gbt.settings.name_rules import NameForm
from pandoc_gbt.styles.gbt.elements.values import EntryValues, Formats, condition, element
from pandoc_gbt.styles.names import abridged, format_person, limits, listed

_USUAL = {capitals: NameForm(capitals=capitals) for capitals in (False, True)}


@element("主要责任者 作者 著者 专利申请者", people=lambda of: of.work.creators)
def author(of: EntryValues, formats: Formats) -> Part:
    if names := of.work.creators:
        return _printed(of, names, "author")
    return of.style.anonymous(of.work) if of.style.system == "author-year" else ""


def _editors(of: EntryValues) -> Names:
    """In a line with a container they are the container's; in any other, the work's own."""
    unused = of.work.has("bookauthor") if of.is_part else "booktitle" in of.in_line
    return Names() if unused else of.work.names("editor")


@element("编者 专著主要责任者", people=_editors, fields="editor bookauthor")
def editor(of: EntryValues, formats: Formats) -> Part:
    if of.is_part and of.work.has("bookauthor"):
        return _printed(of, of.work.names("bookauthor"), "editor")
    return EMPTY if edited(of) and "author" in of.printed else _printed(of, _editors(of), "editor")


@element("其他责任者 译者", people=lambda of: of.work.names("translator"), fields="translator")
def translator(of: EntryValues, formats: Formats) -> Part:
    return _printed(of, of.work.names("translator"), "translator")


@condition
def edited(of: EntryValues) -> bool:
    return of.work.has("editor") and of.work.creators is of.work.names("editor")


def _printed(of: EntryValues, names: Names, role: str) -> Text:
    if not names:
        return EMPTY
    settings, comma = of.settings, of.marks.comma
    rules = of.style.name_rules(role, of.language)
    people, cut = abridged(names, *limits(rules, settings.max_bib_names, settings.min_bib_names))
    shown: list[str] = []
    for person in people:
        form = (rules.later if shown else None) or rules.form or _USUAL[settings.uppercase_family]
        if rules.form and settings.overrides("uppercase-family", "names"):
            form = form._replace(capitals=settings.uppercase_family)
        name = format_person(person, form, settings)
        if person.suffix:
            name += comma + (person.suffix if form.dot else person.suffix.rstrip("."))
        shown.append(str(of.converted(Text(name))) if person.whole and not name.isalpha() else name)
    if not cut:
        return listed(shown, rules, comma, of.term("and") if settings.bib_final_and else "")
    between = rules.between or comma
    et_al = Run(of.term("et-al"), ITALIC if rules.italic_et_al else 0)
    before = between if rules.before_et_al is None else rules.before_et_al
    return Text(between.join(shown) + before, et_al)
