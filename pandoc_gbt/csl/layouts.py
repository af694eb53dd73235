"""The layouts of <citation> or <bibliography>: CSL-M has one for each language."""

from __future__ import annotations

from pandoc_gbt.csl.context import Cite, Context, Detail, Reference
from pandoc_gbt.csl.output import Runs
from pandoc_gbt.csl.render import Compiler
from pandoc_gbt.csl.scope import Scope
from pandoc_gbt.csl.stylesheet import Stylesheet
from pandoc_gbt.csl.tree import Element


class Layout:
    def __init__(self, element: Element, scope: Scope, compiler: Compiler) -> None:
        # Unlike any other element's, its look includes its affixes.
        self.scope = scope = scope.inside(element)
        self.prefix, self.suffix = (scope.runs(element.get(side)) for side in ("prefix", "suffix"))
        self.delimiter = element.get("delimiter")
        self.render = compiler.sequence(element.children, scope, [])


class Section:
    def __init__(self, element: Element, style: Stylesheet, own_words: bool) -> None:
        """With `own_words`, a work that has no layout of its own still gets its own locale."""
        self.element, self.style, self._own_words = element, style, own_words
        self.compiler = Compiler()
        self._layouts: dict[str, Layout] = {}

    def layout(self, reference: Reference) -> Layout:
        return self.layout_for(reference.variables.work.language)

    def layout_for(self, language: str) -> Layout:
        if language not in self._layouts:
            element, locale = self._choice(language)
            scope = Scope(self.style, self.element, self.style.locale(locale))
            self._layouts[language] = Layout(element, scope, self.compiler)
        return self._layouts[language]

    def _choice(self, language: str) -> tuple[Element, str]:
        layouts, default = self.element.all("layout"), self.style.default_locale
        is_default = default.partition("-")[0] == language
        # A Chinese style's "en" means every Western language, as its users tag them all so.
        western = language not in ("zh", "ja", "ko", "") and default.startswith("zh")
        for wanted in (language, "en") if western else (language,):
            for layout in layouts:
                tags = layout.get("locale").split()
                if any(tag.partition("-")[0] == wanted for tag in tags):
                    return layout, default if is_default and tags[0] == language else tags[0]
        general = (layout for layout in layouts if not layout.get("locale"))
        layout = next(general, layouts[-1] if layouts else Element("layout", {}))
        return layout, language if self._own_words and language and not is_default else default

    def render(self, cite: Cite, detail: Detail | None = None) -> tuple[Runs, Context]:
        context = Context(cite, detail)
        return self.layout(cite.reference).render(context), context
