"""Find pandoc and run it."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from typing import IO, Any, NamedTuple

from pandoc_gbt.base.messages import Message, system_reason
from pandoc_gbt.base.problems import GbtError, Problem

OLDEST = (2, 17)


class PandocError(GbtError):
    def __init__(self, said: str) -> None:
        remedy = None if said.strip() else Message("remedy.silent-pandoc")
        super().__init__(Problem("pandoc-failed", remedy=remedy), preface=said)


class Pandoc(NamedTuple):
    path: str

    def version(self) -> tuple[int, ...]:
        """Give its version, which is empty if the program does not run."""
        try:
            with self.start(["--version"], subprocess.DEVNULL) as process:
                number = re.search(rb"\d+(?:\.\d+)+", process.communicate()[0])
        except GbtError:
            return ()
        return tuple(map(int, number[0].split(b"."))) if number else ()

    def start(
        self, arguments: Sequence[str], said: IO[bytes] | int, **how: Any
    ) -> subprocess.Popen[bytes]:
        """Start pandoc. `how` goes on to `Popen`."""
        how = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": said, **how}
        try:
            return subprocess.Popen([self.path, *arguments], **how)
        except OSError as error:
            raise GbtError(
                Problem("no-pandoc.start", self.path, reason=system_reason(error))
            ) from None

    def output(self, arguments: Sequence[str], given: bytes | None = None) -> bytes:
        """Its standard output. What it says is shown only if it fails."""
        return self.run(arguments, given)[0]

    def run(self, arguments: Sequence[str], given: bytes | None = None) -> tuple[bytes, str]:
        """Give its standard output, and its warnings."""
        with self.start(arguments, subprocess.PIPE) as process:
            written, said = process.communicate(given or b"")
        warnings = said.decode("utf-8", "replace").replace("\r\n", "\n")
        is_broken = "--to=json" in arguments and not written.rstrip().endswith(b"]}")
        if process.returncode or is_broken:
            raise self.failure(warnings)
        return written, warnings

    def failure(self, said: str) -> GbtError:
        return PandocError(said) if self.version() >= OLDEST else _none_found(OLDEST)


def find_pandoc(at_least: tuple[int, ...] = OLDEST) -> Pandoc:
    """Find the pandoc on PATH, else the one that the `pandoc` extra brings."""
    paths = list(dict.fromkeys(filter(None, (shutil.which("pandoc"), _bundled()))))
    # With no choice to make, the version is asked for only after a failure.
    unasked = len(paths) == 1 and at_least == OLDEST
    for path in paths:
        if unasked or Pandoc(path).version() >= at_least:
            # The filter looks for it there.
            if path != shutil.which("pandoc"):
                os.environ["PATH"] = os.pathsep.join([os.path.dirname(path), *os.get_exec_path()])
            return Pandoc(path)
    raise _none_found(at_least)


def _none_found(at_least: tuple[int, ...]) -> GbtError:
    return GbtError(Problem("no-pandoc", version=".".join(map(str, at_least))))


def _bundled() -> str | None:
    spec = find_spec("pypandoc")
    if spec is None or spec.origin is None:
        return None
    return shutil.which("pandoc", path=os.path.join(os.path.dirname(spec.origin), "files"))


def own_script() -> str | None:
    """This installation's `pandoc-gbt`, even if its folder is not on PATH."""
    import sysconfig

    started = os.path.dirname(os.path.abspath(sys.argv[0]))
    user = sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))
    folders = (started, sysconfig.get_path("scripts"), user)
    name = "pandoc-gbt.exe" if sys.platform == "win32" else "pandoc-gbt"
    return next(filter(os.path.isfile, (os.path.join(folder, name) for folder in folders)), None)
