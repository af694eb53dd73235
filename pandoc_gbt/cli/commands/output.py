"""Write a command's result so that no input is overwritten and a failure changes nothing."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from pandoc_gbt.base.messages import system_reason
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.cli.convert.scratch import scratch_folder
from pandoc_gbt.library.files.locate import find_file

# Styles and settings. No command writes such files, and one may lead to another that is unnamed.
_NEVER_WRITTEN = (".yaml", ".yml", ".csl", ".bst")


def refuse_overwriting(
    output: str | None, inputs: Iterable[str], folders: Sequence[str] = ()
) -> None:
    """Stop if the output is one of the `inputs`, which may lie in `folders` or lack `.bib`."""
    if not (output and os.path.isfile(output)):
        return
    if output.lower().endswith(_NEVER_WRITTEN):
        raise GbtError(Problem("output-is-input.style", output))
    if any(_reads(name, folders, output) for name in inputs):
        raise GbtError(Problem("output-is-input", output))


def _reads(name: str, folders: Sequence[str], path: str) -> bool:
    try:
        read = os.fstat(0) if name == "-" else os.stat(find_file(name, folders))
    except (GbtError, OSError, ValueError):
        return False
    return os.path.samestat(read, os.stat(path))


@contextmanager
def writing(output: str) -> Iterator[str]:
    """A scratch path, whose content becomes the output if the block succeeds."""
    is_stream = os.path.exists(output) and not (os.path.isfile(output) or os.path.isdir(output))
    if output != "-" and not is_stream:
        with _replacing(output) as path:
            yield path
        return
    # With no ending, as standard output has none.
    path = os.path.join(scratch_folder(), "output")
    yield path
    with open(path, "rb") as result:
        if output == "-":
            shutil.copyfileobj(result, sys.stdout.buffer)
        else:  # a device or a pipe, which must not be replaced
            with open(output, "wb") as stream:
                shutil.copyfileobj(result, stream)


@contextmanager
def _replacing(output: str) -> Iterator[str]:
    target = os.path.realpath(output)
    if os.path.isdir(target):
        raise GbtError(Problem("cannot-write.folder", output))
    # A rename would get past the file's own protection.
    if os.path.isfile(target) and not (
        os.stat(target).st_mode & 0o222 and os.access(target, os.W_OK)
    ):
        raise GbtError(Problem("cannot-write.read-only", output))
    # Not tempfile's: on Windows that retries a refusal without end, and its owner-only rights
    # would stay on the file.
    folder = os.path.join(os.path.dirname(target), f".gbt-{os.urandom(6).hex()}")
    scratch = os.path.join(folder, os.path.basename(output))
    with _reported(output):
        os.mkdir(folder)
    try:
        yield scratch
        with _reported(output):
            if os.path.isfile(target):
                shutil.copymode(target, scratch)
            os.replace(scratch, target)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _reported(output: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise GbtError(Problem("cannot-write", output, reason=system_reason(error))) from None


def write_bytes(content: bytes, output: str) -> None:
    with writing(output) as path, _reported(output), open(path, "wb") as file:
        file.write(content)


def write_text(text: str, output: str | None) -> None:
    """Write a file, or to standard output if there is no name or it is `-`."""
    if output is None or output == "-":
        sys.stdout.write(text)
    else:
        write_bytes(text.encode("utf-8", "replace"), output)
