"""Compile elements into functions. Each is compiled when a work first needs it."""

from __future__ import annotations

from collections.abc import Sequence

from pandoc_gbt.styles.csl.conditions import Test, compile_condition
from pandoc_gbt.styles.csl.context import Context, Render
from pandoc_gbt.styles.csl.dates import compile_date
from pandoc_gbt.styles.csl.names import compile_names
from pandoc_gbt.styles.csl.numbers import compile_label
from pandoc_gbt.styles.csl.output import Runs
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.text import compile_text
from pandoc_gbt.styles.csl.tree import Element


class Compiler:
    def __init__(self) -> None:
        self._macros: dict[tuple[str, Scope], Render] = {}

    def element(self, element: Element, scope: Scope) -> Render:
        tag = element.tag
        if tag == "text" and "macro" in element.attributes:
            macro = self.macro(element.get("macro"), scope.inside(element))
            return scope.decorated(element, macro)
        if tag in ("text", "number"):
            return compile_text(element, scope)
        if tag == "group":
            inner = scope.inside(element)
            content = self.sequence(element.children, inner, inner.runs(element.get("delimiter")))
            return scope.decorated(element, _grouped(content))
        if tag == "names":
            return compile_names(element, scope, self.element)
        if tag == "date":
            return compile_date(element, scope)
        if tag == "label":
            return compile_label(element, scope)
        return self._choose(element, scope, []) if tag == "choose" else lambda _: []

    def macro(self, name: str, scope: Scope) -> Render:
        if name not in scope.style.macros:
            return lambda _: []
        scope = scope._replace(names=None)
        if (name, scope) not in self._macros:
            content = self.sequence(scope.style.macros[name].children, scope, [])
            self._macros[name, scope] = _grouped(content)
        return self._macros[name, scope]

    def sequence(self, elements: Sequence[Element], scope: Scope, delimiter: Runs) -> Render:
        """Make a renderer of children, whose delimiter also parts those of a <choose>."""
        renders = [
            self._choose(each, scope, delimiter)
            if each.tag == "choose"
            else self.element(each, scope)
            for each in elements
        ]
        if len(renders) == 1:
            return renders[0]

        def sequence(context: Context) -> Runs:
            runs: Runs = []
            for render in renders:
                if part := render(context):
                    if runs:
                        runs += delimiter
                    runs += part
            return runs

        return sequence

    def _choose(self, element: Element, scope: Scope, delimiter: Runs) -> Render:
        tests: list[tuple[Test, Element]] = [
            (compile_condition(branch, scope), branch)
            for branch in element.children
            if branch.tag in ("if", "else-if", "else")
        ]
        compiled: dict[Element, Render] = {}

        def choose(context: Context) -> Runs:
            for test, branch in tests:
                if test(context):
                    if branch not in compiled:
                        compiled[branch] = self.sequence(branch.children, scope, delimiter)
                    return compiled[branch](context)
            return []

        return choose


def _grouped(content: Render) -> Render:
    """Nothing, if it asks for variables and all are empty."""

    def group(context: Context) -> Runs:
        asked, found = context.asked, context.found
        runs = content(context)
        if not runs or (context.found == found and context.asked > asked):
            return []
        context.found += 1
        return runs

    return group
