"""Write a command's result so that no input is overwritten and a failure changes nothing."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from pandoc_gbt.read.files.locate import find_file
from pandoc_gbt.report.problems import GbtError, Problem


def refuse_overwriting(
    output: str | None, inputs: Iterable[str], folders: Sequence[str] = ()
) -> None:
    """`inputs` are as the user named them: maybe along `folders`, or without their `.bib`."""
    if output and os.path.isfile(output) and any(_reads(n, folders, output) for n in inputs):
        what, remedy = "the output would overwrite an input", "give -o another name"
        raise GbtError(Problem("output-is-input", what, remedy, output))


def _reads(name: str, folders: Sequence[str], path: str) -> bool:
    try:
        read = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(find_file(name, folders))
    except (GbtError, OSError):
        return False
    return os.path.samestat(read, os.stat(path))


@contextmanager
def replacing(output: str) -> Iterator[str]:
    """A scratch path with the output's name, moved into place if the block succeeds."""
    target = os.path.realpath(output)
    try:
        with tempfile.TemporaryDirectory(prefix=".gbt-", dir=os.path.dirname(target)) as folder:
            scratch = os.path.join(folder, os.path.basename(output))
            yield scratch
            if os.path.isfile(target):
                shutil.copymode(target, scratch)
            os.replace(scratch, target)
    except OSError as error:
        remedy = "see that its folder exists, and close it if it is open in Word"
        what = f"cannot be written ({error.strerror})"
        raise GbtError(Problem("cannot-write", what, remedy, output)) from None


def write_text(text: str, output: str | None) -> None:
    """To standard output if there is no name, or it is `-`."""
    if output is None or output == "-":
        sys.stdout.write(text)
    elif os.path.exists(output) and not (os.path.isfile(output) or os.path.isdir(output)):
        _write(text, output)  # a device or a pipe, which must not be replaced
    else:
        with replacing(output) as scratch:
            _write(text, scratch)


def _write(text: str, path: str) -> None:
    with open(path, "w", encoding="utf-8", errors="replace", newline="\n") as file:
        file.write(text)
