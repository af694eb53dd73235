"""The elements that GB/T and GOST entries form alike."""

from __future__ import annotations

import re

from pandoc_gbt.base.punctuation import bracketed, join
from pandoc_gbt.base.richtext import Text
from pandoc_gbt.base.terms import Terms
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.works.language import is_cjk_language
from pandoc_gbt.works.work import Work


class CommonElements:
    def __init__(self, work: Work, settings: Settings, terms: Terms) -> None:
        self.work, self.settings, self.terms = work, settings, terms
        self.edition = settings.style.edition

    def term(self, name: str) -> str:
        return self.terms.get(name, self.work.language)

    def emphasised(self, text: Text, wanted: bool) -> Text:
        """Set a part in italics, unless it is Chinese, which has none."""
        return text.emphasised() if wanted and not is_cjk_language(self.work.language) else text

    def country_code(self, field: str) -> str:
        """Read one of biblatex's keywords for a patent's country, such as `countrycn`."""
        keyword = re.fullmatch("country([a-z]{2})", self.work.plain(field))
        return keyword[1].upper() if keyword else ""

    def imprint_with_unknowns(self, place: Text, publisher: Text, colon: str) -> Text:
        """Give place and publisher. What is missing is said in brackets: one pair, if both are."""
        no_place, no_publisher = self.term("no-place"), self.term("no-publisher")
        if not (place or publisher):
            return bracketed(join(colon, (no_place, no_publisher)))
        return join(colon, (place or bracketed(no_place), publisher or bracketed(no_publisher)))
