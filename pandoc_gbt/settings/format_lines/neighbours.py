"""Give each word of a line to the element that it belongs to, so that the two vanish together."""

from __future__ import annotations

from pandoc_gbt.base.punctuation import BINDING, BRACKETS
from pandoc_gbt.settings.format_lines.syntax import (
    BARE,
    Choice,
    Element,
    Group,
    Mark,
    Node,
    Test,
    Words,
    elements_in,
)

# These lead to a whole container, so they stay if its editors are missing.
_FREE_WORDS = frozenset("见 見 载 載 in".split())
# These follow the names that they belong to, also after a comma.
_ROLES = frozenset("译 譯 编译 主编 编 编著 著 校注 点校 trans ed eds editor editors".split())


def choice_of(nodes: list[Node], condition: tuple[tuple[Test, ...], ...] = ()) -> Choice:
    nodes = _with_words_given(_with_labels_grouped(_with_spaces_joined(nodes)))
    return Choice(_related(nodes), elements_in(nodes), condition)


def _related(nodes: list[Node]) -> tuple[Node, ...]:
    """Tell each node what stands before it."""
    result: list[Node] = []
    for node in nodes:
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


def _sign_of(node: Node) -> str:
    return (node.text.strip() or " ") if isinstance(node, Mark) else ""


def _takes_words(node: Node | None) -> bool:
    if isinstance(node, Group):
        return bool(node.opening and elements_in([node]))
    return isinstance(node, Element)


def _with_spaces_joined(nodes: list[Node]) -> list[Node]:
    """A space between words, or between words and their element, is a part of them and no mark."""
    joined: list[Node] = []
    for at, node in enumerate(nodes):
        last, following = joined[-1] if joined else None, [*nodes[at + 1 : at + 2], None][0]
        text, words = _text_of(node), _text_of(following)
        if _sign_of(node) == " " and _text_of(last):
            leads = _takes_words(following) and _text_of(last).lower() not in _FREE_WORDS
            # In `{editor} 主编 {title}` the second space parts two things.
            trails = len(joined) > 1 and _takes_words(joined[-2]) and "第" not in _text_of(last)
            text = " " if words or (leads and not trails) else ""
        elif _sign_of(node) == " " and _takes_words(last) and words:
            # English words between two elements belong to the second.
            text = "" if words.isascii() and _leads_on(nodes[at + 1 :]) else " "
        if text and _text_of(last):
            joined[-1] = Words(_text_of(last) + text)
        else:
            joined.append(Words(text) if text else node)
    return joined


def _leads_on(nodes: list[Node]) -> bool:
    """Whether these words, and any colon, lead to an element."""
    others = (n for n in nodes if not (_text_of(n) or _sign_of(n) in (" ", ":", "：")))
    return _takes_words(next(others, None))


def _with_labels_grouped(nodes: list[Node]) -> list[Node]:
    """`Available at: {url}` and `{translator}, 译` each act as a group."""
    grouped: list[Node] = []
    for at, node in enumerate(nodes):
        grouped.append(node)
        if len(grouped) < 3:
            continue
        first, sign = grouped[-3], _sign_of(grouped[-2])
        stands_alone = len(grouped) == 3 or isinstance(grouped[-4], Mark)
        label = stands_alone and _text_of(first).lower() not in ("", *_FREE_WORDS)
        ends = at + 1 == len(nodes) or isinstance(nodes[at + 1], Mark)
        role = ends and _text_of(node).lower() in _ROLES
        labelled = label and sign in (":", "：") and _takes_words(node) and ends
        if labelled or (role and sign in (",", "，") and _takes_words(first)):
            grouped[-3:] = [_group(grouped[-3:])]
    return grouped


def _group(nodes: list[Node]) -> Group:
    return Group((Choice(_related(nodes), elements_in(nodes)),))


def _with_words_given(nodes: list[Node]) -> list[Node]:
    """Between two elements the words go to the first, up to a 第."""
    given: list[Node] = []
    for node, following in zip(nodes, [*nodes[1:], None], strict=False):
        previous = given[-1] if given else None
        if _text_of(previous) and _takes_words(node):
            given[-1] = _worded(node, before=_text_of(previous))
        elif (words := _text_of(node)) and previous and _takes_words(previous):
            after = words.partition("第")[0] if _takes_words(following) else words
            given[-1] = _worded(previous, after=after)
            given += [Words(words[len(after) :])] if after != words else []
        else:
            given.append(node)
    return given


def _worded(node: Node, before: str = "", after: str = "") -> Node:
    assert isinstance(node, Element | Group)
    worded = node._replace(before=node.before or before, after=after)
    if isinstance(worded, Element) and (before or after) and BARE not in worded.formats:
        return worded._replace(formats=(*worded.formats, BARE))
    return worded
