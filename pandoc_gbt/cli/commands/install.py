"""Write the Lua filter that editors can call, with the full path of this installation in it.

For pandoc, gbt.lua goes to its folder of filters, where `pandoc -L gbt.lua` finds it. For Quarto,
the extension goes to _extensions/pandoc-gbt/ in the project. Run this again if Python moves.

examples:
  pandoc-gbt install pandoc
  pandoc-gbt install pandoc --to D:/filters
  pandoc-gbt install quarto
"""

from __future__ import annotations

import argparse
import os
import sys

from pandoc_gbt import __version__
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.cli.commands.output import write_text
from pandoc_gbt.cli.convert.relay import front
from pandoc_gbt.library.files.user_folders import data_folder
from pandoc_gbt.pandoc.program import own_script

_EXTENSION = f"""\
title: pandoc-gbt
version: {__version__}
contributes:
  filters:
    - gbt.lua
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", choices=["pandoc", "quarto"])
    parser.add_argument(
        "--to", metavar="DIR", help="the folder for gbt.lua, or that of the Quarto project"
    )


def run(args: argparse.Namespace, report: Report) -> int:
    if args.program == "pandoc":
        folder = args.to or os.path.join(data_folder(), "filters")
    else:
        folder = os.path.join(args.to or "", "_extensions", "pandoc-gbt")
    path = os.path.abspath(os.path.join(folder, "gbt.lua"))
    _refuse_to_replace_another(path)
    os.makedirs(folder, exist_ok=True)
    script = own_script()
    write_text(front([script] if script else [sys.executable, "-m", "pandoc_gbt"]), path)
    if args.program == "quarto":
        write_text(_EXTENSION, os.path.join(folder, "_extension.yml"))
        use = "Add this to the document's metadata, or to _quarto.yml:\n  filters: [pandoc-gbt]"
    else:
        name = f'"{path}"' if args.to else "gbt.lua"
        use = f"Add this to pandoc's arguments:\n  --lua-filter={name}"
    print(f"Wrote {path}\n{use}")
    return 0


def _refuse_to_replace_another(path: str) -> None:
    if os.path.isfile(path):
        with open(path, "rb") as file:
            if b"pandoc-gbt" not in file.readline():
                remedy = "rename it, or choose another folder with --to"
                raise GbtError(Problem("cannot-write", "this is another filter", remedy, path))
