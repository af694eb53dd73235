"""What raw XML must know of the reference document that pandoc writes with."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.formats.docx.ooxml import default_style_id

# In the metadata: the reference document's path, and whether `finish_docx` will see the output.
TEMPLATE_KEY, FINISH_KEY = "reference-doc", "finish-docx"
_NEW_PAGE = r'<w:pageBreakBefore(?!\s+w:val="(?:0|false|off)")'
RESTARTS = {"none": "continuous", "chapter": "eachSect", "page": "eachPage"}


class Template(NamedTuple):
    """The defaults stand for a template that nobody has named."""

    # By lower-case name. Chinese Word and WPS keep the names, but give ids such as a8.
    style_ids: Mapping[str, str] = {}
    # As the setting has it.
    note_restart: str = "none"
    # The names of the styles that start a page.
    page_starters: frozenset[str] = frozenset()

    @classmethod
    def named_by(cls, path: object, folders: Sequence[str], report: Report) -> Template:
        if not (path and isinstance(path, str)):
            return cls()
        from pandoc_gbt.library.files.locate import read_bytes

        try:
            return cls.of(read_bytes(path, folders))
        except GbtError as error:
            what, remedy = error.problem.what, "check its path"
        except ValueError:
            what, remedy = "this is no .docx", "open it in Word, and save it as one"
        report.add(Problem("template", f"the template's styles are unknown: {what}", remedy, path))
        return cls()

    @classmethod
    def of(cls, docx: bytes) -> Template:
        from pandoc_gbt.formats.docx.package import BODY, STYLES, read_parts

        parts = read_parts(docx, BODY, STYLES)
        if STYLES not in parts:
            raise ValueError("no styles")
        # Pandoc takes the page from the last section.
        section = parts.get(BODY, "").rpartition("<w:sectPr")[2]
        notes = section.partition("</w:footnotePr>")[0] * ("</w:footnotePr>" in section)
        restart = _attribute(notes, "numRestart", "val")
        styles = {
            _attribute(style, "name", "val").lower(): style
            for style in re.findall(r"(?s)<w:style\s.*?</w:style>", parts[STYLES])
        }
        return cls(
            {name: _attribute(style, "style", "styleId") for name, style in styles.items()},
            next((ours for ours, words in RESTARTS.items() if words == restart), "none"),
            frozenset(name for name, style in styles.items() if re.search(_NEW_PAGE, style)),
        )

    def breaks_before(self, name: str) -> bool:
        return name.lower() in self.page_starters

    def style_id(self, name: str) -> str:
        """For a style that the template lacks, the id that pandoc would use."""
        return self.style_ids.get(name.lower()) or default_style_id(name)


def forget_template(meta: dict[str, Any]) -> None:
    """Pandoc would copy these into the file's properties."""
    for key in (TEMPLATE_KEY, FINISH_KEY):
        meta.pop(key, None)


def _attribute(xml: str, element: str, name: str) -> str:
    found = re.search(rf'<w:{element}\s[^>]*?(?<=\s)w:{name}="([^"]*)"', xml)
    return found[1] if found else ""
