"""pandoc-crossref, which runs before all other filters if it is on PATH."""

from __future__ import annotations

import os
import re
import subprocess

from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.pandoc.metadata import Metadata
from pandoc_gbt.pandoc.program import Pandoc

_WORDS = {
    "figureTitle": "图",
    "tableTitle": "表",
    "titleDelim": "",
    "figPrefix": "图",
    "tblPrefix": "表",
    "eqnPrefix": "式",
}


def chinese_words(metadata: Metadata, output_format: str) -> dict[str, object]:
    """Give its words in Chinese, but for those that the user's own files of settings have."""
    home = os.path.expanduser("~/.pandoc-crossref")
    own = str(metadata.value("crossrefYaml") or "pandoc-crossref.yaml")
    text = ""
    for path in filter(
        os.path.isfile, (own, f"{home}/config.yaml", f"{home}/config-{output_format}.yaml")
    ):
        with open(path, encoding="utf-8", errors="replace") as file:
            text += file.read()
    return {name: word for name, word in _WORDS.items() if not re.search(rf"\b{name}\W*:", text)}


def run_crossref(program: str, pandoc: Pandoc, source: str, output_format: str) -> str:
    """Run it as pandoc runs a filter."""
    environment = {**os.environ, "PANDOC_VERSION": ".".join(map(str, pandoc.version()))}
    done = subprocess.run(
        [program, output_format],
        input=source.encode(),
        stdout=subprocess.PIPE,
        env=environment,
        check=False,
    )
    if done.returncode:
        raise GbtError(Problem("crossref-failed", program))
    return done.stdout.decode("utf-8", "replace").replace("\n", "")
