"""Read one format line. The names in it are checked later, against a style's vocabulary."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.lines.syntax import (
    BARE,
    Choice,
    Element,
    Group,
    Mark,
    Node,
    Test,
    Words,
    Written,
    elements_in,
)
from pandoc_gbt.text.punctuation import BINDING, BRACKETS, QUOTES, SEPARATORS, separator_rank

_PAIRS = {"<": ">", **BRACKETS, **QUOTES}
_MAX_DEPTH = 20
_SPACE = Mark(" ", separator_rank(" "))
_SIGNS = re.escape("".join(("{}|\\", *_PAIRS, *_PAIRS.values())))
_TOKEN = re.compile(
    r"(?P<element>\{[^{}]*\})"
    r"|(?P<bar> \| |\|)"
    r"|(?P<mark>\n|\\n| ?(?://|[,:;，：；、．。]|\.(?![A-Za-z]))(?: (?!\| ))?| )"
    r"|\\(?P<escaped>.)"
    rf"|(?P<words>(?:https?://|[^ \n,:;.，：；、．。/{_SIGNS}]|\.(?=[A-Za-z])|/(?!/))+)"
    r"|(?P<sign>.)"
)
_CONDITION = re.compile(r"if ([^:：{}<>|]*)[:：] ?")
# Words that belong to the element after them, though a mark may seem to part the two.
_LEADING_WORDS = re.compile(r"(?i)(?:(?:pp?|vol|no)\.|(?:doi|cstr|url|is[bs]n)[:：]?) ?(?=\{)")


def parse(written: Written, aliases: Mapping[str, str]) -> Group:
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
                remedy = "put the alternatives in `<…|…>`, or write `\\|` for the sign itself"
                raise self._written.error(self._at - 1, "`|` stands outside `<…>`", remedy)
            choices.append(Choice(_related(nodes), elements_in(nodes), condition))
        if ended_by != _PAIRS.get(opening, ""):
            sign, at = (opening, opened_at) if opening else (ended_by, self._at - 1)
            other = _PAIRS.get(sign) or next(k for k, v in _PAIRS.items() if v == sign)
            remedy = f"add `{other}`, in the same width, or write `\\{sign}` for the sign alone"
            raise self._written.error(at, f"`{sign}` has no partner", remedy)
        return tuple(choices)

    def _condition(self) -> tuple[tuple[Test, ...], ...]:
        if not self._text.startswith("if ", self._at):
            return ()
        found = _CONDITION.match(self._text, self._at)
        words = found[1].strip() if found else ""
        either = [part.split(" and ") for part in words.split(" or ")]
        if not (found and all(re.fullmatch(r"(not )?\S+", t) for ts in either for t in ts)):
            remedy = "write it as `<if online and not year: …>`"
            raise self._written.error(self._at, "this is no condition", remedy)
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
                remedy = f"write an element as `{{title}}`, or `\\{token[0]}` for the sign itself"
                raise self._written.error(start, f"`{token[0]}` has no partner", remedy)
            else:
                return nodes, token[0].strip()
        return nodes, ""

    def _group(self, opening: str, at: int) -> Group:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            what = f"groups are nested more than {_MAX_DEPTH} deep"
            raise self._written.error(at, what, "move a part to a line of its own")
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
    return Mark(text, separator_rank(text), SEPARATORS.get(text, ""))


def _related(nodes: list[Node]) -> tuple[Node, ...]:
    """Give each word to the element that it touches, and tell each node of its neighbours."""
    result: list[Node] = []
    for node in _with_words_given(_with_words_joined(nodes)):
        previous = result[-1] if result else None
        if isinstance(node, Mark) and isinstance(previous, Words):
            # The colon of 见: stays, whichever element comes next.
            result.append(node._replace(rank=BINDING))
        elif isinstance(node, Element) and isinstance(previous, Mark):
            result.append(node._replace(mark=previous))
        elif isinstance(node, Group) and previous and not isinstance(previous, Mark):
            result.append(node._replace(clings=node.opening in BRACKETS))
        else:
            result.append(node)
    if result and isinstance(last := result[-1], Mark):
        result[-1] = last._replace(place="last")
    if result and isinstance(first := result[0], Mark):
        result[0] = first._replace(place="first")
    return tuple(result)


def _text_of(node: Node | None) -> str:
    """Of typed words; nothing for any other node."""
    return node.text if isinstance(node, Words) and not node.is_term else ""


def _with_words_joined(nodes: list[Node]) -> list[Node]:
    """A space between two words is a part of them, and no mark."""
    joined: list[Node] = []
    for node in nodes:
        space = " " * (joined[-1:] == [_SPACE])
        earlier = _text_of(joined[-1 - len(space)]) if len(joined) > len(space) else ""
        if earlier and _text_of(node):
            joined[-1 - len(space) :] = [Words(earlier + space + _text_of(node))]
        else:
            joined.append(node)
    return joined


def _with_words_given(nodes: list[Node]) -> list[Node]:
    """Between two elements the words go to the first, up to a 第."""
    given: list[Node] = []
    for node, following in zip(nodes, [*nodes[1:], None], strict=False):
        previous = given[-1] if given else None
        if _text_of(previous) and _takes_words(node):
            given[-1] = _worded(node, before=_text_of(previous))
        elif (words := _text_of(node)) and previous and _takes_words(previous):
            leads = following is not None and _takes_words(following)
            after = words.partition("第")[0] if leads else words
            given[-1] = _worded(previous, after=after)
            given += [Words(words[len(after) :])] if after != words else []
        else:
            given.append(node)
    return given


def _takes_words(node: Node) -> bool:
    return bool(elements_in([node])) and (not isinstance(node, Group) or bool(node.opening))


def _worded(node: Node, before: str = "", after: str = "") -> Node:
    assert isinstance(node, Element | Group)
    worded = node._replace(before=node.before or before, after=after)
    if isinstance(worded, Element) and (before or after) and BARE not in worded.formats:
        return worded._replace(formats=(*worded.formats, BARE))
    return worded
