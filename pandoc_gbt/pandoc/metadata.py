"""What a document's metadata asks of us."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import panflute as pf
from panflute.elements import builtin2meta

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.pandoc.as_typed import as_typed
from pandoc_gbt.pandoc.elements import Elements, plain_text, unsmart
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.kinds import FLAG
from pandoc_gbt.settings.resolve import from_metadata, is_setting
from pandoc_gbt.settings.styles import BUILT_IN, StyleName, shipped_path

# Where `convert` and the Lua front say whether pandoc's reader left citations as text.
KEYS_ARE_TEXT = "pandoc-gbt-keys-are-text"
_AS_CSL: dict[type, tuple[str, str]] = {
    pf.Para: ("", "\n"),
    pf.Emph: ("<i>", "</i>"),
    pf.Strong: ("<b>", "</b>"),
    pf.Superscript: ("<sup>", "</sup>"),
    pf.Subscript: ("<sub>", "</sub>"),
    pf.SmallCaps: ("<sc>", "</sc>"),
    # Each line of a `note` may set a field.
    pf.SoftBreak: ("\n", ""),
    pf.Span: ('<span class="nocase">', "</span>"),
}
# Left in, these would make pandoc, or a later --citeproc, add a list of its own.
CONSUMED = ("bibliography", "references", "nocite", "csl", "citation-style")


class Metadata:
    def __init__(self, fields: dict[str, pf.Element]) -> None:
        self.fields = fields

    def value(self, name: str) -> Any:
        """Give a field as plain data, with its text as it was typed."""
        return _plain(self.fields[name], as_typed) if name in self.fields else None

    def put(self, name: str, value: object) -> None:
        self.fields[name] = builtin2meta(value)

    def suggest(self, values: Mapping[str, object]) -> None:
        """Set those fields that the document does not."""
        for name, value in values.items():
            self.fields.setdefault(name, builtin2meta(value))

    def drop(self, *names: str) -> None:
        for name in names:
            self.fields.pop(name, None)

    def flag(self, name: str, default: bool) -> bool:
        value = self.value(name)
        try:
            return default if value in (None, "") else FLAG.parse(value)
        except ValueError:
            what = f"`{name}` cannot be `{value}`"
            raise GbtError(Problem("bad-value", what, "write true or false")) from None

    def given(self) -> list[GivenSetting]:
        """Give our settings, unchecked."""
        return from_metadata({name: self.value(name) for name in self.fields if is_setting(name)})

    def misplaced_settings(self, chosen: StyleName) -> Iterator[Problem]:
        """Report what was meant to choose a style, and would be passed over in silence."""
        if self.value("gbt") == "" or str(self.value("style")).lower() in BUILT_IN:
            remedy = "put them under `gbt:`, indented by two half-width spaces"
            yield Problem("misplaced-setting", "the settings are not under `gbt:`", remedy)
        for field in ("csl", "citation-style"):
            if (name := self.value(field)) and isinstance(name, str):
                yield from style_problem(
                    f"`{field}`, which is for --citeproc,", name, ".csl", chosen
                )

    def has_book_class(self) -> bool:
        """Whether its LaTeX class has chapters."""
        return re.search("book|rep|thesis|memoir", str(self.value("documentclass"))) is not None

    def libraries(self) -> list[str]:
        named = self.value("bibliography")
        return [str(name) for name in (named if isinstance(named, list) else [named]) if name]

    def references(self) -> object:
        """Give the document's own CSL items, or None."""
        items = self.fields.get("references")
        return (
            _plain(items, lambda content: plain_text(content, _AS_CSL))
            if items is not None
            else None
        )

    def nocite(self) -> list[str]:
        """Give the keys of `nocite`, which `-M` makes a plain string and LaTeX a \\nocite."""
        if not (value := self.value("nocite")):
            return []
        text = " ".join(map(str, value)) if isinstance(value, list) else str(value)
        words = re.split(r"[\s,;，；、\[\]{}]+", text.replace("\\nocite", " "))
        return [key for word in words if (key := word.lstrip("@"))]

    def heading(self) -> Elements | None:
        """Give the inlines of `reference-section-title`, if it is set."""
        title = self.fields.get("reference-section-title")
        if title is None:
            return None
        if isinstance(title, pf.MetaInlines):
            return list(title.content.list)
        text = self.value("reference-section-title")
        return [pf.Str(text)] if text and isinstance(text, str) else []

    def text_fields(self) -> dict[str, pf.Element]:
        """Give those that may hold citations, in the order in which citeproc numbers them."""
        names = (name for name in sorted(self.fields) if name not in (*CONSUMED, "header-includes"))
        return {name: self.fields[name] for name in names if not is_setting(name)}

    def start_abstract_with(self, blocks: Elements) -> None:
        abstract = self.fields.get("abstract")
        if isinstance(abstract, pf.MetaInlines):
            self.fields["abstract"] = pf.MetaBlocks(*blocks, pf.Para(*abstract.content.list))
        elif isinstance(abstract, pf.MetaBlocks):
            abstract.content.list[:0] = blocks


def style_problem(where: str, name: str, ending: str, chosen: StyleName) -> Iterator[Problem]:
    """Report a style that is named in another program's way, unless it is chosen too."""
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


def _plain(value: pf.Element, text: Callable[[Elements], str]) -> Any:
    if isinstance(value, pf.MetaMap):
        plain = {name: _plain(inner, text) for name, inner in value.content.dict.items()}
        return plain | {name: unsmart(str(plain[name])) for name in plain.keys() & {"URL", "DOI"}}
    if isinstance(value, pf.MetaList):
        return [_plain(inner, text) for inner in value.content.list]
    if isinstance(value, pf.MetaString):
        return value.text
    return value.boolean if isinstance(value, pf.MetaBool) else text(value.content.list).strip("\n")
