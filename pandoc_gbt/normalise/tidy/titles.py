"""Titles that sentence case cannot reach: in capitals, or in braces that a program put there."""

from __future__ import annotations

import re

from pandoc_gbt.normalise.case.proper import Clues
from pandoc_gbt.normalise.case.sentence import needless_capitals
from pandoc_gbt.normalise.draft import Draft, Treatment, unwrapped
from pandoc_gbt.normalise.language import language_of
from pandoc_gbt.normalise.tex import from_tex
from pandoc_gbt.normalise.tidy.headline import as_source, headline, is_in_capitals
from pandoc_gbt.normalise.tidy.venues import is_conference
from pandoc_gbt.text.capitals import telling_words
from pandoc_gbt.text.characters import has_cjk
from pandoc_gbt.text.richtext import KEEP_CASE

# Zotero braces each word that has a capital, and Better BibTeX each run of them, twice.
_EXPORTED_BRACES = r"(?<![\w\\}^{])(?:\{\{([^{}\\$]+)\}\}|\{([^{}\\$ ]+)\})"
# A footnote's mark, CNKI's note on the language, and the marks that cite a title in a sentence.
_CHINESE_EXTRAS = r"(?:[*＊①]+|[(（]英文[)）])$|^《([^《》]+)》$"


def tidy_titles(draft: Draft, treatment: Treatment) -> None:
    for field in ("title", "subtitle", "booktitle"):
        typed = draft.get(field)
        if has_cjk(typed):
            bare = re.sub(_CHINESE_EXTRAS, lambda extra: extra[1] or "", typed)
            if not typed.endswith("*") or has_cjk(bare[-1:]):
                draft.put(field, bare, "the mark is no part of the title")
        elif " " in typed and not (field == "booktitle" and is_conference(draft)):
            _free(draft, field, treatment)


def _free(draft: Draft, field: str, treatment: Treatment) -> None:
    typed = draft.get(field)
    loose = _without_exported_braces(typed) if "{" in typed else typed
    in_capitals = is_in_capitals(loose)
    if not (in_capitals or _is_braced_blindly(typed)) or language_of(draft.fields) != "en":
        return
    if in_capitals:
        loose = headline(loose, is_name=False, keep_case=treatment.keep_case)
    clues = Clues(treatment.keep_case, treatment.usage, draft.get("abstract"))
    capitals = needless_capitals(from_tex(loose), clues=clues)
    # A word in doubt keeps the braces that it had.
    common = {word for _, word, doubtful in capitals if in_capitals or not doubtful}
    # "Programming in {Rust}" is as likely to be meant as "Deep {Learning}" is not.
    meant = len(common) == 1 and re.search(rf" [a-z]{{1,4}} \{{+{min(common)}\}}", typed)
    if in_capitals:
        draft.put(field, _braced_but_for(common, loose), "it is in capitals")
    elif common and not meant:
        draft.put(field, _braced_but_for(common, loose), "its braces hold common words")


def _without_exported_braces(title: str) -> str:
    parts = re.split(r"(\$[^$]*\$)", unwrapped(title))
    parts[::2] = (re.sub(_EXPORTED_BRACES, lambda g: g[1] or g[2], part) for part in parts[::2])
    return "".join(parts)


def _is_braced_blindly(title: str) -> bool:
    """One who braces names by hand leaves the other capitals outside."""
    if unwrapped(title) != title:
        return " " in title
    if not re.search(r"\{[A-Z](?:[a-z]|\} )", title):
        return False
    outside = "".join(run.text if not run.marks else "_" for run in as_source(title).runs)
    return not any(map(str.istitle, telling_words(outside.split()[1:])))


def _braced_but_for(common: set[str], title: str) -> str:
    """So that a style which knows no names keeps their capitals too."""
    kept = (
        (*word.span(), f"{{{word[0]}}}")
        for word in re.finditer(r"[^\W_]+", title)
        if word[0] not in common and any(map(str.isupper, word[0][not word.start() :]))
    )
    return str(as_source(title).edited(kept, KEEP_CASE))
