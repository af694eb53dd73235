"""Read the command line, importing only the command that was chosen."""

from __future__ import annotations

from importlib import import_module

from pandoc_gbt import __version__
from pandoc_gbt.base.console import show
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.base.suggestions import did_you_mean, nearest
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.cli.commands.patterns import expanded
from pandoc_gbt.cli.commands.usage import CommandParser

_FILE_LISTS = {"files", "libraries", "manuscripts", "bibliography"}


def run_command(arguments: list[str], report: Report) -> int:
    name = arguments[0] if arguments else "--help"
    if name in ("-h", "--help", "help"):
        show(_overview())
        return 0
    if name in ("-V", "--version"):
        print(f"pandoc-gbt {__version__}")
        return 0
    if name not in COMMANDS:
        near = nearest(name, COMMANDS)
        remedy = did_you_mean(near and f"pandoc-gbt {near}")
        raise GbtError(Problem("unknown-command.cli", remedy=remedy, name=name))
    module = import_module(f"{__package__}.{COMMANDS[name]}")
    parser = CommandParser(name, module.EXAMPLES)
    module.configure(parser)
    if parser.get_default("passed_on") is None:
        args = parser.parse_intermixed_args(arguments[1:])
        for files in vars(args).keys() & _FILE_LISTS:
            setattr(args, files, expanded(getattr(args, files)))
    else:
        args, args.passed_on = parser.parse_known_args(arguments[1:])
    status: int = module.run(args, report)
    return status


def _overview() -> str:
    lines = [
        f"{Message('help.product')}\n",
        f"{Message('help.as-filter')}\n  pandoc --filter pandoc-gbt thesis.md -o thesis.docx\n",
        str(Message("help.as-command")),
        *(f"  pandoc-gbt {name:9}{Message(f'summary.{name}')}" for name in COMMANDS),
        "  pandoc-gbt --version\n",
        str(Message("help.language")),
    ]
    return "\n".join(lines)
