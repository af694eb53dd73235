"""Read one format line. The names in it are checked later, against a style's vocabulary."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.base.punctuation import BRACKETS, QUOTES, SEPARATORS, separator_rank
from pandoc_gbt.settings.format_lines.neighbours import choice_of
from pandoc_gbt.settings.format_lines.syntax import (
    Choice,
    Element,
    Group,
    Mark,
    Node,
    Test,
    Words,
    Written,
)

_PAIRS = {"<": ">", **BRACKETS, **QUOTES}
_MAX_DEPTH = 20
_SIGNS = re.escape("".join(("{}|\\", *_PAIRS, *_PAIRS.values())))
_TOKEN = re.compile(
    r"(?P<element>\{[^{}]*\})"
    r"|(?P<bar> \| |\|)"
    r"|(?P<mark>\n|\\n| ?(?://|[,:;，：；、．。]|\.(?![A-Za-z]))(?: (?!\| ))?| |(?<=\})/(?=\{))"
    r"|\\(?P<escaped>.)"
    rf"|(?P<words>(?:https?://|[^ \n,:;.，：；、．。/{_SIGNS}]|\.(?=[A-Za-z])|/(?!/))+)"
    r"|(?P<sign>.)"
)
_CONDITION = re.compile(r"if ([^:：{}<>|]*)[:：] ?")
# Words that belong to the element after them, though a mark may seem to part the two.
_LEADING_WORDS = re.compile(r"(?:[Pp]p?|[Vv]ol|[Nn]o)\. ?(?=\{)")


def parse(written: Written, aliases: Mapping[str, str]) -> Group:
    if (at := written.text.find("｛")) >= 0:
        raise written.error(at, "bad-layout.wide-brace")
    return Group(_Parser(written, aliases).choices("", 0))


class _Parser:
    def __init__(self, written: Written, aliases: Mapping[str, str]) -> None:
        self._written, self._text, self._aliases = written, written.text, aliases
        self._at = self._depth = 0

    def choices(self, opening: str, opened_at: int) -> tuple[Choice, ...]:
        """Up to the sign that closes `opening`, or to the end if there is none."""
        choices, ended_by = [], "|"
        while ended_by == "|":
            condition = self._condition() if opening == "<" else ()
            nodes, ended_by = self._nodes()
            if ended_by == "|" and opening != "<":
                raise self._written.error(self._at - 1, "bad-layout.bar")
            choices.append(choice_of(nodes, condition))
        if ended_by != _PAIRS.get(opening, ""):
            sign, at = (opening, opened_at) if opening else (ended_by, self._at - 1)
            other = _PAIRS.get(sign) or next(k for k, v in _PAIRS.items() if v == sign)
            raise self._written.error(at, "bad-layout.unpaired", sign=sign, other=other)
        return tuple(choices)

    def _condition(self) -> tuple[tuple[Test, ...], ...]:
        if not self._text.startswith("if ", self._at):
            return ()
        found = _CONDITION.match(self._text, self._at)
        words = found[1].strip() if found else ""
        either = [part.split(" and ") for part in words.split(" or ")]
        if not (found and all(re.fullmatch(r"(not )?\S+", t) for ts in either for t in ts)):
            raise self._written.error(self._at, "bad-layout.condition-syntax")
        self._at = found.end()

        def test(typed: str) -> Test:
            name = typed.removeprefix("not ")
            return Test(self._name(name), name == typed, self._text.index(name, found.start(1)))

        return tuple(tuple(map(test, tests)) for tests in either)

    def _nodes(self) -> tuple[list[Node], str]:
        """And the sign that ended them."""
        nodes: list[Node] = []
        while token := _TOKEN.match(self._text, self._at):
            start, self._at = token.span()
            if lead := token.lastgroup == "words" and _LEADING_WORDS.match(self._text, start):
                self._at = lead.end()
                nodes.append(Words(lead[0]))
            elif token.lastgroup == "element":
                nodes.append(self._element(token[0][1:-1], start + 1))
            elif token.lastgroup == "mark":
                nodes.append(_mark(token[0], closes=self._text[self._at : self._at + 1] in ">"))
            elif token.lastgroup in ("words", "escaped"):
                nodes.append(Words(token[token.lastgroup]))
            elif token[0] in _PAIRS:
                nodes.append(self._group(token[0], start))
            elif token[0] in "{}\\":
                raise self._written.error(start, "bad-layout.brace", sign=token[0])
            else:
                return nodes, token[0].strip()
        return nodes, ""

    def _group(self, opening: str, at: int) -> Group:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise self._written.error(at, "bad-layout.too-deep", limit=_MAX_DEPTH)
        choices = self.choices(opening, at)
        self._depth -= 1
        return Group(choices) if opening == "<" else Group(choices, opening, _PAIRS[opening])

    def _element(self, inside: str, at: int) -> Element | Words:
        if inside.startswith("term:"):
            return Words(inside[5:].strip(), is_term=True, at=at + 5)
        name, asks, words = inside.partition("?")
        if asks:
            one, _, several = words.partition("|")
            return Element(self._name(name), (), at, counted=(one, several or one))
        name, *formats = (part.strip() for part in inside.split("|"))
        return Element(self._name(name), tuple(formats), at)

    def _name(self, typed: str) -> str:
        name = typed.strip().lower()
        return self._aliases.get(name, name)


def _mark(typed: str, closes: bool) -> Mark:
    """At the end of a line or a group, the usual period is typed without its space."""
    text = ". " if closes and typed == "." else typed.replace("\\n", "\n")
    return Mark(text, 0 if text == "/" else separator_rank(text), SEPARATORS.get(text, ""))
