import json
import os

import pytest
from support import BUNDLED, ENVIRONMENT, flatten, run, with_metadata

from pandoc_gbt.base.problems import Report
from pandoc_gbt.filter.main import filter_document
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.facts import RunFacts


class Numbered:
    """A document after the filter, as `convert -N` runs it."""

    def __init__(self, pandoc, source, to, reader, facts):
        self._pandoc, self._to = pandoc, to
        document = Document.load(run(pandoc, "-f", reader, "-t", "json", given=source).stdout)
        report = Report()
        facts = {"converting": True, "number_by_default": True, "number_sections": True, **facts}
        filter_document(document, to, report, RunFacts(**facts))
        self.json = document.dump()
        self.blocks = json.loads(self.json)["blocks"]
        self.text = flatten(self.blocks).replace("\u00a0", "~").replace("\u3000", "_")
        self.text = self.text.replace("\u2002", "_")
        self.last = self.text.splitlines()[-1] if self.text else ""
        self.problems = [(problem.code, problem.key) for problem in report.warnings]
        self.warnings = [problem.describe() for problem in report.warnings]

    def written(self, *arguments):
        done = run(self._pandoc, "-f", "json", "-t", self._to, *arguments, given=self.json)
        assert done.returncode == 0, done.stderr
        return done.stdout


@pytest.fixture
def numbered(pandoc):
    def number(text, to="html", reader="markdown", metadata=None, facts=None, **settings):
        metadata = {"suppress-bibliography": True, **(metadata or {})}
        source = text if reader == "latex" else with_metadata(text, settings, metadata)
        return Numbered(pandoc, source, to, reader, facts or {})

    return number


@pytest.fixture
def current_pandoc(monkeypatch):
    """For commands. Older pandoc writes invalid Word files, and no lists of figures."""
    path = os.pathsep.join([os.path.dirname(BUNDLED), ENVIRONMENT["PATH"]])
    monkeypatch.setitem(ENVIRONMENT, "PATH", path)
