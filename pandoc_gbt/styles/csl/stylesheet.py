"""A checked style: its parts, and what can be said of it as a whole."""

from __future__ import annotations

from pandoc_gbt.base.problems import Report
from pandoc_gbt.styles.csl.locales import Locale
from pandoc_gbt.styles.csl.tree import Element
from pandoc_gbt.styles.csl.validate import Validator


class Stylesheet:
    def __init__(self, root: Element, file: str, report: Report) -> None:
        self.root, self.file = root, file
        self.macros = {macro.get("name"): macro for macro in root.all("macro")}
        validator = Validator(self.macros, file, report)
        validator.check(root)
        # The variables that it prints, and the tests `position` and `disambiguate`.
        self.uses = validator.used
        self.citation = root.child("citation")
        self.bibliography = root.find("bibliography")
        self.default_locale = root.get("default-locale") or (
            # The general layout beside an English one is for Chinese.
            "zh-CN" if "en" in self.layout_languages else "en-US"
        )
        self.has_notes = root.get("class") == "note"
        self._locales: dict[str, Locale] = {}

    def locale(self, tag: str) -> Locale:
        if tag not in self._locales:
            self._locales[tag] = Locale(tag, self.root.all("locale"))
        return self._locales[tag]

    @property
    def layout_languages(self) -> set[str]:
        """The languages that have a layout of their own."""
        layouts = (layout for part in self.root.children for layout in part.all("layout"))
        return {tag.partition("-")[0] for layout in layouts for tag in layout.get("locale").split()}

    @property
    def hangs(self) -> bool:
        """Whether an entry's later lines are set in, as they are in a list that we add."""
        listing = self.bibliography
        return listing is None or (
            listing.get("hanging-indent") == "true" or "second-field-align" in listing.attributes
        )

    def cites_by(self, variable: str) -> bool:
        """Whether citations may print the variable."""
        pending, seen = self.citation.all("layout"), set()
        while pending:
            for element in pending.pop().walk():
                if element.get("variable") == variable and element.tag in ("text", "number"):
                    return True
                if (macro := element.get("macro")) in self.macros and macro not in seen:
                    seen.add(macro)
                    pending.append(self.macros[macro])
        return False
