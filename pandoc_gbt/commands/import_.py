"""Turn libraries and typed reference lists into one .bib.

A library may be BibTeX, CSL JSON or YAML, RIS, EndNote, RefWorks or NoteExpress text. A typed
list is GB/T 7714 text of any edition, such as the "cite" button of CNKI gives. An entry that
cannot be taken apart is kept whole, and reported.

examples:
  pandoc-gbt import references.txt -o refs.bib
  pandoc-gbt import cnki.txt zotero.json old.bib -o all.bib
  pandoc-gbt import --encoding gbk - < thesis-list.txt
"""

from __future__ import annotations

import argparse

from pandoc_gbt.bib_writer.merge import merge
from pandoc_gbt.bib_writer.write import write_bib
from pandoc_gbt.commands.output import refuse_overwriting, write_text
from pandoc_gbt.read.files.decode import decode
from pandoc_gbt.read.files.locate import read_bytes
from pandoc_gbt.report.problems import GbtError, Problem, Report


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
    sources = (decode(read_bytes(name, ()), name, args.encoding, report) for name in names)
    records = merge(sources, report)
    if not records:
        remedy = "give a library, or a list with one reference a line"
        raise GbtError(Problem("nothing-to-import", "there is no entry to write", remedy))
    write_text(write_bib(records), args.output)
    return 0
