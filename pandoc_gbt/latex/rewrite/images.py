"""\\includegraphics: the file that LaTeX would take, at the width that it would have."""

from __future__ import annotations

import os
import re

import panflute as pf

from pandoc_gbt.base.problems import Problem
from pandoc_gbt.latex.files import Files
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.elements import Elements
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, key_values

_BITMAPS, _FOR_PRINT = (".png", ".jpg", ".jpeg", ".svg", ".bmp"), (".pdf", ".eps")
_SHARE = re.compile(r"([\d.]*) ?\\(?:(?:text|line|column|paper)width|hsize)")
_LENGTH = re.compile(r"([\d.]+) ?(cm|mm|in|pt|bp|em)")
_CENTIMETRES = {"cm": 1, "mm": 0.1, "in": 2.54, "pt": 0.03515, "bp": 0.03528, "em": 0.42}
TEXT_WIDTH_CM = 15


class Images:
    def __init__(self, rewriter: Rewriter, files: Files) -> None:
        self._rewriter, self._files = rewriter, files
        self._folders: list[str] = []
        # The part of the page's width that the box around has.
        self.share = 1.0
        # The widths of the images so far, as parts of the page's.
        self.widths: list[float] = []
        self.postscript: dict[str, Token] = {}
        rewriter.on("includegraphics includesvg", self._image)
        rewriter.on("graphicspath svgpath", self._set_folders)

    def explained(self, said: str) -> Problem | None:
        """Explain the obscure failure of XeLaTeX when Ghostscript cannot convert an EPS."""
        if not (self.postscript and "xdvipdfmx:fatal" in said):
            return None
        return next(iter(self.postscript.values())).problem(
            "tex-image-format.postscript", names=tuple(self.postscript)
        )

    def share_of(self, length: Tokens | None) -> float:
        """Give a width as a part of the page's, or 0 if that is not known."""
        typed = bare_text(length)
        if relative := _SHARE.fullmatch(typed):
            return _number(relative[1] or "1") * self.share
        return _centimetres(typed) / TEXT_WIDTH_CM

    def _set_folders(self, token: Token, cursor: Cursor) -> str:
        folders = cursor.argument()
        self._folders += [bare_text([f]) for f in folders if f.kind == "group"] or [
            bare_text(folders)
        ]
        return ""

    def _image(self, token: Token, cursor: Cursor) -> str:
        _, options, _, name = cursor.arguments("soom")
        given, path = key_values(options), self._path(bare_text(name), token)
        share = min(self.share_of(given.get("width")), 1)
        height = 0 if share else _centimetres(bare_text(given.get("height")))
        if not (share or height) and self.share < 1:
            share = self.share
        self.widths.append(share)

        def build() -> Elements:
            self._rewriter.losses.arrived(token)
            if not path:
                return [pf.Code(bare_text(name))]
            return [pf.Image(url=path, attributes=self._size(share, height))]

        return self._rewriter.marks.mark(build)

    def _size(self, share: float, height: float) -> dict[str, str]:
        if not share:
            return {"height": f"{height:.1f}cm"} if height else {}
        # Older pandoc knows no per cent in Word.
        if self._rewriter.writer == "docx" and not self._rewriter.has_figures:
            return {"width": f"{share * TEXT_WIDTH_CM:.1f}cm"}
        return {"width": f"{share:.0%}"}

    def _path(self, name: str, token: Token) -> str:
        """Word and browsers show no PDF or EPS, so a bitmap of the same name is preferred."""
        writer, (stem, ending) = self._rewriter.writer, os.path.splitext(name)
        best = (".pdf", *_BITMAPS) if writer == "latex" else _BITMAPS
        path = None
        if token.text == "includesvg":
            path = self._files.find(name, (".svg",), token, self._folders)
        if ending.lower() in _FOR_PRINT and ending.lower() not in best:
            path = self._files.find(stem, best, token, self._folders)
        path = path or self._files.find(name, ("", *best, *_FOR_PRINT), token, self._folders)
        if not path:
            self._rewriter.warn(token, "tex-missing-image", example=name)
            return ""
        if path.lower().endswith(".eps"):
            self.postscript.setdefault(os.path.basename(path), token)
        if path.lower().endswith(_FOR_PRINT) and writer.startswith(("docx", "odt", "html", "epub")):
            self._rewriter.gather(token, "tex-image-format", os.path.basename(path))
        return path.replace(os.sep, "/")


def _centimetres(length: str) -> float:
    absolute = _LENGTH.fullmatch(length)
    return _number(absolute[1]) * _CENTIMETRES[absolute[2]] if absolute else 0


def _number(digits: str) -> float:
    return float(digits) if re.fullmatch(r"\d+\.?\d*|\.\d+", digits) else 0
