"""The case of English titles: `lexicon` knows words, `proper` finds names, `sentence` lowers."""

from __future__ import annotations

import re

from pandoc_gbt.base.richtext import KEEP_CASE, Text


def sentence_case(title: Text) -> Text:
    """Put text that belongs to no work in sentence case."""
    from pandoc_gbt.works.case.sentence import lowered, needless_capitals

    return lowered(title, needless_capitals(title))


def capitalise_subtitle(title: Text) -> Text:
    """Put a capital after each colon, except in words such as "pH"."""
    starts = re.finditer(r"(?<=: )[a-z](?=[a-z]*\b)", str(title))
    return title.edited(((*start.span(), start[0].upper()) for start in starts), KEEP_CASE)
