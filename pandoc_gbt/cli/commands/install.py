"""Write the Lua filter that editors can call, with the full path of this installation in it."""

from __future__ import annotations

import argparse
import os
import sys

from pandoc_gbt import __version__
from pandoc_gbt.base.console import show
from pandoc_gbt.base.messages import Message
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

EXAMPLES = """\
pandoc-gbt install pandoc
pandoc-gbt install pandoc --to D:/filters
pandoc-gbt install quarto
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", choices=["pandoc", "quarto"], help="argument.program")
    parser.add_argument("--to", metavar="DIR", help="argument.folder")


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
        show(Message("install.quarto", path=path))
    else:
        show(Message("install.pandoc", path=path, name=f'"{path}"' if args.to else "gbt.lua"))
    return 0


def _refuse_to_replace_another(path: str) -> None:
    if os.path.isfile(path):
        with open(path, "rb") as file:
            if b"pandoc-gbt" not in file.readline():
                raise GbtError(Problem("cannot-write.other-filter", path))
