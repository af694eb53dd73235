"""The choice of a PDF engine, which is xelatex with ctex or else Typst, and defaults for LaTeX."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from importlib.util import find_spec

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.cli.convert import fonts

OLDEST_PANDOC_FOR_TYPST = (3, 2)
_CTEX_ARTICLE = {"documentclass": "ctexart", "indent": True, "pagestyle": "plain"}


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
