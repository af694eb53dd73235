"""The XML of a style or a locale as a small tree, with line numbers for messages."""

from __future__ import annotations

from collections.abc import Iterator
from xml.parsers import expat

from pandoc_gbt.base.problems import GbtError, Problem

MAX_DEPTH = 120
MAX_TEXT = 1000


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int = 0) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.children: list[Element] = []
        self.text = ""

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def flag(self, name: str) -> bool:
        return self.attributes.get(name) == "true"

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def find(self, tag: str) -> Element | None:
        """Find a child by its name: of several, the last."""
        return next((child for child in reversed(self.children) if child.tag == tag), None)

    def child(self, tag: str) -> Element:
        """Give a child. One that is absent reads like one without attributes."""
        return self.find(tag) or Element(tag, {})

    def walk(self) -> Iterator[Element]:
        pending = [self]
        while pending:
            yield (element := pending.pop())
            pending += reversed(element.children)


def parse(text: str, file: str) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    open_elements = [Element("", {})]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)
        if len(open_elements) > MAX_DEPTH:
            raise GbtError(Problem("bad-style.too-deep", file, element.line, limit=MAX_DEPTH))
        if attributes and max(map(len, attributes.values())) > MAX_TEXT:
            raise GbtError(Problem("bad-style.long-attribute", file, element.line, limit=MAX_TEXT))
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def characters(data: str) -> None:
        open_elements[-1].text += data

    def refuse_entity(*_: object) -> None:
        raise GbtError(Problem("bad-style.entity", file, parser.CurrentLineNumber))

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise GbtError(
            Problem("bad-style.xml", file, error.lineno, reason=expat.ErrorString(error.code))
        ) from None
    return open_elements[0].children[0]
