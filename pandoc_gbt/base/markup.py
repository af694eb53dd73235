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
    last = before.rstrip("*_")[-1:]
    # The second mark is followed as the first is, so it may start something of its own.
    repeats = bool(re.match(r"[-−+±]?[\d.]", text) and re.match(r"[-−+±]?\d", after))
    goes_on = re.match(r"[A-Za-z0-9]|[-−]\d", after) is not None
    is_number = re.fullmatch(r"[-−+]?[\d.]+", text) is not None
    if mark == "^":
        if text[0] in "{(" and after[:1] == text[0]:
            return text[-1] == ")"
        next_base = re.search(r"(?<=.)[-+*/=×·,]([A-Za-z]+)$|[+*/=×·](\d+)$", text)
        is_alike = repeats or after[:1] == text[0] or text.endswith(last) or text[0].isdigit()
        is_plain = goes_on and ((next_base and is_alike) or has_cjk(text))
        return not (is_plain or (repeats and not is_number))
    follows_letter = last.isalpha() and not has_cjk(last) and not re.search(r"\d\D{1,3}$", before)
    if has_cjk(text):
        # A name such as Q~洪峰~ or 面积~总~, and not 周一~周五和周六~周日.
        is_name = all(map(is_cjk, text)) and not re.search("[和与及或].", text[1:])
        return is_name or (follows_letter and not goes_on)
    if repeats:
        return follows_letter and is_number
    return not (goes_on and last.isdigit() and re.search(r"[,;/]", text))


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
