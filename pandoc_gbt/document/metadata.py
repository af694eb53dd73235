"""What a document's metadata asks of us."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from pandoc_gbt.document.tree import Node, plain_text, unsmart
from pandoc_gbt.report.problems import GbtError, Problem
from pandoc_gbt.settings.kinds import FLAG
from pandoc_gbt.settings.resolve import Given, from_metadata, is_setting
from pandoc_gbt.settings.styles import BUILT_IN

# Pandoc reads values as Markdown, so paths lose their *stars*; this puts them back.
_AS_TYPED = {
    "Emph": ("*", "*"),
    "Strong": ("**", "**"),
    "Subscript": ("~", "~"),
    "Math": ("$", "$"),
}
_AS_CSL = {
    "Emph": ("<i>", "</i>"),
    "Strong": ("<b>", "</b>"),
    "Superscript": ("<sup>", "</sup>"),
    "Subscript": ("<sub>", "</sub>"),
    "SmallCaps": ("<sc>", "</sc>"),
    # Each line of a `note` may set a field.
    "SoftBreak": ("\n", ""),
    "Span": ('<span class="nocase">', "</span>"),
}
# Left in, these would make pandoc, or a later --citeproc, add a list of its own.
_CONSUMED = ("bibliography", "references", "nocite", "csl", "citation-style")


class Metadata:
    def __init__(self, meta: dict[str, Node]) -> None:
        self._meta = meta

    def value(self, name: str) -> Any:
        return _plain(self._meta[name], _AS_TYPED) if name in self._meta else None

    def flag(self, name: str, default: bool) -> bool:
        value = self.value(name)
        try:
            return default if value in (None, "") else FLAG.parse(value)
        except ValueError:
            what = f"`{name}` cannot be `{value}`"
            raise GbtError(Problem("bad-value", what, "write true or false")) from None

    def given(self) -> list[Given]:
        """Our settings, unchecked."""
        return from_metadata({name: self.value(name) for name in self._meta if is_setting(name)})

    def misplaced_settings(self) -> Iterator[Problem]:
        """What was meant to choose a style, and would be passed over in silence."""
        if self.value("gbt") == "" or str(self.value("style")).lower() in BUILT_IN:
            remedy = "put them under `gbt:`, indented by two half-width spaces"
            yield Problem("misplaced-setting", "the settings are not under `gbt:`", remedy)
        if "csl" in self._meta:
            remedy = "delete it, and choose with `gbt: {style: …}`"
            yield Problem("misplaced-setting", "`csl` is for --citeproc, and has no effect", remedy)

    def libraries(self) -> list[str]:
        named = self.value("bibliography")
        return [str(name) for name in (named if isinstance(named, list) else [named]) if name]

    def references(self) -> object:
        """The document's own CSL items, or None."""
        return _plain(self._meta["references"], _AS_CSL) if "references" in self._meta else None

    def nocite(self) -> list[str]:
        """Also from `-M`, which gives a plain string, and from LaTeX's \\nocite."""
        value = self.value("nocite") or ""
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        words = re.split(r"[\s,;，；、\[\]{}]+", text.replace("\\nocite", " "))
        return [key for word in words if (key := word.lstrip("@"))]

    def heading(self) -> list[Node] | None:
        """The inlines of `reference-section-title`, if it is set."""
        title = self._meta.get("reference-section-title")
        if title is None:
            return None
        if title["t"] == "MetaInlines":
            return list(title["c"])
        text = self.value("reference-section-title")
        return [{"t": "Str", "c": text}] if text and isinstance(text, str) else []

    def text_fields(self) -> dict[str, Node]:
        """Those that may hold citations, in the order in which citeproc numbers them."""
        names = (name for name in sorted(self._meta) if name not in (*_CONSUMED, "header-includes"))
        return {name: self._meta[name] for name in names if not is_setting(name)}

    def start_abstract_with(self, blocks: list[Node]) -> None:
        abstract = self._meta.get("abstract", {"t": ""})
        if abstract["t"] == "MetaInlines":
            abstract.update(t="MetaBlocks", c=[{"t": "Para", "c": abstract["c"]}])
        if abstract["t"] == "MetaBlocks":
            abstract["c"][:0] = blocks

    def consume(self) -> None:
        for name in _CONSUMED:
            self._meta.pop(name, None)


def _plain(node: Node, tags: dict[str, tuple[str, str]]) -> Any:
    content = node["c"]
    if node["t"] == "MetaMap":
        plain = {name: _plain(value, tags) for name, value in content.items()}
        return plain | {name: unsmart(str(plain[name])) for name in plain.keys() & {"URL", "DOI"}}
    if node["t"] == "MetaList":
        return [_plain(value, tags) for value in content]
    if node["t"] in ("MetaString", "MetaBool"):
        return content
    return plain_text(content, tags | {"Para": ("", "\n")}).strip("\n")
