"""<names>: lists of names with "and", "et al." and a role, and what stands in for them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from pandoc_gbt.base.characters import is_cjk, is_wide
from pandoc_gbt.base.richtext import Run
from pandoc_gbt.library.csl.values import variable_name
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.output import AUTHOR, NAME, Runs, joined, string
from pandoc_gbt.styles.csl.person import PersonFormat
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.values import OTHERS, Name

Compile = Callable[[Element, Scope], Render]
# The attributes of <name>, by the names that they have where they are inherited from.
_INHERITED = {"name-form": "form", "name-delimiter": "delimiter"} | {
    name: name
    for name in "and delimiter-precedes-et-al delimiter-precedes-last et-al-min et-al-use-first"
    " et-al-use-last et-al-subsequent-min et-al-subsequent-use-first initialize initialize-with"
    " name-as-sort-order sort-separator".split()
}


def _options(name: Element, scope: Scope) -> dict[str, str]:
    inherited = ((own, scope.option(outer)) for outer, own in _INHERITED.items())
    options = {own: value for own, value in inherited if value is not None} | name.attributes
    for limit in ("min", "use-first", "use-last"):
        if scope.key and (value := scope.key.get(f"names-{limit}")):
            options[f"et-al-{limit}"] = value
    return options


class _List:
    """The names of one variable."""

    def __init__(self, names: Element, scope: Scope) -> None:
        name, et_al = names.child("name"), names.child("et-al")
        self._options = options = _options(name, scope)
        self.counts = options.get("form") == "count"
        self._decorate = scope.decorator(name)
        self._scope = inner = scope.inside(name)
        self._person = PersonFormat(names, options, inner)
        self._delimiter = inner.runs(options.get("delimiter", ", "))
        self._et_al = scope.inside(et_al).runs(scope.locale.term(et_al.get("term", "et-al")))
        self._decorate_et_al = scope.decorator(et_al)
        self._and = {"text": scope.locale.term("and"), "symbol": "&"}.get(options.get("and", ""))
        first = [int(options.get(f"et-al-{limit}", 0)) for limit in ("min", "use-first")]
        later = [
            int(options.get(f"et-al-subsequent-{limit}", usual))
            for limit, usual in zip(("min", "use-first"), first, strict=True)
        ]
        self._limits = (first, later)
        self._in_citation = scope.section.tag != "bibliography" and not scope.key
        self._repeat_mark = scope.section.attributes.get("subsequent-author-substitute")
        self._repeat_rule = scope.section.get("subsequent-author-substitute-rule", "complete-all")

    def count(self, names: Sequence[Name], context: Context) -> int:
        """How many of them are shown."""
        least, kept = self._limits["subsequent" in context.cite.position]
        known = len(names) - (names[-1] == OTHERS)
        abridged = "et-al-use-first" in self._options and not context.cite.all_names
        if not (abridged and 0 < least <= len(names)):
            return known
        return min(known, max(kept, context.detail.names if self._in_citation else 0))

    def render(self, names: tuple[Name, ...], context: Context) -> Runs:
        count = self.count(names, context)
        if not count:
            return []
        context.lists.append((names, count))
        shown = [self._one(names, n, context) for n in range(count)]
        last = self._options.get("et-al-use-last") == "true" and names[-1] != OTHERS
        ending = (
            self._one(names, len(names) - 1, context) if last and count + 1 < len(names) else []
        )
        if self._scope.key:
            return joined((*shown, ending), self._scope.runs(" ", NAME))
        if self._repeat_mark is not None and not context.author_names and context.author is None:
            context.author_names = (*map(string, shown), *(["…"] if count < len(names) else []))
            if self._repeat_rule == "complete-all" and self._repeats(context) == count:
                return self._scope.runs(self._repeat_mark) or [*self._scope.runs(" ")]
            repeats = self._repeats(context)
            shown[:repeats] = [self._scope.runs(self._repeat_mark)] * repeats
        if ending:
            runs = (
                joined(shown, self._delimiter) + self._delimiter + self._scope.runs("… ") + ending
            )
        elif count == len(names) > 1 and self._and:
            joint = self._joint("last", names, count - 1, self._and)
            word = self._scope.runs(self._and + _space_beside(self._and[-1]))
            runs = joined(shown[:-1], self._delimiter) + joint + word + shown[-1]
        else:
            runs = joined(shown, self._delimiter)
        runs = self._decorate(runs, context) if self._decorate else runs
        if count < len(names) and self._et_al and not ending:
            decorate = self._decorate_et_al
            runs = runs + self._joint("et-al", names, count, self._et_al[0].text)
            runs += decorate(self._et_al, context) if decorate else self._et_al
        return runs

    def _one(self, names: Sequence[Name], index: int, context: Context) -> Runs:
        name = names[index]
        level = context.detail.given.get(name, 0) if self._in_citation else 0
        return self._person.render(name, self._is_inverted(name, index), level, context)

    def _is_inverted(self, name: Name, index: int) -> bool:
        order = self._options.get("name-as-sort-order")
        return not name.whole and (order == "all" or (order == "first" and index == 0))

    def _joint(self, kind: str, names: Sequence[Name], before: int, word: str) -> Runs:
        """What stands between the `before` first names and the word "and" or "et al."."""
        rule = self._options.get(f"delimiter-precedes-{kind}", "contextual")
        if rule == "after-inverted-name":
            delimited = self._is_inverted(names[before - 1], before - 1)
        else:
            # Chinese puts no comma before 和.
            usual = before > 1 and (kind == "et-al" or not is_cjk(word[0]))
            delimited = rule == "always" or (rule == "contextual" and usual)
        return self._delimiter if delimited else self._scope.runs(_space_beside(word[0]))

    def _repeats(self, context: Context) -> int:
        """How many names give way to the mark for those of the entry before."""
        own, previous = context.author_names, context.previous_names
        if self._repeat_rule.startswith("complete"):
            return len(own) - own.count("…") if own == previous else 0
        pairs = [*zip(own, previous, strict=False), ("", None)]
        same = next(n for n, (one, other) in enumerate(pairs) if one != other or one == "…")
        return min(same, 1) if self._repeat_rule == "partial-first" else same


def _space_beside(character: str) -> str:
    return "" if is_cjk(character) or is_wide(character) or character in " \u00a0,;" else " "


class _Names:
    def __init__(self, element: Element, scope: Scope, compile_element: Compile) -> None:
        self._variables = [variable_name(name) for name in element.get("variable").split()]
        self._decorate = scope.decorator(element)
        self._scope = scope = scope.inside(element)
        self._list = _List(element, scope)
        self._delimiter = scope.runs(
            element.get("delimiter", scope.option("names-delimiter") or "")
        )
        self._label = None if scope.key else element.find("label")
        self._decorate_label = self._label and scope.decorator(self._label)
        tags = [child.tag for child in element.children if child.tag in ("label", "name")]
        self._label_leads = tags[:2] == ["label", "name"]
        self._element, self._compile = element, compile_element
        self._substitutes: list[Render] | None = None

    def render(self, context: Context) -> Runs:
        context.asked += 1
        is_first = context.author is None and not context.substituting
        lists = self._lists(context)
        runs = self._printed(lists, context) if lists else self._substitute(context)
        if runs and is_first:
            runs = context.author = [Run(run[0], run[1] | AUTHOR, *run[2:]) for run in runs]
            if context.cite.suppress_author:
                return []
        return self._decorate(runs, context) if runs and self._decorate else runs

    def _lists(self, context: Context) -> dict[str, tuple[Name, ...]]:
        """By role."""
        lists = {}
        for variable in self._variables:
            if variable not in context.spent and (names := context.variables.names(variable)):
                lists[variable] = names
                context.take(variable)
        same = "editor" in lists and lists["editor"] == lists.get("translator")
        form = self._label.get("form") if self._label else ""
        if same and self._scope.locale.term("editor-translator", form):
            del lists["translator"]
            return {"editor-translator" if k == "editor" else k: v for k, v in lists.items()}
        return lists

    def _printed(self, lists: dict[str, tuple[Name, ...]], context: Context) -> Runs:
        if self._list.counts:
            return self._scope.runs(str(sum(self._list.count(n, context) for n in lists.values())))
        parts = []
        for role, names in lists.items():
            if runs := self._list.render(names, context):
                label = self._role(role, len(names) > 1, context)
                parts.append(label + runs if self._label_leads else runs + label)
        return joined(parts, self._delimiter)

    def _role(self, role: str, several: bool, context: Context) -> Runs:
        if not (label := self._label):
            return []
        plural = {"always": True, "never": False}.get(label.get("plural"), several)
        term = self._scope.locale.term(role, label.get("form", "long"), plural)
        runs = self._scope.inside(label).runs(term)
        return self._decorate_label(runs, context) if runs and self._decorate_label else runs

    def _substitute(self, context: Context) -> Runs:
        if self._substitutes is None:
            children = self._element.child("substitute").children
            scope = self._scope._replace(names=self._element)
            self._substitutes = [self._compile(child, scope) for child in children]
        outer, context.substituting = context.substituting, True
        runs = next(filter(None, (render(context) for render in self._substitutes)), [])
        context.substituting = outer
        if not runs:
            return runs
        context.found += 1
        mark = self._scope.section.attributes.get("subsequent-author-substitute")
        if mark is not None and context.author is None and not context.author_names:
            context.author_names = (string(runs),)
            if context.author_names == context.previous_names:
                return self._scope.runs(mark)
        return runs


def compile_names(element: Element, scope: Scope, compile_element: Compile) -> Render:
    if scope.names and not element.children:
        # It takes the <name>, <et-al> and <label> of the one that it stands in for.
        element = Element("names", element.attributes)
        element.children = [each for each in scope.names.children if each.tag != "substitute"]
    return _Names(element, scope, compile_element).render
