"""Turn libraries and typed reference lists into one .bib."""

from __future__ import annotations

import argparse
import tempfile

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import refuse_overwriting, write_text
from pandoc_gbt.library.bib.write import write_bib
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.merge import merge
from pandoc_gbt.library.record import Source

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
    if data.startswith(b"PK") and b"word/document.xml" in data:
        return _in_word_file(data, name, report)
    return [decode(data, name, encoding, report)]


def _in_word_file(data: bytes, name: str, report: Report) -> list[Source]:
    """The records in a reference manager's fields, which say more than a list, else the list."""
    from pandoc_gbt.formats.docx.live_fields import open_fields
    from pandoc_gbt.formats.docx.ooxml import BODY, ENDNOTES
    from pandoc_gbt.formats.docx.package import Package
    from pandoc_gbt.formats.docx.typed_list import list_text

    with tempfile.TemporaryDirectory() as scratch:
        of_fields = Report()
        libraries = open_fields(name, scratch, of_fields).libraries
        sources = [decode(read_bytes(path, ()), name, "", report) for path in libraries]
    if sources:
        report.extend(of_fields.problems)
        return sources
    package = Package(data)
    if text := list_text(package.part(BODY), package.part(ENDNOTES)):
        return [Source(name, text)]
    raise GbtError(Problem("nothing-to-import.word", name))
