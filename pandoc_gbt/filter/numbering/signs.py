"""What shows, without a walk of the document, how its author means it to be numbered."""

from __future__ import annotations

import re

from pandoc_gbt.pandoc.crossrefs import KINDS

_PREFIX = f"(?i:{'|'.join(sorted(KINDS))})"
_OURS = (
    # An id, a label that stayed text, or a reference.
    rf'\["(?:[A-Za-z]+:|{_PREFIX}-)[^"]+",\[|\{{#|[@＠]\{{?(?:{_PREFIX}[:-]|tab:)'
    r'|\\\\(?:label|(?:eq|[aA]uto|[cC]|sub)?ref)\b|"reference-type"|\["appendix"'
    # A caption that is numbered by hand.
    r'|(?:"Plain","c":|\]\],)\[\{"t":"Str","c":"(?:[图圖表]|Figure|Fig\.|Table)'
    r'(?:"\},\{"t":"Space"\},\{"t":"Str","c":"|\s)?(?:[A-Z][-.])?[\d.-]+["\s:：]'
)


def has_own_numbers(source: str) -> bool:
    """Whether a document's JSON has a label, a reference or a number typed in a caption."""
    return re.search(_OURS, source) is not None
