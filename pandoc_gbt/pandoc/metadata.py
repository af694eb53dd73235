"""What a document's metadata asks of us."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from typing import Any

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.pandoc.as_typed import as_typed
from pandoc_gbt.pandoc.tree import Node, plain_text, unsmart
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.kinds import FLAG
from pandoc_gbt.settings.resolve import from_metadata, is_setting
from pandoc_gbt.settings.styles import BUILT_IN, StyleName, shipped_path

# Where `convert` and the Lua front say whether pandoc's reader left citations as text.
KEYS_ARE_TEXT = "pandoc-gbt-keys-are-text"
_AS_CSL = {
    "Para": ("", "\n"),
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
        """As plain data, with its text as it was typed."""
        return _plain(self._meta[name], as_typed) if name in self._meta else None

    def suggest(self, name: str, text: str) -> None:
        """Set a field, unless the document does."""
        self._meta.setdefault(name, {"t": "MetaString", "c": text})

    def flag(self, name: str, default: bool) -> bool:
        value = self.value(name)
        try:
            return default if value in (None, "") else FLAG.parse(value)
        except ValueError:
            what = f"`{name}` cannot be `{value}`"
            raise GbtError(Problem("bad-value", what, "write true or false")) from None

    def given(self) -> list[GivenSetting]:
        """Our settings, unchecked."""
        return from_metadata({name: self.value(name) for name in self._meta if is_setting(name)})

    def misplaced_settings(self, chosen: StyleName) -> Iterator[Problem]:
        """What was meant to choose a style, and would be passed over in silence."""
        if self.value("gbt") == "" or str(self.value("style")).lower() in BUILT_IN:
            remedy = "put them under `gbt:`, indented by two half-width spaces"
            yield Problem("misplaced-setting", "the settings are not under `gbt:`", remedy)
        for field in ("csl", "citation-style"):
            if (name := self.value(field)) and isinstance(name, str):
                yield from style_problem(
                    f"`{field}`, which is for --citeproc,", name, ".csl", chosen
                )

    def libraries(self) -> list[str]:
        named = self.value("bibliography")
        return [str(name) for name in (named if isinstance(named, list) else [named]) if name]

    def references(self) -> object:
        """The document's own CSL items, or None."""
        items = self._meta.get("references")
        return _plain(items, lambda content: plain_text(content, _AS_CSL)) if items else None

    def nocite(self) -> list[str]:
        """Also from `-M`, which gives a plain string, and from LaTeX's \\nocite."""
        if not (value := self.value("nocite")):
            return []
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


def style_problem(where: str, name: str, ending: str, chosen: StyleName) -> Iterator[Problem]:
    """A style that is named in another program's way selects nothing, unless it is chosen too."""
    is_ours = ending == ".bst" and (name.lower() in BUILT_IN or shipped_path(name))
    if "://" in name:
        name = name.rstrip("/").rpartition("/")[2]
    if not is_ours and not name.lower().endswith(ending):
        name += ending
    same = os.path.basename(name.replace("\\", "/")) == os.path.basename(chosen.name)
    if not same and BUILT_IN.get(name.lower()) != chosen:
        value = f"'{name}'" if re.search(r"[][{},#]|: |^\W\s", name) else name
        remedy = f"to use that style, add `gbt: {{style: {value}}}`; else delete it"
        yield Problem("misplaced-setting", f"{where} has no effect", remedy)


def _plain(node: Node, text: Callable[[list[Node]], str]) -> Any:
    content = node["c"]
    if node["t"] == "MetaMap":
        plain = {name: _plain(value, text) for name, value in content.items()}
        return plain | {name: unsmart(str(plain[name])) for name in plain.keys() & {"URL", "DOI"}}
    if node["t"] == "MetaList":
        return [_plain(value, text) for value in content]
    if node["t"] in ("MetaString", "MetaBool"):
        return content
    return text(content).strip("\n")
