"""Read the command line, importing only the command that was chosen."""

from __future__ import annotations

import argparse
from importlib import import_module

from pandoc_gbt import __version__
from pandoc_gbt.base.problems import GbtError, Problem, Report, nearest
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.cli.commands.patterns import expanded

_FILE_LISTS = {"files", "libraries", "manuscripts", "bibliography"}
_USAGE = """\
GB/T 7714 citations and reference lists for pandoc.

As a filter:
  pandoc --filter pandoc-gbt thesis.md -o thesis.docx

As a command (each has its own --help):
"""


def run_command(arguments: list[str], report: Report) -> int:
    name = arguments[0] if arguments else "--help"
    if name in ("-h", "--help", "help"):
        lines = (f"  pandoc-gbt {name:9}{summary}" for name, (_, summary) in COMMANDS.items())
        print(_USAGE + "\n".join(lines) + "\n  pandoc-gbt --version")
        return 0
    if name in ("-V", "--version"):
        print(f"pandoc-gbt {__version__}")
        return 0
    if name not in COMMANDS:
        raise _unknown_command(name)
    module = import_module(f"{__package__}.{COMMANDS[name][0]}")
    parser = argparse.ArgumentParser(
        prog=f"pandoc-gbt {name}",
        description=module.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    module.configure(parser)
    if parser.get_default("passed_on") is None:
        args = parser.parse_intermixed_args(arguments[1:])
        for files in vars(args).keys() & _FILE_LISTS:
            setattr(args, files, expanded(getattr(args, files)))
    else:
        args, args.passed_on = parser.parse_known_args(arguments[1:])
    status: int = module.run(args, report)
    return status


def _unknown_command(name: str) -> GbtError:
    near = nearest(name, COMMANDS)
    remedy = f"did you mean `pandoc-gbt {near}`?" if near else "see `pandoc-gbt --help`"
    return GbtError(Problem("unknown-command", f"`{name}` is no command", remedy))
