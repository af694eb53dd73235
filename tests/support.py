"""What the tests share: a small invented library, pandoc, and a readable form of its output."""

import json
import os
import shutil
import subprocess
import sysconfig
from functools import partial
from pathlib import Path

import pypandoc

from pandoc_gbt import format_references
from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.main import run_filter
from pandoc_gbt.pandoc.program import Pandoc

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ROOT / "tests" / "data" / "library.bib"
SCRIPTS = sysconfig.get_path("scripts")
BUNDLED = shutil.which("pandoc", path=Path(pypandoc.__file__).parent / "files")
# By version: the current one, and any other on PATH.
PANDOCS = {
    ".".join(map(str, Pandoc(path).version())): path
    for path in (*(shutil.which("pandoc", path=folder) for folder in os.get_exec_path()), BUNDLED)
    if path
}
# The tests read English, whatever the language of the machine is.
os.environ["PANDOC_GBT_LANG"] = "en"
ENVIRONMENT = {**os.environ, "PATH": os.pathsep.join([SCRIPTS, os.environ["PATH"]])}
DATA = ROOT / "tests" / "data"
HOSTILE = (
    r"@book{x, title={<w:p> & <script>a</script> $\input{/etc/passwd}$ \textbackslash write18"
    r" #panic() ] // @y}, url={javascript:alert(1)}}"
    r'@book{y, title={T}, url={https://example.org/"><b>\input x}}'
)
_MARKS = {
    "Superscript": ("^", "^"),
    "Subscript": ("~", "~"),
    "Emph": ("*", "*"),
    "Strong": ("**", "**"),
    "Note": ("<note>", "</note>"),
    "Para": ("", "\n"),
    "Plain": ("", "\n"),
}


def run(*command, cwd=None, given=None, env=None):
    program = shutil.which(str(command[0]), path=ENVIRONMENT["PATH"]) or command[0]
    start = partial(
        subprocess.run,
        [program, *map(str, command[1:])],
        cwd=cwd,
        input=given or "",
        env={**ENVIRONMENT, **(env or {})},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    try:
        return start()
    except OSError as error:
        # Now and then Wine cannot create a process, and reports an "internal error".
        if getattr(error, "winerror", None) != 1359:
            raise
        return start()


def gbt(*arguments, **how):
    """The installed script."""
    return run("pandoc-gbt", *arguments, **how)


def flatten(node):
    if isinstance(node, list):
        return "".join(map(flatten, node))
    if not isinstance(node, dict):
        return ""
    kind, content = node.get("t"), node.get("c")
    if kind in ("Str", "Space", "SoftBreak", "LineBreak"):
        return content or ("⏎" if kind == "LineBreak" else " ")
    if kind in ("Code", "Math"):
        return content[1]
    if kind == "Header":
        return f"{'#' * content[0]} {flatten(content)}\n"
    opening, closing = _MARKS.get(kind, ("", ""))
    return opening + (flatten(content).rstrip("\n") if opening else flatten(content)) + closing


def elements(node, kind):
    if isinstance(node, dict) and node.get("t") == kind:
        yield node
    children = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    for child in children:
        yield from elements(child, kind)


def with_metadata(markdown, settings, metadata):
    header = {"bibliography": LIBRARY.as_posix(), "gbt": settings, **(metadata or {})}
    return f"---\n{json.dumps(header, ensure_ascii=False)}\n---\n\n{markdown}\n"


class Filtered:
    """A document after the filter, which runs in this process."""

    def __init__(self, pandoc, source, *arguments):
        self.source = run(pandoc, "-t", "json", *arguments, given=source).stdout
        self.report = Report()
        self.json = run_filter(self.source, "json", self.report)
        self.tree = json.loads(self.json)
        self.lines = flatten(self.tree["blocks"]).splitlines()
        self.text = "\n".join(self.lines)
        self.warnings = [problem.describe() for problem in self.report.warnings]


def references(folder, bib, style="gbt7714-2015-numeric", keys=None, **settings):
    path = folder / "refs.bib"
    path.write_text(bib, encoding="utf-8")
    return format_references(path, keys, style=style, settings=settings)
