"""The Lua front, filters/gbt.lua, and a run of pandoc that hands its document to this process.

So pandoc parses once and Python starts once, and each works while the other loads.
"""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO

from pandoc_gbt.cli.convert.scratch import scratch_file
from pandoc_gbt.pandoc.program import Pandoc

_COMMAND = 'local COMMAND = { "pandoc-gbt" }'
_MARK = b"\x1epandoc-gbt\x1e"


def front(command: Sequence[str]) -> str:
    """Give the source of the Lua front, calling `command`."""
    here = os.path.dirname(os.path.abspath(__file__))
    # In a wheel it lies here, and in a checkout in filters/.
    paths = (os.path.join(folder, "gbt.lua") for folder in (here, f"{here}/../../../filters"))
    with open(next(filter(os.path.isfile, paths)), encoding="utf-8") as file:
        words = ", ".join(f"[==[{word}]==]" for word in command)
        return file.read().replace(_COMMAND, f"local COMMAND = {{ {words} }}")


def relay_argument() -> str:
    """Give the argument of a filter at which pandoc stops and waits for `Relay.answer`."""
    return "--lua-filter=" + scratch_file("gbt.lua", front(()).encode())


class Relay:
    def __init__(
        self, pandoc: Pandoc, process: subprocess.Popen[bytes], said: IO[bytes], answers: IO[bytes]
    ) -> None:
        assert process.stdout
        self._pandoc, self._process, self._said = pandoc, process, said
        self._to, self._from = answers, process.stdout

    def receive(self) -> tuple[str, str]:
        """The output format, and the document's JSON."""
        for line in self._from:
            printed, mark, message = line.partition(_MARK)
            if printed:  # by a filter of the user's
                sys.stdout.buffer.write(printed)
            if mark:
                output_format, _, source = message.decode("utf-8", "replace").partition(" ")
                return output_format, source
        raise self._pandoc.failure(self._wait())

    def answer(self, source: str) -> None:
        # If pandoc has died, its status will tell.
        with suppress(OSError):
            self._to.write(source.encode("utf-8", "replace") + b"\n")
            self._to.flush()

    def finish(self) -> str:
        """Wait for pandoc to end, and give its warnings."""
        if printed := self._from.read():
            sys.stdout.buffer.write(printed)
        said = self._wait()
        if self._process.returncode:
            raise self._pandoc.failure(said)
        return said

    def _wait(self) -> str:
        self._process.wait()
        self._said.seek(0)
        return self._said.read().decode("utf-8", "replace").replace("\r\n", "\n")


@contextmanager
def relaying(pandoc: Pandoc, arguments: Sequence[str]) -> Iterator[Relay]:
    with open(scratch_file("messages", b""), "w+b") as said:
        process, answers = _start(pandoc, arguments, said)
        try:
            yield Relay(pandoc, process, said, answers)
        finally:
            process.kill()
            with suppress(OSError), process, answers:
                pass


def _start(
    pandoc: Pandoc, arguments: Sequence[str], said: IO[bytes]
) -> tuple[subprocess.Popen[bytes], IO[bytes]]:
    """With the pipe for our answers. If that has a name, pandoc keeps the user's own streams."""
    theirs, ours = os.pipe()
    name = f"/dev/fd/{theirs}"
    try:
        if os.name == "posix" and os.path.exists(name):
            os.set_inheritable(theirs, True)
            environment = {**os.environ, "PANDOC_GBT_ANSWERS": name}
            process = pandoc.start(arguments, said, stdin=None, close_fds=False, env=environment)
        else:
            process = pandoc.start(arguments, said, stdin=theirs)
    finally:
        os.close(theirs)
    return process, open(ours, "wb")
