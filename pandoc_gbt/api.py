"""The public Python API. docs/api.md names all of it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from pandoc_gbt.base.problems import Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.settings.styles import DEFAULT_STYLE

Path = str | os.PathLike[str]


class Reference(NamedTuple):
    key: str
    # As the list prints it, such as "[1]"; empty in an author-year list.
    label: str
    text: str


class ReferenceList(NamedTuple):
    references: list[Reference]
    warnings: list[str]


def format_references(
    libraries: Path | Iterable[Path],
    keys: Iterable[str] | None = None,
    *,
    style: str = DEFAULT_STYLE,
    settings: Mapping[str, object] | None = None,
) -> ReferenceList:
    """The list for `keys`, in the order of their citation, or for all works. Raises GbtError."""
    report = Report()
    paths = [libraries] if isinstance(libraries, (str, os.PathLike)) else libraries
    given = [
        GivenSetting("style", style),
        *(GivenSetting(*item) for item in (settings or {}).items()),
    ]
    formatter = Formatter([os.fspath(path) for path in paths], resolve(given, report), report)
    entries = formatter.bibliography(["*"] if keys is None else keys).entries
    if formatter.settings.strict:
        report.fail_on_warnings()
    references = [Reference(e.work.key, str(e.marker), str(e.body)) for e in entries]
    return ReferenceList(references, [problem.describe() for problem in report.warnings])
