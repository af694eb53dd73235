"""Make a PDF of pandoc's Typst: its metadata, its fonts and its run."""

from __future__ import annotations

import json
import os
import re
import subprocess
from importlib.util import find_spec
from typing import TYPE_CHECKING

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.cli.convert import fonts
from pandoc_gbt.cli.convert.typst_formulas import with_characters, without_slips
from pandoc_gbt.pandoc.program import Pandoc

if TYPE_CHECKING:
    from pandoc_gbt.pandoc.metadata import Metadata

_LENGTH = r"\d+(?:\.\d+)?(?:pt|mm|cm|in|em)"
_SIDES = "x|y|top|bottom|left|right|rest|inside|outside"
_COLOUR = r"#?(?:[0-9A-Fa-f]{3}){1,2}"
# Pandoc's template takes these fields for code. A value of another form is meant for LaTeX.
_FIELDS = {
    "fontsize": _LENGTH,
    "papersize": r"a\d+|(?:iso|jis)-[bc]\d+|(?:us|cn|presentation)-[\w-]+",
    "linestretch": r"\d+(?:\.\d+)?",
    "columns": r"[1-9]",
    "margin": rf"\{{(?:'(?:{_SIDES})': '{_LENGTH}'(?:, )?)+\}}",
    "lang": r"[A-Za-z]{2,3}(?:-\w+)*",
    "template": r".*\.typ|@.*",
    **dict.fromkeys(("linkcolor", "citecolor", "filecolor"), _COLOUR),
}


def mend_metadata(metadata: Metadata, report: Report) -> None:
    from pandoc_gbt.pandoc.elements import raw_inline

    if size := metadata.value("papersize"):
        short = str(size).lower().removesuffix("paper")
        series = "us-" if short in ("letter", "legal") else "iso-" if short[:1] == "b" else ""
        metadata.put("papersize", series + short)
    for name, form in _FIELDS.items():
        if (value := metadata.value(name)) and not re.fullmatch(form, str(value)):
            metadata.drop(name)
            report.add(Problem("typst-field", example=name, value=str(value)))
    if keywords := metadata.value("keywords"):
        words = keywords if isinstance(keywords, list) else [keywords]
        metadata.put("keywords", [raw_inline("typst", _quoted(str(word))) for word in words])


def _quoted(text: str) -> str:
    return json.dumps(" ".join(text.split()), ensure_ascii=False)


def prelude(chinese: bool, main_font: str, chinese_font: str) -> str:
    """Give the settings that a Chinese text needs. The fonts are the user's own, or empty."""
    if find_spec("typst"):
        import typst

        installed = set(typst.Fonts().families())
    else:
        installed = fonts.listed_by("typst", "fonts")
    found = fonts.choose(installed)
    song = chinese_font if chinese_font in installed else found.song
    if not chinese or (main_font and not song):
        return ""
    if not song:
        raise fonts.no_chinese_font()
    name = _quoted(main_font or found.latin or "Libertinus Serif")
    # The Latin font leaves “ ” and the like to the Chinese one.
    latin, song = f'(name: {name}, covers: "latin-in-cjk")', _quoted(song)
    return (
        f"#let gbt-fonts = ({latin}, {song})\n"
        "#set text(font: gbt-fonts)\n"
        f"#show heading: set text(font: ({latin}, {_quoted(found.hei or chinese_font)}))\n"
        f"#show smartquote: set text(font: {name})\n"
        f'#show math.equation: set text(font: ("New Computer Modern Math", {song}))\n'
        f'#show raw: set text(font: ("DejaVu Sans Mono", {song}))\n'
        # Few fonts have the box of an open task.
        '#show "☐": "□"\n'
        "#show heading: set block(above: 1.5em, below: 1em)\n"
        "#set par(first-line-indent: (amount: 2em, all: true))\n"
    )


def arguments(source: str) -> list[str]:
    """Give pandoc's arguments for Typst, which reads no image from outside its source's folder."""
    return ["--to=typst", f"--extract-media={os.path.join(os.path.dirname(source), 'media')}"]


def with_relative_paths(text: str, folder: str) -> str:
    """Make the paths of images relative, with the forward slashes that Typst demands."""
    start = r"[\\/]+".join(map(re.escape, re.split(r"[\\/]", folder)))
    return re.sub(f'"{start}([^"]*)', lambda path: '".' + re.sub(r"\\+", "/", path[1]), text)


def compiled(source: str, output: str, start: str, pandoc: Pandoc) -> tuple[str, str]:
    """Give what Typst said if it failed, and the text that it was given, which has this `start`."""
    with open(source, encoding="utf-8") as file:
        text = with_relative_paths(file.read(), os.path.dirname(source))
    # The template of older pandoc sets an empty list of fonts, which newer Typst refuses.
    text = re.sub(r"(?m)^ +font: font,$", "..if font != () { (font: font) },", text, count=1)
    # It also leaves the keywords out, but for their commas.
    text = re.sub(r"(?m)^  keywords: \(,+\),$", "", text, count=1)
    if start:
        text = start + re.sub(r'(?m)^  font: \(".*",\),$', "  font: gbt-fonts,", text, count=1)
    text = without_slips(text)
    while True:
        with open(source, "w", encoding="utf-8") as file:
            file.write(text)
        said = _run_typst(source, output)
        before, text = text, with_characters(text, said, pandoc)
        if text == before:
            return said, text


def _run_typst(source: str, output: str) -> str:
    if not find_spec("typst"):
        done = subprocess.run(
            ["typst", "compile", source, output], capture_output=True, check=False
        )
        return done.stderr.decode("utf-8", "replace") if done.returncode else ""
    import typst

    try:
        typst.compile(source, output=output)
    except RuntimeError as error:
        # Only the later versions tell the line.
        return getattr(error, "diagnostic", None) or str(error)
    return ""
