"""What raw XML must know of the reference document that pandoc writes with."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.formats.docx.ooxml import BODY, STYLES, default_style_id

RESTARTS = {"none": "continuous", "chapter": "eachSect", "page": "eachPage"}


class Template(NamedTuple):
    """The defaults stand for a template that nobody has named."""

    # By lower-case name. Chinese Word and WPS keep the names, but give ids such as a8.
    style_ids: Mapping[str, str] = {}
    # As the setting has it.
    note_restart: str = "none"
    # The names of the styles that start a page.
    page_starters: frozenset[str] = frozenset()
    # Whether the first line of its body text is indented.
    indents: bool = False

    @classmethod
    def named_by(cls, path: object, folders: Sequence[str], report: Report) -> Template:
        if not (path and isinstance(path, str)):
            return cls()
        from pandoc_gbt.library.files.locate import read_bytes

        try:
            return cls.of(read_bytes(path, folders))
        except GbtError as error:
            report.add(Problem("template", path, cause=error.problem.what))
        except ValueError:
            report.add(Problem("template.no-docx", path))
        return cls()

    @classmethod
    def of(cls, docx: bytes) -> Template:
        from pandoc_gbt.formats.docx.package import Package, W, value_at

        package = Package(docx)
        if not package.read(STYLES):
            raise ValueError("no styles")
        # Pandoc takes the page from the last section.
        section = package.part(BODY).find(f"{W}body/{W}sectPr")
        restart = None if section is None else value_at(section, "footnotePr/numRestart")
        styles = {
            (value_at(s, "name") or "").lower(): s for s in package.part(STYLES).iter(f"{W}style")
        }
        breaks = {name: value_at(style, "pPr/pageBreakBefore") for name, style in styles.items()}
        bodies = (styles[name] for name in ("body text", "normal") if name in styles)
        indents = [indent for style in bodies for indent in style.findall(f"{W}pPr/{W}ind")]
        return cls(
            {name: style.get(f"{W}styleId", "") for name, style in styles.items()},
            next((ours for ours, words in RESTARTS.items() if words == restart), "none"),
            frozenset(name for name, value in breaks.items() if value in ("", "1", "true", "on")),
            any(indent.get(f"{W}firstLine", "0") != "0" for indent in indents[:1]),
        )

    def breaks_before(self, name: str) -> bool:
        return name.lower() in self.page_starters

    def style_id(self, name: str) -> str:
        """Give a style's id. If the template lacks the style, it is the one that pandoc uses."""
        return self.style_ids.get(name.lower()) or default_style_id(name)
