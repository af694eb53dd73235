"""Figures and tables with their captions, and the boxes that they are put together from."""

from __future__ import annotations

from dataclasses import dataclass, field

import panflute as pf

from pandoc_gbt.base.numerals import letters
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.rewrite import assemble
from pandoc_gbt.latex.rewrite.building import joined, spaced
from pandoc_gbt.latex.rewrite.images import Images
from pandoc_gbt.latex.rewrite.labels import Labelled
from pandoc_gbt.latex.rewrite.marks import Later
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.rewrite.vocabulary import WORDS
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, non_blank

_FLOATS = by_name(
    {
        "figure": "figure figure* sidewaysfigure wrapfigure SCfigure marginfigure",
        "table": "table table* sidewaystable wraptable",
        "algorithm": "algorithm algorithm* algorithm2e breakablealgorithm",
        "listing": "listing",
    }
)


@dataclass
class _Float:
    kind: str
    parts: list[Labelled] = field(default_factory=list)
    # The subfigure that is being read, and the figure whose caption came before it.
    part: Labelled | None = None
    last: Labelled | None = None
    # The \label that waits for the next subfigure.
    labels: list[Token] = field(default_factory=list)


class Floats:
    def __init__(self, rewriter: Rewriter, images: Images) -> None:
        self._rewriter, self._labels, self._images = rewriter, rewriter.labels, images
        self._float: _Float | None = None
        rewriter.within(_FLOATS, self._environment)
        rewriter.within("minipage boxedminipage varwidth", self._minipage)
        rewriter.within("center", self._center)
        rewriter.within("subfigure subtable subcaptionblock", self._part_environment)
        rewriter.on("subfigure subfloat subtable subcaptionbox bisubcaptionbox", self._part_command)
        rewriter.on("caption bicaption captionof bicaptionof figcaption tabcaption", self._caption)
        rewriter.on("subcaption bisubcaption", self._caption)
        rewriter.on(
            "note figurenote tablenote fignote tabnote",
            lambda t, c: f"\n\n{rewriter.kept(t, c, 'K')}\n\n",
        )

    def floated(self, kind: str, tokens: Tokens) -> str:
        outer, self._float = self._float, _Float(kind)
        body = self._rewriter.blocks(tokens)
        self._float = outer
        return self._rewriter.marks.mark(lambda: self._assembled(body()))

    def titled(self, token: Token, kind: str, caption: Tokens, label: str = "") -> str:
        """Give the caption of an algorithm or a listing, as a paragraph."""
        asked, target = self._labels.step(kind), self._target(kind, label, token)
        target.title = self._rewriter.inlines(caption)

        def build() -> Elements:
            line = pf.Para(*spaced([pf.Strong(*target.name())], target.title()))
            return [pf.Div(line, identifier=target.identifier, attributes=asked)]

        return self._rewriter.marks.mark(build)

    def _environment(self, token: Token, cursor: Cursor) -> str:
        cursor.arguments("omom" if token.text.startswith("wrap") else "oo")
        return self.floated(_FLOATS[token.text], list(cursor))

    def _center(self, token: Token, cursor: Cursor) -> str:
        """Outside a float, \\captionof makes one of the box that it stands in."""
        tokens = list(cursor)
        if not self._float and any("caption" in inner.name for inner in tokens):
            return self.floated("figure", tokens)
        return f"\n\n{self._rewriter.text(tokens)}\n\n"

    def _minipage(self, token: Token, cursor: Cursor) -> str:
        width = cursor.arguments("ooom")[-1]
        tokens = list(cursor)
        if self._float and any("subcaption" in inner.name for inner in tokens):
            return self._part(tokens, width, [])
        outer = self._images.share
        self._images.share = self._images.share_of(width) or outer
        content = self._center(token, Cursor(tokens))
        self._images.share = outer
        # Boxes that hold only images stay side by side.
        only_images = not any(t.kind == "environment" or "caption" in t.name for t in tokens)
        return f" {content.strip()} " if self._float and only_images else content

    def _part_environment(self, token: Token, cursor: Cursor) -> str:
        width = cursor.arguments("ooom")[-1]
        return self._part(list(cursor), width, [])

    def _part_command(self, token: Token, cursor: Cursor) -> str:
        width: Tokens = []
        if token.text.endswith("box"):
            captions = cursor.arguments("somm" if token.text.startswith("bi") else "som")[2:]
            width = cursor.arguments("oo")[0]
        else:
            first, second = cursor.option(), cursor.option()
            self._rewriter.losses.excuse(first if second is not None else None)
            captions = [part for part in (first if second is None else second,) if part is not None]
        content = cursor.argument()
        # hithesis labels an empty subfigure, and then nests the Chinese one in the English one.
        inner = non_blank(content)
        if self._float and not captions and inner and inner[0].name == "label" and len(inner) == 2:
            self._float.labels += inner
            return ""
        if inner and inner[0].name == token.text:
            nested = Cursor(inner[1:])
            captions, content = [nested.option() or [], *captions], [*nested]
        return self._part(content, width, captions)

    def _part(self, content: Tokens, width: Tokens, captions: list[Tokens]) -> str:
        """A subfigure. It takes a letter if it has a caption, even an empty one."""
        state, images, labels = self._float or _Float("figure"), self._images, self._labels
        outer, first_image = (images.share, state.part, labels.current), len(images.widths)
        target = state.part = labels.target(
            "subfigure", position=f"({letters(len(state.parts) + 1)})"
        )
        target.whole, images.share = state.last, images.share_of(width) or images.share
        if captions:
            state.parts.append(target)
            target.title = self._both(captions)
        body, state.labels = self._rewriter.blocks([*state.labels, *content]), []
        share = images.share if width else sum(images.widths[first_image:]) or 1
        is_lettered, is_floated = any(part is target for part in state.parts), bool(self._float)
        images.share, state.part, labels.current = outer

        def build() -> Elements:
            title = spaced([pf.Str(target.position)], target.title()) if is_lettered else []
            blocks = [assemble.Subfigure(share, title, body())]
            return blocks if is_floated else self._assembled(blocks)

        return self._rewriter.marks.mark(build)

    def _both(self, captions: list[Tokens]) -> Later:
        parts = [self._rewriter.inlines(caption) for caption in captions]
        return lambda: spaced(*(part() for part in parts))

    def _target(self, kind: str, label: str, token: Token) -> Labelled:
        target = self._labels.target(kind, self._rewriter.word(kind))
        if label:
            self._labels.name(label, target, token)
        return target

    def _caption(self, token: Token, cursor: Cursor) -> str:
        rewriter, state, starred = self._rewriter, self._float, cursor.star()
        kind = {"fig": "figure", "tab": "table"}.get(
            token.text[:3], state.kind if state else "figure"
        )
        if token.text.endswith("of"):
            kind = _FLOATS.get(bare_text(cursor.argument()), kind)
        label, captions = self._caption_arguments(token, cursor)
        arrive = rewriter.expected(token)
        if state and state.part and not starred:
            state.parts.append(state.part)
            self._labels.current, state.part.title = state.part, self._both(captions)
            return arrive
        if starred or "sub" in token.text:
            return f"\n\n{arrive}{rewriter.marks.mark(self._both(captions))}\n\n"
        if kind not in ("figure", "table"):
            return arrive + self.titled(token, kind, captions[0], label)
        self._labels.step(kind)
        target = self._target(kind, label, token)
        if state:
            self._adopt_parts(state, target)
        target.title, *english = map(rewriter.inlines, captions)

        def build() -> Elements:
            lines = [target.title()]
            lead = WORDS[kind][1].split()[0]
            lines += [
                spaced(inlines_of(lead), target.number(), second)
                for e in english
                if (second := e())
            ]
            block = assemble.FloatCaption(kind, target.identifier, joined(lines, pf.LineBreak()))
            return [block] if state else self._assembled([block])

        return arrive + rewriter.marks.mark(build)

    def _adopt_parts(self, state: _Float, target: Labelled) -> None:
        """Subfigures belong to the caption after them, or else to the one before."""
        for part in state.parts:
            part.whole, part.pattern = target, target.pattern
        state.parts, state.last = [], target

    def _caption_arguments(self, token: Token, cursor: Cursor) -> tuple[str, list[Tokens]]:
        """The label that it gives, and the caption in each language."""
        short, first = cursor.arguments("om")
        if not token.text.startswith("bi"):
            self._rewriter.losses.excuse(short)
            return "", [first]
        other_short, second = cursor.arguments("om")
        # ccaption's form: \bicaption[label]{short}{first}{Fig.}{second}.
        if cursor.peek().kind == "group" and bare_text(cursor.peek().children).startswith(
            ("Fig", "Tab")
        ):
            self._rewriter.losses.excuse(first)
            return bare_text(short), [second, cursor.arguments("mm")[1]]
        self._rewriter.losses.excuse([*short, *other_short])
        return "", [first, second] if non_blank(second) else [first]

    def _assembled(self, blocks: Elements) -> Elements:
        return assemble.assembled(blocks, self._rewriter.has_figures)
