"""Titles that sentence case cannot mend: in capitals, in lower case, or in a program's braces."""

from __future__ import annotations

import re

from pandoc_gbt.base.capitals import telling_words
from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.richtext import KEEP_CASE
from pandoc_gbt.library.kinds import KIND_OF_TYPE, names_a_meeting
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.case import lexicon
from pandoc_gbt.works.case.lexicon import COMMON, EITHER, USUALLY_LOWER
from pandoc_gbt.works.case.proper import CaseClues, in_phrases, split_words
from pandoc_gbt.works.case.sentence import needless_capitals
from pandoc_gbt.works.draft import Draft, Treatment, unwrapped
from pandoc_gbt.works.language import language_of
from pandoc_gbt.works.numbers import edition_number
from pandoc_gbt.works.tidy.headline import (
    LONGEST_VALUE,
    as_source,
    headline,
    is_in_capitals,
    spellings,
)
from pandoc_gbt.works.tidy.venues import is_conference, unspaced

# Zotero braces each word that has a capital, and Better BibTeX each run of them, twice.
_EXPORTED_BRACES = r"(?<![\w\\}^{])(?:\{\{([^{}\\$]+)\}\}|\{([^{}\\$ ]+)\})"
# A footnote's mark, CNKI's note on the language, and the marks that cite a title in a sentence.
_CHINESE_EXTRAS = r"(?:[*＊①]+|[(（]英文[)）])$|^《([^《》]+)》$"
_EDITION = r"(.+?)[ .．,，:：]*(?:[(（](第 ?\w{1,3} ?版)[)）]|(?<=[ .．,，:：])(第 ?\w{1,3} ?版))"
_CHAPTER = r"(?i)^chapter \{?(?:\d+|[a-z]{3,9})\}? [-–]+ (?=\S)"


def tidy_titles(draft: Draft, treatment: Treatment) -> None:
    _take_numbers_from_title(draft)
    for field in ("title", "subtitle", "booktitle"):
        typed = draft.get(field)
        if has_cjk(typed):
            if " " in typed and KIND_OF_TYPE.get(draft.type) in ("article", "conference", "thesis"):
                typed = unspaced(typed)
                draft.put(field, typed, Message("reason.no-spaces"))
            bare = re.sub(_CHINESE_EXTRAS, lambda extra: extra[1] or "", typed)
            if not typed.endswith("*") or has_cjk(bare[-1:]):
                draft.put(field, bare, Message("reason.mark-in-title"))
        elif " " in typed and len(typed) < LONGEST_VALUE and not _is_meeting(draft, field):
            if (" ," in typed or " : " in typed) and "$" not in typed:
                _close_up(draft, field)
            _free(draft, field, treatment)
            _restore_capitals(draft, field, treatment)


def _take_numbers_from_title(draft: Draft) -> None:
    title = draft.get("title")
    if "booktitle" in draft.fields:
        if title[:7].lower() == "chapter":
            draft.put("title", re.sub(_CHAPTER, "", title), Message("reason.chapter-number"))
    elif "版" in title[-2:] and draft.type == "book" and (found := re.fullmatch(_EDITION, title)):
        edition = found[2] or found[3]
        number = edition_number(edition)
        if number and edition_number(draft.get("edition") or edition) == number:
            draft.put("title", found[1], Message("reason.edition-field"))
            draft.put("edition", draft.get("edition") or edition, Message("reason.with-title"))


def _is_meeting(draft: Draft, field: str) -> bool:
    if field == "booktitle":
        return is_conference(draft)
    return draft.type == "proceedings" and names_a_meeting(draft.get(field))


def _close_up(draft: Draft, field: str) -> None:
    """French has a space before a colon, and a ratio may."""
    marks = ",:" if language_of(draft.fields) == "en" else ","
    closed = re.sub(rf"(?<=[^\W\d]{{2}}) (?=[{marks}] )", "", draft.get(field))
    draft.put(field, closed, Message("reason.space-before-mark"))


def _free(draft: Draft, field: str, treatment: Treatment) -> None:
    typed = draft.get(field)
    loose = _without_exported_braces(typed) if "{" in typed else typed
    in_capitals = is_in_capitals(loose)
    if not (in_capitals or _is_braced_blindly(typed)) or language_of(draft.fields) != "en":
        return
    if in_capitals:
        loose = headline(loose, is_name=False, keep_case=treatment.keep_case)
    clues = CaseClues(treatment.keep_case, treatment.usage, draft.get("abstract"))
    capitals = needless_capitals(from_tex(loose), clues=clues)
    # A word in doubt keeps the braces that it had.
    common = {word for _, word, doubtful in capitals if in_capitals or not doubtful}
    # "Programming in {Rust}" is as likely to be meant as "Deep {Learning}" is not.
    meant = len(common) == 1 and re.search(rf" [a-z]{{1,4}} \{{+{min(common)}\}}", typed)
    if meant and meant[0].startswith((" of ", " and ")) and lexicon.is_surely_common(min(common)):
        meant = None
    if in_capitals:
        draft.put(field, _braced_but_for(common, loose), Message("reason.capitals"))
    elif common and not meant and not _seems_foreign(loose, common):
        draft.put(field, _braced_but_for(common, loose), Message("reason.braced-words"))


def _seems_foreign(title: str, common: set[str]) -> bool:
    """A German noun may end as an English term does."""
    unlisted = all(lexicon.sort_of(word) not in (COMMON, EITHER) for word in common)
    return unlisted and not str(from_tex(title)).isascii()


def _restore_capitals(draft: Draft, field: str, treatment: Treatment) -> None:
    """Google Scholar lowers some titles blindly: "training gans with markov chains"."""
    typed = draft.get(field)
    if "{" in typed or not re.sub(r"(?:^|[:?!.] )[A-Z]", "", typed).islower():
        return
    words = split_words(typed)
    own = {w.text.lower(): w.text for phrase in treatment.keep_case for w in split_words(phrase)}
    kept, phrases, edits = in_phrases(words, treatment.keep_case), in_phrases(words), []
    for at, (text, start, _, _) in enumerate(words):
        lower, before = text.lower(), words[at - 1].text if at else ""
        if at in kept:
            spelt = own[lower]
        elif lower in spellings() and lexicon.sort_of(text) not in (COMMON, EITHER):
            spelt = spellings()[lower]
        elif at in phrases:
            # "The sun" and "the earth" are right too.
            several = at + 1 in phrases or (at - 1 in phrases and before.lower() != "the")
            spelt = text.capitalize() if phrases[at] and several else text
        else:
            is_name = lexicon.is_only_a_name(text) and before.capitalize() not in lexicon.genera()
            spelt = text.capitalize() if is_name else text
        if spelt != text and (at or spelt[1:] != text[1:]):
            edits.append((start, start + len(text), f"{{{spelt}}}"))
    if edits and language_of(draft.fields) == "en":
        draft.put(
            field, str(as_source(typed).edited(edits, KEEP_CASE)), Message("reason.name-capitals")
        )


def _without_exported_braces(title: str) -> str:
    parts = re.split(r"(\$[^$]*\$)", unwrapped(title))
    parts[::2] = (re.sub(_EXPORTED_BRACES, lambda g: g[1] or g[2], part) for part in parts[::2])
    return "".join(parts)


def _is_braced_blindly(title: str) -> bool:
    """One who braces names by hand leaves the other capitals outside."""
    if unwrapped(title) != title:
        # So short a one is as likely to be a name: "{Library of Congress}".
        return len(telling_words(title.strip("{}").split())) > 2 or title.count(" ") > 3
    if not re.search(r"\{[A-Z](?:[a-z]|\} )", title):
        return False
    outside = "".join(run.text if not run.marks else "_" for run in as_source(title).runs)
    if any(map(str.istitle, telling_words(re.findall(r"\w+", outside)[1:]))):
        return False
    lower = re.findall(r"(?<= )[a-z]{4,}\b(?![-=])", outside)
    if any(lexicon.sort_of(word) in USUALLY_LOWER for word in telling_words(lower)):
        return False
    # A long preposition in lower case hints at sentence case, unless the second word denies it.
    second = re.match(r"\S+ \{+([A-Z][a-z]+)", title)
    denied = second is not None and lexicon.is_surely_common(second[1])
    return denied or all(len(word) < 5 or word in ("using", "based") for word in lower)


def _braced_but_for(common: set[str], title: str) -> str:
    """So that a style which knows no names keeps their capitals too."""
    kept = (
        (*word.span(), f"{{{word[0]}}}")
        for word in re.finditer(r"[^\W_]+", title)
        if word[0] not in common and any(map(str.isupper, word[0][not word.start() :]))
    )
    return str(as_source(title).edited(kept, KEEP_CASE))
