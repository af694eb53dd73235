"""Formulas between any of the marks that MathJax takes, put between those that pandoc takes.

Each function is given a match, and gives what is to stand for it, or None if it is no formula.
"""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk

_NO_BLANK_LINE = r"\n(?![ \t>]*\n)"
DISPLAY = r"\$\$(?P<tex>(?s:\\.|[^\\])+?)\$\$"
# A text inside a formula may hold a formula again.
_TEXT = r"text\{[^{}]*\}"
INLINE = rf"\$(?P<tex>(?:\\{_TEXT}|\\(?!{_TEXT}).|[^$\\\n]|{_NO_BLANK_LINE})+)\$(?P<digit>\d?)"
# Pandoc would make a formula of the words between a price and the next dollar.
PRICE = r"\$(?=\d[\d.,]* ?(?:[^\x00-\x7f]*[，。；]|\n))(?![\d，.,\s]*(?:\\[cl]?dots[\w，,\s]*)?\$)"
PARENTHESES = rf"\\\((?P<tex>(?:\\[^()]|[^\\\n]|{_NO_BLANK_LINE})+)\\\)(?P<digit>\d?)"
BRACKETS = r"\\\[(?P<tex>(?:\\[^\[\]]|[^\\])+)\\\]"
_SIGN = r"\\[A-Za-z]|(?<!\\)[_^]|[=≤≥≠≈×±∑∫α-ωΑ-Ω]|\w *[+<>] *\w"
_WORDS = r"\\(?:text\w*|mbox|operatorname|math\w+) *\{[^{}]*\}|\\[A-Za-z]+"
# The end of a paragraph, a heading, a picture or a citation.
_PROSE = r"[。！？]\s*\n\s*\n|\n#+ |!\[|\[@|\*\*"
# A line that would end the paragraph, or the list item, that the formula stands in.
_BREAKING_LINE = r"\n[ \t>]*(?:\n|[-+*:] |\d+[.)] |[-=]+ *\n)"
_DEFINITION = r"\\(?:(?:re)?newcommand|DeclareMathOperator|def)\b"


def dollars_inline(found: re.Match[str]) -> str | None:
    """Pandoc takes no space inside the dollars and no digit after them, for the sake of prices."""
    tex = found["tex"]
    if not (tex[0].isspace() or tex[-1].isspace() or found["digit"]):
        return _with_definitions_first(tex, "$")
    is_padded = tex[0].isspace() and tex[-1].isspace()
    is_price = re.match(r" ?\d[\d.,]*(?:\s|$|[^\x00-\x7f])", tex) and (
        found["digit"] or not (is_padded or "\\" in tex)
    )
    is_variable = _is_symbols(tex) and (is_padded or not re.search(r"^\s*\d|[A-Za-z]{2}", tex))
    return _inline(found) if not is_price and (_is_sure(tex) or is_variable) else None


def parentheses(found: re.Match[str]) -> str | None:
    r"""A writer of pandoc's Markdown types `\(1\)` or `\(a\)` to keep it from starting a list."""
    tex, text = found["tex"], found.string
    starts_line = not text[: found.start()][-8:].rpartition("\n")[2].strip()
    is_label = re.fullmatch(r"\d+", tex) or (starts_line and re.fullmatch("[a-z]|[ivx]+", tex))
    if is_label and (starts_line or not re.search(r"\\\([^\n()]*(?:\\[A-Za-z]|[_^=])", text)):
        return None
    return _inline(found) if _is_sure(tex) or _is_symbols(tex) else None


def brackets(found: re.Match[str]) -> str | None:
    r"""Escaped brackets are common too: `\[1\]`, `\[J\]`, `\[0, 1\]`, `\[n=30\]`."""
    tex = found["tex"]
    is_padded = tex[0].isspace() and tex[-1].isspace()
    has_tex = re.search(r"\\[A-Za-z]|(?<!\\)[_^]", tex)
    before = found.string[: found.start()][-8:].rpartition("\n")[2]
    is_alone = not before.strip(" \t>") and found.string[found.end() :][:1] in ("", "\n")
    is_formula = _is_sure(tex) and (has_tex or is_padded or is_alone)
    return display(found) if is_formula or ("\n" in tex and _is_symbols(tex)) else None


def display(found: re.Match[str]) -> str | None:
    tex = found["tex"]
    if re.search(_BREAKING_LINE, tex):
        if re.search(r"\n\s*\n", tex) and re.search(_PROSE, re.sub(_WORDS, "", tex)):
            return None
        line = found.string[found.string.rfind("\n", 0, found.start()) + 1 : found.start()]
        margin = r"\n[ \t>]*" if line.lstrip().startswith(">") else r"\n"
        tex = re.sub(rf"(?<![\\\d])%.*|{margin}", " ", tex)
    return _with_definitions_first(tex, "$$")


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
    rest = re.sub(_WORDS, " ", tex)
    is_prose = re.search(r"[。！？]|\[@|\*\*|://|(?:\b[A-Za-z]{3,},? ){3}", rest)
    return re.search(_SIGN, tex) is not None and not is_prose


def _is_symbols(tex: str) -> bool:
    """Whether it has nothing but variables, numbers and signs, as `f(x), 2n` has."""
    has_word = re.search(r"[A-Za-z]{3}|@|\b[a-z]{2}\b.* ", tex) or has_cjk(tex)
    return not has_word and re.search(r"\w", tex) is not None and tex.isascii()
