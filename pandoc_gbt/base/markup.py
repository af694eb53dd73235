"""What the mends of Markdown's text and those of pandoc's tree must agree on."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk, is_cjk

# Put before the name of a tag such as <center>, it makes pandoc leave the tag in its line.
INLINE_TAG = "gbt-inline-"
# A label that we made up has this in it.
MADE_UP = "gbt-"


def is_script(before: str, mark: str, text: str, after: str) -> bool:
    """Whether two tildes or carets lower or raise the text between them.

    They do in `H~2~O` and `10^3^`, but not in `3~5天，6~7天` or `x^2+y^2`.
    """
    if not _is_one_piece(text) or (before.endswith("/") and text.endswith("/")):
        return False
    return (_is_raised if mark == "^" else _is_lowered)(before.rstrip("*_"), text, after)


def _is_raised(before: str, text: str, after: str) -> bool:
    if text[0] in "{(" and after[:1] == text[0]:
        return text[-1] == ")"
    if _has_two_numbers(text, after):
        return _is_number(text)
    # In `x^2+y^2` and `e^x+e^y` the text ends with the base of the second caret.
    ends_with_base = re.search(r".[-+*/=×·,][A-Za-z]+$|[+*/=×·]\d+$", text)
    is_alike = after[:1] == text[0] or text.endswith(before[-1:]) or text[0].isdigit()
    return not (_goes_on(after) and ((ends_with_base and is_alike) or has_cjk(text)))


def _is_lowered(before: str, text: str, after: str) -> bool:
    # A letter that is the unit of a number, as in `5mg~10mg`, is no variable.
    is_letter = before[-1:].isalpha() and not has_cjk(before[-1:])
    follows_variable = is_letter and not re.search(r"\d\D{1,3}$", before)
    if re.search("[，、]", text) and (_goes_on(after) or not follows_variable):
        return False
    if has_cjk(text):
        # A name such as Q~洪峰~ or 面积~总~, and not 周一~周五和周六~周日.
        is_name = all(map(is_cjk, text)) and not re.search("[和与及或].", text[1:])
        return is_name or (follows_variable and not _goes_on(after))
    if _has_two_numbers(text, after):
        return follows_variable and _is_number(text)
    return not (_goes_on(after) and before[-1:].isdigit() and re.search(r"[,;/]", text))


def _has_two_numbers(text: str, after: str) -> bool:
    """Whether a number follows each mark, so that the second may start something of its own."""
    return bool(re.match(r"[-−+±]?[\d.]", text) and re.match(r"[-−+±]?\d", after))


def _is_number(text: str) -> bool:
    return re.fullmatch(r"[-−+]?[\d.]+", text) is not None


def _goes_on(after: str) -> bool:
    return re.match(r"[A-Za-z0-9]|[-−]\d", after) is not None


def _is_one_piece(text: str) -> bool:
    """Whether it has no end of a clause, a cell or an emphasis, and no half of a bracket."""
    cuts_emphasis = text.count("**") % 2 == 1 and not text.endswith("**")
    if cuts_emphasis or re.search(r"[。；：！？|]|^_+$|<(?:/?t[dhr]|br|/p|/li)\b", text):
        return False
    if re.search("[，、]", text) and has_cjk(text):
        return False
    depth = 0
    for bracket in re.findall(r"[][(){}（）]", text):
        depth += 1 if bracket in "[({（" else -1
        if depth < 0:
            return False
    return depth == 0
