"""Turn libraries and typed reference lists into one .bib.

A library may be in any format that is read. A typed list is GB/T 7714 text of any edition, such
as the "cite" button of CNKI gives, in plain text or at the end of a .docx. An entry that cannot
be taken apart is kept whole, and reported.

examples:
  pandoc-gbt import references.txt -o refs.bib
  pandoc-gbt import cnki.txt zotero.json old.bib -o all.bib
  pandoc-gbt import thesis.docx -o refs.bib
  pandoc-gbt import --encoding gbk - < thesis-list.txt
"""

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


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="a library or a typed list; - is standard input"
    )
    parser.add_argument(
        "-o", "--output", metavar="OUT.bib", help="where to write (default: standard output)"
    )
    parser.add_argument(
        "--encoding", default="", metavar="E", help="of the files, such as gbk (default: detected)"
    )


def run(args: argparse.Namespace, report: Report) -> int:
    names = list(dict.fromkeys(args.files))
    refuse_overwriting(args.output, names)
    sources = (source for name in names for source in _sources(name, args.encoding, report))
    records = merge(sources, report)
    if not records:
        remedy = "give a library, or a list with one reference a line"
        raise GbtError(Problem("nothing-to-import", "there is no entry to write", remedy))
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
    what, remedy = "no list of references was found in it", "put the heading 参考文献 over the list"
    raise GbtError(Problem("nothing-to-import", what, remedy, name))
