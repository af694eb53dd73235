"""Turn libraries and typed reference lists into one .bib."""

from __future__ import annotations

import argparse
import os
import tempfile

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_text
from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.cli.convert.sources import MARKDOWN_ENDINGS, Sources
from pandoc_gbt.drafts.lists import as_source
from pandoc_gbt.formats.docx.ooxml import is_word_file
from pandoc_gbt.library.bib.write import write_bib
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.formats import detect
from pandoc_gbt.library.merge import merge
from pandoc_gbt.library.record import Source
from pandoc_gbt.library.typed_lists import is_list
from pandoc_gbt.library.typed_lists.lines import entries, looks_like_reference
from pandoc_gbt.pandoc.program import find_pandoc

EXAMPLES = """\
pandoc-gbt import references.txt -o refs.bib
pandoc-gbt import cnki.txt zotero.json old.bib -o all.bib
pandoc-gbt import thesis.docx -o refs.bib
pandoc-gbt import --encoding gbk - < thesis-list.txt
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="argument.imported")
    parser.add_argument("-o", "--output", metavar="OUT.bib", help="argument.output")
    parser.add_argument("--encoding", default="", metavar="E", help="argument.encoding")


def run(args: argparse.Namespace, report: Report) -> int:
    names = list(dict.fromkeys(args.files))
    refuse_overwriting(args.output, names)
    sources = (source for name in names for source in _sources(name, args.encoding, report))
    records = merge(sources, report)
    if not records:
        raise GbtError(Problem("nothing-to-import"))
    write_text(write_bib(records), args.output)
    return 0


def _sources(name: str, encoding: str, report: Report) -> list[Source]:
    data = read_bytes(name, ())
    if is_word_file(data):
        return _in_word_file(data, name, report)
    source = decode(data, name, encoding, report)
    is_manuscript = name.lower().endswith(MARKDOWN_ENDINGS) and detect(source.text) is None
    return [(is_manuscript and _in_markdown(source)) or source]


def _in_markdown(source: Source) -> Source | None:
    """Give the list of a manuscript, as the filter reads it. A bare list needs no pandoc."""
    from pandoc_gbt.filter.citations.typed.read import Reading
    from pandoc_gbt.filter.mending.run import Mending

    if all(looks_like_reference(entry.text) for entry in entries(source, Report())):
        return None
    try:
        pandoc = find_pandoc()
    except GbtError:
        if is_list(source):
            return None
        raise
    # The copy is in UTF-8, whatever `--encoding` has said of the file.
    files = Sources([scratch_file(os.path.basename(source.name), source.text.encode())])
    unheard = Report()
    try:
        document, facts = files.read(pandoc, unheard, (), ())
    except GbtError as error:
        raise GbtError(files.explained(error).problem.changed(file=source.name)) from None
    Mending(document, "docx", unheard, facts).before()
    return as_source(source.name, Reading(document, facts.texts).lists)


def _in_word_file(data: bytes, name: str, report: Report) -> list[Source]:
    """The records in a reference manager's fields, which say more than a list, else the list."""
    from pandoc_gbt.formats.docx.draft.read import WordDraft
    from pandoc_gbt.formats.docx.live_fields import open_fields
    from pandoc_gbt.formats.docx.package import Package

    with tempfile.TemporaryDirectory() as scratch:
        of_fields = Report()
        libraries = open_fields(name, scratch, of_fields).libraries
        sources = [decode(read_bytes(path, ()), name, "", report) for path in libraries]
    if sources:
        report.extend(of_fields.problems)
        return sources
    word = WordDraft(Package(data), name)
    for lists in (word.lists, [word.endnote_list()], [word.untitled_list()]):
        if source := as_source(name, lists):
            return [source]
    raise GbtError(Problem("nothing-to-import.word", name))
