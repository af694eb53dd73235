"""The layouts of <citation> or <bibliography>: CSL-M has one for each language."""

from __future__ import annotations

from pandoc_gbt.styles.csl.context import Cite, Context, Reference
from pandoc_gbt.styles.csl.output import Runs
from pandoc_gbt.styles.csl.render import Compiler
from pandoc_gbt.styles.csl.scope import Scope
from pandoc_gbt.styles.csl.stylesheet import Stylesheet
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.works.language import is_cjk_language


class CslLayout:
    def __init__(self, element: Element, scope: Scope, compiler: Compiler) -> None:
        # Unlike any other element's, its look includes its affixes.
        self.scope = scope = scope.inside(element)
        self.prefix, self.suffix = (scope.runs(element.get(side)) for side in ("prefix", "suffix"))
        self.delimiter = element.get("delimiter")
        children = element.children
        if scope.section.get("second-field-align"):
            # The first field stands apart, in the margin.
            children = [*children[:1], Element("text", {"value": " "}), *children[1:]]
        self.render = compiler.sequence(children, scope, [])


class Section:
    def __init__(self, element: Element, style: Stylesheet, own_words: bool) -> None:
        """With `own_words`, a work that has no layout of its own still gets its own locale."""
        self.element, self.style, self._own_words = element, style, own_words
        self.compiler = Compiler()
        self._layouts: dict[str, CslLayout] = {}

    def layout(self, reference: Reference) -> CslLayout:
        language = reference.variables.work.language
        if language not in self._layouts:
            element, locale = self._choice(language)
            scope = Scope(self.style, self.element, self.style.locale(locale))
            self._layouts[language] = CslLayout(element, scope, self.compiler)
        return self._layouts[language]

    def _choice(self, language: str) -> tuple[Element, str]:
        layouts, default = self.element.all("layout"), self.style.default_locale
        general = next((layout for layout in layouts if not layout.get("locale")), None)
        # As in Zotero, the general layout is that of the style's own language.
        if general and default.partition("-")[0] == language:
            return general, default
        # To a Chinese style, "en" stands for every Western language, and "zh" for Japanese too.
        western = not is_cjk_language(language) and default.startswith("zh")
        for wanted in (language, "en" if western else "zh" if language == "ja" else ""):
            for layout in layouts:
                tags = layout.get("locale").split()
                if any(tag.partition("-")[0] == wanted for tag in tags):
                    return layout, tags[0]
        return general or self.element.child("layout"), language if self._own_words else default

    def render(self, cite: Cite) -> tuple[Runs, Context]:
        context = Context(cite)
        return self.layout(cite.reference).render(context), context
