"""The unit and the number of a cited place that is no page, as in "chap. 3" or 第3章."""

from __future__ import annotations

import re
from functools import cache

from pandoc_gbt.styles.csl.locales import Locale
from pandoc_gbt.styles.csl.stylesheet import Stylesheet

_LABELS = (
    "page chapter section volume paragraph figure table line note book column folio issue opus part"
    " sub-verbo verse act appendix article-locator canon elocation equation rule scene supplement"
    " title-locator".split()
)
_USUAL = {"ch": "chapter", "chap": "chapter", "chaps": "chapter", "para": "paragraph"} | {
    "图": "figure", "表": "table", "条": "article-locator", "款": "paragraph", "卷": "volume",
    "章": "chapter", "节": "section", "册": "book", "段": "paragraph", "行": "line",
}  # fmt: skip


def read_locator(typed: str, style: Stylesheet) -> tuple[str, str]:
    """The label and the number; or no label, and all that was typed."""
    parts = re.fullmatch(
        r"第?\s?([^\d\s]*)\s?(\d[\d.,–&\s-]*[a-z]?|(?<=\s)[ivxlcIVXLC]+)\s?(\D?)", typed
    )
    if parts and not (parts[1] and parts[3]):
        word = (parts[1] or parts[3]).lower().rstrip(".")
        locales = (style.locale(tag) for tag in (style.default_locale, "en-US"))
        labels = (_labels(locale).get(word) for locale in locales)
        if label := _USUAL.get(word) or next(filter(None, labels), ""):
            return label, parts[2].strip()
    return "", typed


@cache
def _labels(locale: Locale) -> dict[str, str]:
    """By the words for them."""
    return {
        word.lower().rstrip("."): label
        for label in reversed(_LABELS)
        for form in ("long", "short", "symbol")
        for plural in (False, True)
        if (word := locale.term(label, form, plural))
    }
