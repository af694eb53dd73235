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
from pandoc_gbt.settings.given import GivenSetting, without_curly_quotes
from pandoc_gbt.settings.kinds import FLAG
from pandoc_gbt.settings.resolve import from_metadata, is_known, is_setting, would_take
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
# Names of our settings that R Markdown, Quarto and their templates have for their own.
_OF_OTHER_TOOLS = ("anonymous", "encoding", "resource-path")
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
            raise GbtError(Problem("bad-value.flag", setting=name, value=str(value))) from None

    def given(self) -> list[GivenSetting]:
        """Give our settings, unchecked. Those after an empty `gbt:` lack only their indent."""
        own = {name: self.value(name) for name in self.fields if is_setting(name)}
        unindented = self._strays() if own.get("gbt") == "" else []
        taken = [item.with_slip("misplaced-setting.taken") for item in unindented]
        return taken + from_metadata(own)

    def _strays(self) -> list[GivenSetting]:
        """Give the fields that would be good settings under `gbt:`."""
        others = (name for name in self.fields if name not in _OF_OTHER_TOOLS)
        # YAML takes an indent of full-width spaces for a part of the name.
        named = (name for name in others if is_known(name.strip()))
        items = (GivenSetting(name.strip(), self.value(name)).unquoted() for name in named)
        return [item for item in items if would_take(item.name, item.value)]

    def unheeded_styles(self, chosen: StyleName) -> Iterator[Problem]:
        """Report a style that is named for --citeproc, and would be passed over in silence."""
        for field in ("csl", "citation-style"):
            name = self.value(field)
            if name and isinstance(name, str) and (style := other_style(name, ".csl", chosen)):
                yield Problem("misplaced-setting.csl", setting=field, style=style)

    def has_book_class(self) -> bool:
        """Whether its LaTeX class has chapters."""
        return re.search("book|rep|thesis|memoir", str(self.value("documentclass"))) is not None

    def libraries(self) -> list[str]:
        return [name for typed in self._typed_libraries() for name in _file_names(typed)]

    def slips(self) -> Iterator[Problem]:
        """Report settings that lack their indent, and full-width marks in `bibliography`."""
        if self.value("gbt") != "":
            yield from (item.problem("misplaced-setting") for item in self._strays())
        elif not self._strays():
            yield Problem("misplaced-setting.empty", setting="gbt")
        for typed in self._typed_libraries():
            if len(names := _file_names(typed)) > 1:
                yield Problem("keyboard.comma", example="bibliography")
            elif names != [typed]:
                yield Problem("keyboard.quotes", example="bibliography")

    def _typed_libraries(self) -> list[str]:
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


def _file_names(typed: str) -> list[str]:
    """Part `a.bib，b.bib`. A comma that follows no file's ending is a part of a name."""
    names = [without_curly_quotes(name.strip()) for name in re.split("[，、]", typed)]
    are_files = all(re.search(r".\.[A-Za-z]{3,4}$", name) for name in names)
    return names if are_files else [without_curly_quotes(typed)]


def other_style(name: str, ending: str, chosen: StyleName) -> str:
    """Give our `style` for one that is named in another program's way, unless it is chosen too."""
    is_ours = ending == ".bst" and (name.lower() in BUILT_IN or shipped_path(name))
    if "://" in name:
        name = name.rstrip("/").rpartition("/")[2]
    if not is_ours and not name.lower().endswith(ending):
        name += ending
    same = os.path.basename(name.replace("\\", "/")) == os.path.basename(chosen.name)
    if same or BUILT_IN.get(name.lower()) == chosen:
        return ""
    return f"'{name}'" if re.search(r"[][{},#]|: |^\W\s", name) else name


def _plain(value: pf.Element, text: Callable[[Elements], str]) -> Any:
    if isinstance(value, pf.MetaMap):
        plain = {name: _plain(inner, text) for name, inner in value.content.dict.items()}
        return plain | {name: unsmart(str(plain[name])) for name in plain.keys() & {"URL", "DOI"}}
    if isinstance(value, pf.MetaList):
        return [_plain(inner, text) for inner in value.content.list]
    if isinstance(value, pf.MetaString):
        return value.text
    return value.boolean if isinstance(value, pf.MetaBool) else text(value.content.list).strip("\n")
