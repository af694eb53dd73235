"""The MathML and JATS in publishers' metadata, as the few tags that Zotero also uses."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base import limits

_FORMULA = (
    r"(?s)<(?:mml:|m:)?math\b[^<>]{0,500}>((?:(?!<(?:mml:|m:)?math\b).)*?)</(?:mml:|m:)?math>"
)
_TOKEN = r"<(/?)(?:\w{1,8}:)?([\w-]{1,20})((?:\s[^<>]{0,500}?)?)(/?)>|([^<]+|<)"
# Beside MathML, the same formula in TeX.
_TEX_VERSION = r"<(?:jats:)?tex-math\b[^<>]{0,200}>(?:<!\[CDATA\[)?[^<]*</(?:jats:)?tex-math>"
_WRAPPER = (
    r"</?(?:jats:[\w-]{1,30}|mml:\w{1,20}|inline-formula|inline-graphic|alternatives|tex-math"
    r"|named-content|styled-content|formula|tex|roman|ovl)(?:\s[^<>]{0,500})?/?>"
)
_ACCENTS = {
    "¯": "\u0304",
    "‾": "\u0304",
    "^": "\u0302",
    "~": "\u0303",
    "˜": "\u0303",
    "˙": "\u0307",
}
_ACCENTS |= {"→": "\u20d7", "ˆ": "\u0302", "¨": "\u0308", "―": "\u0304", "̅": "\u0304"}
# Marks where the scripts that stand before a symbol begin.
_PRESCRIPTS = "\0"
_FIXED = {
    "mspace": " ",
    "mprescripts": _PRESCRIPTS,
    "annotation": "",
    "annotation-xml": "",
    "mphantom": "",
}


class _Element(NamedTuple):
    name: str
    attributes: str
    children: list[str]


def as_simple_tags(text: str) -> str:
    if "<" not in text:
        return text
    if "math" in text:
        text, formulas = re.subn(_FORMULA, lambda math: f"<span>{_formula(math[1])}</span>", text)
        text = re.sub(_TEX_VERSION, "", text) if formulas else text
    text = re.sub(r"<(/?)jats:(italic|bold|su[bp]|sc)\b[^<>]{0,100}>", r"<\1\2>", text)
    text = re.sub(r"<(/?)bold>", r"<\1b>", re.sub(r"<br ?/?>|</jats:(?:p|title)>", " ", text))
    return re.sub(_WRAPPER, "", text)


def _formula(mathml: str) -> str:
    stack = [_Element("math", "", [])]
    for closes, name, attributes, empty, text in re.findall(_TOKEN, mathml):
        if text:
            if stack[-1].name == "mtext" or text.strip():
                stack[-1].children.append(text if stack[-1].name == "mtext" else text.strip())
        elif not closes and len(stack) < limits.MAX_BRACE_DEPTH:
            stack.append(_Element(name, attributes, []))
        if (closes or empty) and len(stack) > 1:
            element = stack.pop()
            stack[-1].children.append(_rendered(element))
    # Elements that were never closed give their text.
    whole = "".join(child for element in stack for child in element.children)
    return re.sub("[\0\u2061-\u2064]", "", whole)


def _rendered(element: _Element) -> str:
    name, children = element.name, element.children
    first, second, third = (*children, "", "", "")[:3]
    whole = "".join(children)
    match name:
        case "mi" if len(whole) == 1 and whole.isascii() and "normal" not in element.attributes:
            return _tagged("i", whole)
        case "mover" if second in _ACCENTS:
            return re.sub(r"((?:</\w+>)*)\Z", rf"{_ACCENTS[second]}\1", first, count=1)
        case "msub" | "munder":
            return first + _tagged("sub", second)
        case "msup" | "mover":
            return first + _tagged("sup", second)
        case "msubsup" | "munderover":
            return first + _scripts([second, third])
        case "mmultiscripts":
            cut = children.index(_PRESCRIPTS) if _PRESCRIPTS in children else len(children)
            return _scripts(children[cut + 1 :]) + first + _scripts(children[1:cut])
        case "mfrac":
            return f"{_operand(first)}/{_operand(second)}"
        case "msqrt":
            return f"√{_operand(whole)}"
        case "mroot":
            return f"{_tagged('sup', second)}√{_operand(first)}"
        case "mfenced":
            fences: dict[str, str] = dict(
                re.findall(r'\b(open|close)="([^"]*)"', element.attributes)
            )
            return fences.get("open", "(") + ",".join(children) + fences.get("close", ")")
    return _FIXED.get(name, whole)


def _tagged(tag: str, text: str) -> str:
    return f"<{tag}>{text}</{tag}>" if text else ""


def _scripts(pairs: list[str]) -> str:
    return "".join(_tagged("sup" if at % 2 else "sub", text) for at, text in enumerate(pairs))


def _operand(text: str) -> str:
    return text if re.sub("<[^<>]*>", "", text).isalnum() else f"({text})"
