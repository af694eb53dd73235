"""Formulas between any of the marks that MathJax takes, put between those that pandoc takes.

Each function is given a match, and gives what is to stand for it, or None if it is no formula.
"""

from __future__ import annotations

import re
from functools import lru_cache

from pandoc_gbt.base.characters import has_cjk

# The end of a line, but not of a paragraph or a table's row.
_WRAP = r"\n(?![ \t>]*[\n|])"
DISPLAY = r"\$\$(?P<tex>(?s:\\.|[^\\])+?)\$\$"
# A text inside a formula may hold a formula again.
_TEXT = r"text\{[^{}]*\}"
INLINE = rf"\$(?P<tex>(?:\\{_TEXT}|\\(?!{_TEXT}).|[^$\\\n]|{_WRAP})+)\$(?P<digit>\d?)"
# Pandoc would make a formula of the words between a price, or a unit, and the next dollar.
_PRICE = (
    r"\$(?=\d[\d.,]* ?(?:[^\x00-\x7f]*[，。；]|\n))(?![\d，.,\s]*(?:\\[cl]?dots[\w，,\s]*)?\$)"
    r"|(?<=[(（])\$(?=[)）/])"
)
PARENTHESES = rf"\\\((?P<tex>(?:\\[^()]|[^\\\n]|{_WRAP})+)\\\)(?P<digit>\d?)"
BRACKETS = r"\\\[(?P<tex>(?:\\[^\[\]]|[^\\])+)\\\]"
_SIGN = r"\\[A-Za-z]|(?<!\\)[_^]|[=≤≥≠≈×±∑∫α-ωΑ-Ω]|\w *[+<>] *\w"
# Markdown's own raised text, emphasis and footnotes.
_MARKUP = r"\^[\w+-]{1,3}\^(?![\w{])|(?<![\w})])_\w[^_]*_(?![\w{])|\[\^\w+\]"
_LABEL = r"\d+|[a-z]|[ivx]+"
_WORDS = r"\\(?:text\w*|mbox|operatorname|math\w+) *\{[^{}]*\}|\\[A-Za-z]+"
# The end of a paragraph, a heading, a picture or a citation.
_PROSE = r"[。！？]\s*\n\s*\n|\n#+ |!\[|\[@|\*\*"
# A line that would end the paragraph, or the list item, that the formula stands in.
_BREAKING_LINE = r"\n[ \t>]*(?:\n|[-+*:] |\d+[.)] |[-=]+ *\n)"
_DEFINITION = r"\\(?:(?:re)?newcommand|DeclareMathOperator|def)\b"


def dollars_inline(found: re.Match[str]) -> str | None:
    """Pandoc takes no space inside the dollars and no digit after them, for the sake of prices."""
    tex = found["tex"]
    if tex[0] in "0123456789)）/" and re.compile(_PRICE).match(found.string, found.start()):
        return None
    if not (tex[0].isspace() or tex[-1].isspace() or found["digit"]):
        # GitHub writes $`x`$.
        return _with_definitions_first(re.sub(r"^`(.+)`$", r"\1", tex) if "`" in tex else tex, "$")
    is_padded = tex[0].isspace() and tex[-1].isspace()
    follows = found["digit"] or _after(found)
    # The second dollar starts another price or name, or stands in the next cell.
    starts_more = follows.isascii() and follows.isalnum() and tex[-1].isspace() and not is_padded
    may_be_price = re.match(r" ?\d", tex) and "\\" not in tex
    is_price = may_be_price and (found["digit"] or not (is_padded or _is_sure(tex)))
    if starts_more or is_price:
        return None
    if re.search(r"^\s*\||\|\s*$| \| [\d.,]+ *$", tex) and tex.count("|") % 2:
        return None
    is_variable = _is_symbols(tex) and (is_padded or not re.search(r"[A-Za-z]{2}", tex))
    return _inline(found) if _is_sure(tex) or is_variable else None


def parentheses(found: re.Match[str]) -> str | None:
    r"""A writer of pandoc's Markdown types `\(1\)` or `\(a\)` to keep it from starting a list."""
    tex, before = found["tex"], _before(found)
    if re.search(r"[A-Za-z0-9_]$", before) and "\\" not in tex and "^" not in tex:
        return None
    if _is_sure(tex):
        return _inline(found)
    has_formulas, has_labels = _uses_of_parentheses(found.string)
    is_label = re.fullmatch(_LABEL, tex) and (
        (tex.isdigit() or has_labels) and not (has_formulas and before.strip())
    )
    return _inline(found) if _is_symbols(tex) and not is_label else None


@lru_cache(maxsize=1)
def _uses_of_parentheses(text: str) -> tuple[bool, bool]:
    """Whether a file has sure formulas between them, and whether it starts lines with them."""
    uses = (r"\\\([^\n()]*(?:\\[A-Za-z]|[_^=])", r"(?m)^ *\\\([1ai]\\\) ")
    formulas, labels = (re.search(use, text) is not None for use in uses)
    return formulas, labels


def brackets(found: re.Match[str]) -> str | None:
    r"""Escaped brackets are common too: `\[1\]`, `\[J\]`, `\[0, 1\]`, `\[n=30\]`."""
    tex = found["tex"]
    is_padded = tex[0].isspace() and tex[-1].isspace()
    has_tex = re.search(r"\\[A-Za-z]|(?<!\\)[_^]", re.sub(_MARKUP, "", tex))
    is_alone = not _before(found).strip(" \t>") and _after(found) in ("", "\n")
    is_formula = _is_sure(tex) and (has_tex or is_padded or is_alone)
    return display(found) if is_formula or ("\n" in tex and _is_symbols(tex)) else None


def display(found: re.Match[str]) -> str | None:
    tex = found["tex"]
    if re.search(_BREAKING_LINE, tex):
        if re.search(r"\n\s*\n", tex) and re.search(_PROSE, re.sub(_WORDS, "", tex)):
            return None
        line = found.string[found.string.rfind("\n", 0, found.start()) + 1 : found.start()]
        margin = r"\n[ \t>]*" if line.lstrip().startswith(">") else r"\n"
        tex = re.sub(rf"(?<![\\\d])%.*|(?<!\\)% [^\W\d]{{2}}.*|{margin}", " ", tex)
    return _with_definitions_first(tex, "$$")


def _before(found: re.Match[str]) -> str:
    """Give the last few characters before it in its line."""
    return found.string[max(found.start() - 8, 0) : found.start()].rpartition("\n")[2]


def _after(found: re.Match[str]) -> str:
    return found.string[found.end() : found.end() + 1]


def _inline(found: re.Match[str]) -> str:
    tex = found["tex"].strip()
    tex += " {}" if tex.endswith("\\") else ""
    digit = f"&#{ord(found['digit'])};" if found["digit"] else ""
    return _with_definitions_first(tex, "$") + digit


def _with_definitions_first(tex: str, dollars: str) -> str:
    """For MathJax a macro holds in all later formulas. For pandoc it must stand outside them."""
    if "\\" not in tex or not re.search(_DEFINITION, tex):
        return dollars + tex + dollars
    from pandoc_gbt.tex.mathjax import parted_definitions

    definitions, rest = parted_definitions(tex)
    return definitions + (dollars + rest + dollars if rest else "")


def _is_sure(tex: str) -> bool:
    """Whether it has a sign of mathematics, and does not read as a sentence."""
    rest = re.sub(_WORDS, " ", tex).rstrip("。 \n")
    is_prose = re.search(r"[。！？]|\[@|\*\*\w|://|(?:\b[A-Za-z]{3,},? ){3}", rest)
    return re.search(_SIGN, re.sub(_MARKUP, " ", tex)) is not None and not is_prose


def _is_symbols(tex: str) -> bool:
    """Whether it has nothing but variables, numbers and signs, as `f(x), 2n` has."""
    has_word = re.search(r"[A-Za-z]{3}|@|\b[a-z]{2}\b.* ", tex) or has_cjk(tex)
    return not has_word and re.search(r"\w", tex) is not None and tex.isascii()
