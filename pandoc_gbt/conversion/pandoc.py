"""Find pandoc and run it."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Sequence
from importlib.util import find_spec
from typing import NamedTuple

from pandoc_gbt.report.problems import GbtError, Problem

OLDEST = (2, 17)


class Pandoc(NamedTuple):
    path: str

    def version(self) -> tuple[int, ...]:
        number = re.search(rb"\d+(?:\.\d+)+", self.output(["--version"]))
        return tuple(map(int, number[0].split(b"."))) if number else ()

    def output(self, arguments: Sequence[str], given: bytes | None = None) -> bytes:
        """Its standard output. What it says is shown only if it fails."""
        done = subprocess.run(
            [self.path, *arguments], input=given or b"", capture_output=True, check=False
        )
        if done.returncode:
            raise _failure(done.stderr.decode("utf-8", "replace").strip())
        return done.stdout

    def reference_docx(self) -> bytes:
        return self.output(["--print-default-data-file", "reference.docx"])

    def input_files(self, arguments: Sequence[str]) -> list[str]:
        """Only pandoc knows which of its arguments are values, and which are files.

        Outside a UTF-8 locale it garbles the names, so it is asked about stand-ins.
        """
        typed = {f"file-{n}": name for n, name in enumerate(arguments) if _is_plain_name(name)}
        masked = [f"file-{n}" if f"file-{n}" in typed else a for n, a in enumerate(arguments)]
        lines = self.output(["--dump-args", *masked]).decode("utf-8", "replace").splitlines()
        return [typed.get(line, line) for line in lines[1:]]

    def run(self, arguments: Sequence[str], given: bytes | None = None) -> None:
        """With its output and its messages going to the user."""
        sys.stdout.flush()
        if subprocess.run([self.path, *arguments], input=given, check=False).returncode:
            raise _failure("")


def _is_plain_name(argument: str) -> bool:
    """Not an option, nor a defaults file, which pandoc would open."""
    return not (
        argument.isascii() or argument.startswith("-") or argument.endswith((".yaml", ".yml"))
    )


def _failure(said: str) -> GbtError:
    what = f"pandoc failed: {said}" if said else "pandoc failed, and nothing was written"
    return GbtError(Problem("pandoc-failed", what, "mend what it names"))


def find_pandoc(at_least: tuple[int, ...] = OLDEST) -> Pandoc:
    """The one on PATH, else the one that the `pandoc` extra brings."""
    for path in (shutil.which("pandoc"), _bundled()):
        if path and Pandoc(path).version() >= at_least:
            return Pandoc(path)
    what = f"this needs pandoc {'.'.join(map(str, at_least))} or later, and none was found"
    remedy = "install it from pandoc.org, or run `pip install pypandoc_binary`"
    raise GbtError(Problem("no-pandoc", what, remedy))


def _bundled() -> str | None:
    spec = find_spec("pypandoc")
    if spec is None or spec.origin is None:
        return None
    return shutil.which("pandoc", path=os.path.join(os.path.dirname(spec.origin), "files"))


def own_script() -> str:
    """This installation's `pandoc-gbt`, even if its folder is not on PATH."""
    folders = (os.path.dirname(os.path.abspath(sys.argv[0])), sysconfig.get_path("scripts"))
    user = sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user"))
    return shutil.which("pandoc-gbt", path=os.pathsep.join((*folders, user))) or "pandoc-gbt"
