"""The `pandoc-gbt` script: a filter when pandoc calls it, commands when people do."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Callable
from importlib import import_module
from threading import Thread

from pandoc_gbt.cli.startup import trim_shut_down, trim_start_up
from pandoc_gbt.commands import COMMANDS
from pandoc_gbt.report.problems import GbtError, Report, say_error

_EXIT_INTERRUPTED = 130
_EXIT_PIPE_CLOSED = 141


def main(arguments: list[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    _use_utf8()
    trim_start_up()
    if _is_filter_call(arguments):
        source = _read_while_importing().decode("utf-8-sig", "replace")
        # With no document, the word was meant for a command.
        if source.lstrip().startswith("{"):
            return reporting(lambda report: _filter(source, arguments[0], report))
    from pandoc_gbt.commands.parser import run_command

    return reporting(lambda report: run_command(arguments, report))


def _read_while_importing() -> bytes:
    """Pandoc writes its JSON only as fast as we read it, which so overlaps with our start-up."""
    received: list[bytes] = []
    reader = Thread(target=lambda: received.append(sys.stdin.buffer.read()), daemon=True)
    reader.start()
    import_module("pandoc_gbt.filter.place.render")
    reader.join()
    return b"".join(received)


def _filter(source: str, output_format: str, report: Report) -> int:
    from pandoc_gbt.filter.main import run_filter

    sys.stdout.buffer.write(run_filter(source, output_format, report).encode("utf-8", "replace"))
    trim_shut_down()
    return 0


def reporting(run: Callable[[Report], int]) -> int:
    """Run, then print the warnings, and the error if there was one."""
    report = Report()
    try:
        status = run(report)
        sys.stdout.flush()
    except GbtError as error:
        return say_error(error, report)
    except KeyboardInterrupt:
        return _EXIT_INTERRUPTED
    except BrokenPipeError:
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _EXIT_PIPE_CLOSED
    report.print()
    return status


def _is_filter_call(arguments: list[str]) -> bool:
    """Pandoc passes the output format alone, and the document on standard input."""
    if len(arguments) != 1 or arguments[0] in COMMANDS or arguments[0].startswith("-"):
        return False
    return "PANDOC_VERSION" in os.environ or not sys.stdin.isatty()


def _use_utf8() -> None:
    """On Windows a pipe would get the ANSI code page, which lacks most characters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
