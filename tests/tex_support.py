"""A LaTeX manuscript in a folder, read in this process."""

import base64
import json

from support import elements, flatten

from pandoc_gbt.base.problems import Report
from pandoc_gbt.latex.manuscript import TexManuscript
from pandoc_gbt.pandoc.program import Pandoc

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
        self.tex = TexManuscript(names, Pandoc(pandoc).output, str(folder), report, writer)
        tree = json.loads(self.tex.json)
        self.blocks, self.meta = tree["blocks"], tree["meta"]
        self.text = flatten(self.blocks).strip()
        self.settings = {item.name: item.value for item in self.tex.settings}
        self.warnings = [problem.describe() for problem in report.warnings]

    def all(self, kind):
        return [node["c"] for node in elements(self.blocks, kind)]

    @property
    def raw(self):
        return [tex for _, tex in self.all("RawInline")]

    @property
    def formulas(self):
        return [" ".join(tex.split()) for _, tex in self.all("Math")]

    def warns(self, *parts):
        """Whether one warning has all these parts."""
        return any(all(part in line for part in parts) for line in self.warnings)
