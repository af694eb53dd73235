"""What `check` does for typed citations, beyond what the filter does."""

from __future__ import annotations

from collections.abc import Collection

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.library.files.locate import read_bytes


def check_word_draft(name: str, formatter: Formatter) -> list[str]:
    """Read it as `renumber` does, since pandoc misses text boxes. Give the keys of its entries."""
    from pandoc_gbt.drafts.records import add_entries
    from pandoc_gbt.formats.docx.draft.fields import field_problems, manager_of
    from pandoc_gbt.formats.docx.draft.read import WordDraft
    from pandoc_gbt.formats.docx.package import Package

    word = WordDraft(Package(read_bytes(name, ())), name)
    if manager_of(word) or not word.draft.citations:
        return []
    draft, report = word.draft, formatter.report
    keys = add_entries(formatter, draft.entries)
    report.extend((*draft.faults(), *draft.findings(), *draft.doubts(), *draft.repeats(keys)))
    report.extend(field_problems(word))
    return list(keys.values())


def for_typed_entry(problem: Problem, manuscripts: Collection[str]) -> Problem:
    """A typed entry has no fields that the writer could add."""
    is_typed = problem.key and problem.file in manuscripts and problem.code.startswith("missing-")
    return problem.changed(remedy=Message("remedy.add-to-entry")) if is_typed else problem
