"""However a run ends, it ends with a message and an exit status, and never with a traceback."""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from pandoc_gbt.base.messages import Message, system_reason
from pandoc_gbt.base.problems import EXIT_ERROR, GbtError, Problem, Report, bounded_depth, say_error

_EXIT_INTERRUPTED = 130
_EXIT_PIPE_CLOSED = 141
_NO_MEMORY = Problem("no-memory")
_NO_FOLDER = Problem("no-folder")
_REMEDIES = {errno.ENOSPC: Message("remedy.free-disk"), errno.EBADF: Message("remedy.open-output")}


def prepare_streams() -> None:
    # Opened for reading, so that a result with nowhere to go is an error.
    sys.stdout = sys.stdout or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    # On Windows a pipe would get the ANSI code page, which lacks most characters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def reporting(run: Callable[[Report], int]) -> int:
    """Run, then print the warnings, and the error if there was one."""
    report, status = Report(), EXIT_ERROR
    try:
        outcome = _outcome(run, report)
        if isinstance(outcome, GbtError):
            say_error(outcome, report)
        else:
            status = outcome
            report.print()
    except KeyboardInterrupt:
        status = _EXIT_INTERRUPTED
    except BrokenPipeError:
        status = _EXIT_PIPE_CLOSED
    except OSError:
        pass  # Standard error itself cannot be written.
    _flush_or_drop(sys.stdout)
    _flush_or_drop(sys.stderr)
    return status


def _outcome(run: Callable[[Report], int], report: Report) -> int | GbtError:
    try:
        status = _status(run, report)
        sys.stdout.flush()
    except GbtError as error:
        return error if _has_working_folder() else GbtError(_NO_FOLDER)
    except BrokenPipeError:
        raise
    except OSError as error:
        return GbtError(_described(error))
    except MemoryError:
        return GbtError(_NO_MEMORY)
    except ImportError as error:
        # A compiled module for which there is no memory fails like this too.
        return GbtError(Problem("no-module", reason=str(error)))
    return status


def _status(run: Callable[[Report], int], report: Report) -> int:
    try:
        with bounded_depth():
            return run(report)
    except SystemExit as stop:  # argparse's, after --help
        return int(stop.code or 0)


def _described(error: OSError) -> Problem:
    if error.errno == errno.ENOMEM:
        return _NO_MEMORY
    if not _has_working_folder():
        return _NO_FOLDER
    remedy, file = _REMEDIES.get(error.errno or 0), str(error.filename or "")
    return Problem("system-error", file, remedy=remedy, reason=system_reason(error))


def _has_working_folder() -> bool:
    with suppress(FileNotFoundError):
        return bool(os.getcwd())
    return False


def _flush_or_drop(stream: TextIO) -> None:
    """Else Python would complain when it flushes at exit."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
