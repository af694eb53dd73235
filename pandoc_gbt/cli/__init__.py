"""The `pandoc-gbt` script: a filter when pandoc calls it, commands when people do."""

from __future__ import annotations

import gc
import os
import sys
from contextlib import suppress

from pandoc_gbt.base.messages.language import in_system_language
from pandoc_gbt.base.problems import Report
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.cli.ending import prepare_streams, reporting
from pandoc_gbt.cli.startup import load_usual_modules, trim_start_up


def main(arguments: list[str] | None = None) -> int:
    given = sys.argv[1:] if arguments is None else arguments
    prepare_streams()
    trim_start_up()
    with in_system_language():
        status = reporting(lambda report: _run(given, report))
    if arguments is None and _is_filter_call(given):
        # Pandoc waits for the exit, and freeing each object first takes a twentieth of a run.
        os._exit(status)
    gc.freeze()  # This spares the interpreter its last search for garbage.
    return status


def _run(arguments: list[str], report: Report) -> int:
    if _is_filter_call(arguments):
        source = _read_while_importing().decode("utf-8-sig", "replace")
        # With no document, the word was meant for a command.
        if source.lstrip().startswith("{"):
            from pandoc_gbt.filter.main import run_filter

            result = run_filter(source, arguments[0], report)
            sys.stdout.buffer.write(result.encode("utf-8", "replace"))
            return 0
    from pandoc_gbt.cli.commands.parser import run_command

    return run_command(arguments, report)


def _read_while_importing() -> bytes:
    """Pandoc writes its JSON only as fast as we read it, which so overlaps with our start-up."""
    from threading import Thread

    received: list[bytes | Exception] = []

    def read() -> None:
        try:
            received.append(sys.stdin.buffer.read())
        except (OSError, MemoryError) as error:
            received.append(error)

    reader = Thread(target=read, daemon=True)
    with suppress(RuntimeError):  # There is no memory for a thread.
        reader.start()
        load_usual_modules()
        reader.join()
    result = received[0] if received else sys.stdin.buffer.read()
    if isinstance(result, Exception):
        raise result
    return result


def _is_filter_call(arguments: list[str]) -> bool:
    """Pandoc passes the output format alone, and the document on standard input."""
    if len(arguments) != 1 or arguments[0] in COMMANDS or arguments[0].startswith("-"):
        return False
    return sys.stdin is not None and ("PANDOC_VERSION" in os.environ or not sys.stdin.isatty())
