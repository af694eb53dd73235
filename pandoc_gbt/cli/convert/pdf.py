"""PDF engines: xelatex with ctex, else Typst."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from importlib.util import find_spec

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.cli.convert import fonts

OLDEST_PANDOC_FOR_TYPST = (3, 2)
_CTEX_ARTICLE = {"documentclass": "ctexart", "indent": True, "pagestyle": "plain"}
# Latin fonts lack ① and ■, and xeCJK takes them for Latin.
SYMBOLS_IN_CHINESE_FONT = (
    r'\ifdefined\xeCJKDeclareCharClass\xeCJKDeclareCharClass{CJK}{"2460->"24FF,"25A0->"27BF}\fi'
)


def choose_engine(is_chinese: Callable[[], bool]) -> str:
    if shutil.which("xelatex") and (_in_tex_tree("ctexart.cls") or not is_chinese()):
        return "xelatex"
    if find_spec("typst") or shutil.which("typst"):
        return "typst"
    raise GbtError(Problem("no-engine"))


def _in_tex_tree(name: str) -> bool:
    return any(fonts.listed_by("kpsewhich", name))


def latex_defaults(chinese: bool, slides: bool, own_font: bool) -> dict[str, object]:
    """Give the metadata for LaTeX, which the document's own overrides."""
    found = fonts.choose(fonts.listed_by("fc-list", ":", "family"))
    defaults: dict[str, object] = {} if slides else {"papersize": "a4", "geometry": "margin=2.8cm"}
    if found.latin and not slides:
        defaults["mainfont"] = found.latin
    if not chinese:
        return defaults
    defaults |= {"documentclass": "ctexbeamer"} if slides else _CTEX_ARTICLE
    # On Windows and macOS ctex finds the system's fonts. Elsewhere it takes Fandol, which is small.
    if sys.platform not in ("win32", "darwin") and not own_font:
        if found.song:
            defaults |= {"CJKmainfont": found.song, "CJKsansfont": found.hei}
        elif not _in_tex_tree("FandolSong-Regular.otf"):
            raise fonts.no_chinese_font()
    return defaults


def typst_prelude(chinese: bool, own_font: bool) -> str:
    if find_spec("typst"):
        import typst

        found = fonts.choose(typst.Fonts().families())
    else:
        found = fonts.choose(fonts.listed_by("typst", "fonts"))
    if not chinese or own_font:
        return ""
    if not found.song:
        raise fonts.no_chinese_font()
    # The Latin font leaves “ ” and the like to the Chinese one.
    latin = f'(name: "{found.latin or "Libertinus Serif"}", covers: "latin-in-cjk")'
    return (
        f'#set text(font: ({latin}, "{found.song}"))\n'
        f'#show heading: set text(font: ({latin}, "{found.hei}"))\n'
        f'#show smartquote: set text(font: "{found.latin or "Libertinus Serif"}")\n'
        f'#show math.equation: set text(font: ("New Computer Modern Math", "{found.song}"))\n'
        "#show heading: set block(above: 1.5em, below: 1em)\n"
        "#set par(first-line-indent: (amount: 2em, all: true))\n"
    )


def typst_arguments(source: str) -> list[str]:
    """Give pandoc's arguments for Typst, which reads no image from outside its source's folder."""
    return ["--to=typst", f"--extract-media={os.path.join(os.path.dirname(source), 'media')}"]


def with_relative_paths(text: str, folder: str) -> str:
    """Make the paths of images relative, with the forward slashes that Typst demands."""
    start = r"[\\/]+".join(map(re.escape, re.split(r"[\\/]", folder)))
    return re.sub(f'"{start}([^"]*)', lambda path: '".' + re.sub(r"\\+", "/", path[1]), text)


def compile_typst(source: str, output: str, prelude: str) -> tuple[str, str]:
    """Give what Typst said if it failed, and the text that it was given."""
    with open(source, encoding="utf-8") as file:
        text = with_relative_paths(file.read(), os.path.dirname(source))
    # The template of older pandoc sets an empty list of fonts, which newer Typst refuses.
    text = re.sub(r"(?m)^ +font: font,$", "..if font != () { (font: font) },", text, count=1)
    with open(source, "w", encoding="utf-8") as file:
        file.write(prelude + text)
    return _run_typst(source, output), prelude + text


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
