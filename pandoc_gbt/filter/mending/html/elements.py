"""The elements that HTML's tags stand for."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial

import panflute as pf

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.filter.mending import looks
from pandoc_gbt.filter.mending.html.flow import as_blocks, as_inlines, wrapped
from pandoc_gbt.filter.mending.html.tables import table
from pandoc_gbt.filter.mending.html.tags import Node
from pandoc_gbt.pandoc.elements import OLD_FIGURE, Elements, holding, images_of, plain_text, trimmed

_WRAPPERS: dict[str, Callable[[], pf.Element]] = by_name(
    {
        pf.Superscript: "sup",
        pf.Subscript: "sub",
        pf.Strong: "b strong",
        pf.Emph: "i em cite var dfn",
        pf.Underline: "u ins",
        pf.Strikeout: "s del strike",
        pf.Quoted: "q",
        partial(pf.Span, classes=["mark"]): "mark",
    }
)
# By the method that converts them. Any other tag is text, as the <T> of List<T> is.
_METHODS = by_name(
    {
        "_span": """span font small big abbr acronym time label nobr ruby rb rp bdi bdo picture
            html body o:p td th tr thead tbody tfoot caption""",
        "_code": "code kbd tt samp",
        "_division": """div p center section article header footer main aside nav address details
            summary figcaption dl dt dd li""",
        "_heading": "h1 h2 h3 h4 h5 h6",
        "_list": "ul ol",
        "_unseen": "head title meta link style script source col colgroup wbr",
        "_unshown": "video audio iframe embed object svg canvas math input button select textarea",
    }
) | {name: f"_{name}" for name in "a br hr img pre rt table figure blockquote".split()}
_LENGTH = r"(\d+(?:\.\d+)?) *(%|px|pt|cm|mm|in|em|)"


class Converter:
    def __init__(self, report: Report, has_figures: bool, measures_in_cells: bool) -> None:
        self._report, self._has_figures = report, has_figures
        self._measures_in_cells = measures_in_cells

    def content(self, children: list[Node | pf.Element]) -> Elements:
        """Give inlines, blocks, or both."""
        mixed: Elements = []
        for child in children:
            if isinstance(child, Node):
                mixed += self._node(child)
            else:
                mixed += child.content.list if isinstance(child, pf.Plain) else [child]
        return mixed

    def _node(self, node: Node) -> Elements:
        is_inline = node.name in _WRAPPERS
        # In `a<b and c>d` there is no tag.
        is_words = is_inline and not node.closing and "" in node.attributes.values()
        if is_words or not (is_inline or node.name in _METHODS):
            return self._typed(node)
        if looks.has_own_font(node.attributes) and node.name not in ("div", "p", "center", "hr"):
            self._report.add(Problem("not-shown.look", example=node.opening))
        if is_inline:
            return wrapped(self.content(node.children), _WRAPPERS[node.name])
        made: Elements = getattr(self, _METHODS[node.name])(node)
        if looks.page_breaks(node.attributes) and _METHODS[node.name] != "_division":
            return [pf.Div(*as_blocks(made), attributes={"style": node.attributes["style"]})]
        return made

    def _typed(self, node: Node) -> Elements:
        ends = [pf.Str(node.closing)] if node.closing.strip() else []
        return [pf.Str(node.opening), *self.content(node.children), *ends]

    def _span(self, node: Node) -> Elements:
        mixed, name = self.content(node.children), node.attributes.get("id", "")
        return [pf.Span(identifier=name), *mixed] if name else mixed

    def _a(self, node: Node) -> Elements:
        mixed, given = self.content(node.children), node.attributes
        if given.get("href"):
            mixed = wrapped(mixed, partial(pf.Link, url=given["href"]))
        name = given.get("id") or given.get("name")
        return [pf.Span(identifier=name), *mixed] if name else mixed

    def _code(self, node: Node) -> Elements:
        mixed = self.content(node.children)
        is_text = all(isinstance(inner, (pf.Str, pf.Space, pf.Quoted)) for inner in mixed)
        return [pf.Code(plain_text(mixed))] if is_text else mixed

    def _pre(self, node: Node) -> Elements:
        if not node.closing:
            return self._typed(node)
        text = plain_text(self.content(node.children), {pf.LineBreak: ("\n", "")})
        return [pf.CodeBlock(text.strip("\n"))]

    def _rt(self, node: Node) -> Elements:
        return wrapped(self.content(node.children), pf.Superscript)

    def _br(self, node: Node) -> Elements:
        return [pf.LineBreak()]

    def _hr(self, node: Node) -> Elements:
        return [] if looks.page_breaks(node.attributes) else [pf.HorizontalRule()]

    def _img(self, node: Node) -> Elements:
        given = {**node.attributes, **looks.styles(node.attributes)}
        if not given.get("src"):
            return self._typed(node)
        sizes = {
            name: re.match(_LENGTH, given.get(name, "")) for name in ("width", "height", "zoom")
        }
        attributes = {name: size[1] + size[2] for name, size in sizes.items() if size}
        # A browser ignores such a height, where a page would stretch the picture.
        if attributes.get("height", "").endswith("%"):
            del attributes["height"]
        text = [pf.Str(given["alt"])] if given.get("alt") else []
        url = given["src"].strip().replace("\\", "/")
        return [pf.Image(*text, url=url, identifier=given.get("id", ""), attributes=attributes)]

    def _division(self, node: Node) -> Elements:
        if node.name in ("summary", "dt"):
            return as_blocks(wrapped(self.content(node.children), pf.Strong))
        given = {"align": "center"} if node.name in ("center", "figcaption") else {}
        given |= {k: v for k, v in node.attributes.items() if k in ("align", "style")}
        name, blocks = node.attributes.get("id", ""), as_blocks(self.content(node.children))
        return [pf.Div(*blocks, identifier=name, attributes=given)] if given or name else blocks

    def _heading(self, node: Node) -> Elements:
        inlines = trimmed(as_inlines(self.content(node.children)))
        header = pf.Header(*inlines, level=int(node.name[1]))
        header.identifier = node.attributes.get("id", "")
        header.attributes |= {"align": side} if (side := looks.side(node.attributes)) else {}
        return [header] if inlines else []

    def _blockquote(self, node: Node) -> Elements:
        return [pf.BlockQuote(*as_blocks(self.content(node.children)))]

    def _list(self, node: Node) -> Elements:
        items: list[Elements] = []
        for child in node.children:
            if isinstance(child, Node) and child.name == "li":
                items.append(as_blocks(self.content(child.children), pf.Plain))
            elif blocks := as_blocks(self.content([child]), pf.Plain):
                items[-1:] = [[*(items[-1] if items else ()), *blocks]]
        listed = [pf.ListItem(*blocks) for blocks in items]
        if not listed:
            return []
        if node.name == "ul":
            return [pf.BulletList(*listed)]
        start = node.attributes.get("start", "")
        return [pf.OrderedList(*listed, start=int(start) if start.isdecimal() else 1)]

    def _table(self, node: Node) -> Elements:
        if not (node.closing or node.inner("tr", "td", "th", "thead", "tbody")):
            return self._typed(node)
        return table(node, self.content, self._measures_in_cells)

    def _figure(self, node: Node) -> Elements:
        titles, name = node.inner("figcaption"), node.attributes.get("id", "")
        caption = trimmed(as_inlines(self.content([c for title in titles for c in title.children])))
        rest = self.content([child for child in node.children if child not in titles])
        body = as_blocks(rest)
        if len(body) == 1 and isinstance(body[0], pf.Table):
            body[0].caption.content.list.extend(as_blocks(caption, pf.Plain))
            body[0].identifier = body[0].identifier or name
            return body
        images = images_of(body)
        if len(images) != 1 or len(body) != 1 or not caption:
            blocks = [*body, *as_blocks(caption)]
            return [pf.Div(*blocks, identifier=name, attributes={"align": "center"})]
        if self._has_figures:
            title = pf.Caption(pf.Plain(*caption))
            return [pf.Figure(pf.Plain(*images), caption=title, identifier=name)]
        images[0].title, images[0].identifier = OLD_FIGURE, name or images[0].identifier
        return [pf.Para(holding(images[0], caption))]

    def _unseen(self, node: Node) -> Elements:
        """A browser shows nothing of it. A lone tag is rather what the text is about."""
        if not (node.closing or node.attributes or node.name == "wbr"):
            return self._typed(node)
        if node.name == "style":
            self._report.add(Problem("not-shown.look", example=node.opening))
        return [] if node.closing else self.content(node.children)

    def _unshown(self, node: Node) -> Elements:
        if not (node.closing or node.attributes):
            return self._typed(node)
        self._report.add(Problem("not-shown.html", example=node.opening, name=node.name))
        return [] if node.closing and node.name in ("svg", "math") else self.content(node.children)
