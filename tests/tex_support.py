"""A LaTeX manuscript in a folder, read in this process."""

import base64
import json

from support import elements, flatten

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.numbering.run import Numbering
from pandoc_gbt.latex.manuscript import TexManuscript
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import RunFacts
from pandoc_gbt.pandoc.program import Pandoc
from pandoc_gbt.settings.resolve import resolve

PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)


def write(folder, body, preamble="", files=None):
    """The body starts on line 3. Text files are UTF-8."""
    main = (
        f"\\documentclass{{ctexbook}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )
    for name, content in {"main.tex": main, "x.png": PNG, **(files or {})}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())


class Read:
    def __init__(self, pandoc, folder, body, preamble="", files=None, writer="html"):
        write(folder, body, preamble, files)
        report, names = Report(), [str(folder / "main.tex")]
        self.tex = TexManuscript(names, Pandoc(pandoc).output, report, writer)
        tree = json.loads(self.tex.document.dump())
        self.blocks, self.meta = tree["blocks"], tree["meta"]
        self.numbered = self._numbered()
        self.text = flatten(self.numbered).strip().replace("\u3000", " ")
        self.settings = {item.name: item.value for item in self.tex.settings}
        self.warnings = [problem.describe() for problem in report.warnings]

    def _numbered(self):
        """The blocks once the filter has put in the numbers that they refer to."""
        document = Document.load(self.tex.document.dump())
        has_chapters = "--top-level-division=chapter" in self.tex.arguments
        facts = RunFacts(
            is_latex=True,
            number_sections=True,
            top_level_division="chapter" if has_chapters else "default",
        )
        settings = resolve(self.tex.settings, Report())
        Numbering(document, "plain", settings, facts).only_refer(Report())
        return json.loads(document.dump())["blocks"]

    def all(self, kind):
        return [node["c"] for node in elements(self.blocks, kind)]

    @property
    def raw(self):
        return [node["c"][1] for node in elements(self.numbered, "RawInline")]

    @property
    def formulas(self):
        return [" ".join(tex.split()) for _, tex in self.all("Math")]

    def warns(self, *parts):
        """Whether one warning has all these parts."""
        return any(all(part in line for part in parts) for line in self.warnings)
