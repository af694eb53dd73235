"""Find the fields in a part of a .docx, and replace them in place."""

from __future__ import annotations

from collections.abc import Iterator

from pandoc_gbt.formats.docx import ooxml
from pandoc_gbt.formats.docx.package import W, Xml, parsed, remove

# What goes with a field. Bookmarks and the like may end elsewhere, and so stay.
_CONTENT = {W + name for name in "p hyperlink r t instrText fldChar tab br".split()}


class Field:
    """One that stands in no other. It starts and ends inside runs."""

    def __init__(self, begin: Xml) -> None:
        self._begin = begin
        # All that follows, up to its end, in the order of the document.
        self.inside: list[Xml] = []
        self.instructions: list[Xml] = []

    @property
    def code(self) -> str:
        return "".join(part.text or "" for part in self.instructions).strip()

    @property
    def data(self) -> str:
        """What it keeps in base64, where a code would be too long."""
        return next((e.text or "" for e in self.inside if e.tag == f"{W}fldData"), "")

    @property
    def shown(self) -> str:
        return "".join(e.text or "" for e in self.inside if e.tag == f"{W}t")

    def has_style(self, style_id: str) -> bool:
        """Whether one of its paragraphs has this style."""
        first = next(self._begin.iterancestors(f"{W}p"), self._begin)
        styles = (e for e in (*first.iter(), *self.inside) if e.tag == f"{W}pStyle")
        return any(style.get(f"{W}val") == style_id for style in styles)

    def rename(self, old: str, new: str) -> None:
        """Change the first word of its code."""
        if self.code.startswith(old):
            self.instructions[0].text = self.code.replace(old, new, 1)
            remove(*self.instructions[1:])

    def replace(self, runs: str, as_paragraph: bool = False) -> None:
        """Put these runs in its place. A list's field may start in its heading, which stays."""
        run, around_end = self._begin.getparent(), set(self.inside[-1].iterancestors())
        first = next(self._begin.iterancestors(f"{W}p"), None)
        remove(*(e for e in self.inside if e.tag in _CONTENT and e not in around_end))
        if as_paragraph and first is not None and first not in around_end:
            first.addnext(*parsed(f"<w:p>{runs}</w:p>"))
        elif run is not None:
            *new, rest = parsed(f"{runs}<w:r/>")
            rest.extend(list(self._begin.itersiblings()))
            for element in reversed([*new, rest]):
                run.addnext(element)
        remove(self._begin)


def fields_in(root: Xml) -> Iterator[Field]:
    """Give the fields, with those in Word's short notation spelled out."""
    for simple in list(root.iter(f"{W}fldSimple")):
        start, end = ooxml.field_start(simple.get(f"{W}instr", "")), ooxml.field_end()
        for element in (*parsed(start), *simple, *parsed(end)):
            simple.addprevious(element)
        remove(simple)
    field, depth = Field(root), 0
    for element in root.iter():
        step = element.get(f"{W}fldCharType") if element.tag == f"{W}fldChar" else ""
        if depth:
            field.inside.append(element)
        elif step == "begin":
            field = Field(element)
        if step == "begin":
            depth += 1
        elif step == "end" and depth:
            depth -= 1
            if not depth:
                yield field
        elif depth == 1 and element.tag == f"{W}instrText":
            field.instructions.append(element)
