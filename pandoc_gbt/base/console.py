"""Print text for people, in the encoding that its reader expects."""

from __future__ import annotations

import io
import os
import re
import sys
from contextlib import suppress
from functools import cache
from typing import TextIO

from pandoc_gbt.base.characters import columns

# What goes through a pipe of theirs is read in the console's code page, such as 936.
_WINDOWS_SHELLS = ("cmd", "powershell", "powershell_ise", "pwsh")
_COLUMNS = 78
_UNBREAKABLE = r"[（“]*(?:[^\s\u3000-\u9fff\uff01-\uff60]+|\S)[，。、；：？）”]*\s*"


def say(message: object) -> None:
    """Print a line about the run to standard error."""
    show(f"pandoc-gbt: {message}", sys.stderr)


def show(text: object, stream: TextIO | None = None) -> None:
    """Print text that is to be read. Results that are to be stored are always UTF-8."""
    stream = stream or sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding=_encoding_for(stream), errors="backslashreplace")
    print(text, file=stream)


def wrapped(text: object, indent: int = 0) -> str:
    """Break paragraphs into lines. To `textwrap` a Chinese character is one column wide."""
    lines = []
    for paragraph in str(text).split("\n"):
        lines.append(" " * indent)
        for piece in re.findall(_UNBREAKABLE, paragraph):
            if lines[-1].strip() and columns(lines[-1] + piece.rstrip()) > _COLUMNS:
                lines.append(" " * indent)
            lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)


@cache
def _encoding_for(stream: TextIO) -> str:
    """A console takes any text, and files and editors take UTF-8."""
    with suppress(ImportError, OSError):
        return _code_page_of_shell(stream) or "utf-8"
    return "utf-8"


def _code_page_of_shell(stream: TextIO) -> str:
    """Give the console's code page, if the stream is a pipe that a shell of Windows has made."""
    if sys.platform != "win32" or stream.isatty():
        return ""
    import ctypes
    import msvcrt

    import psutil

    windows, maker = ctypes.windll.kernel32, ctypes.c_ulong()
    pipe = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
    with suppress(psutil.Error):
        if windows.GetNamedPipeServerProcessId(pipe, ctypes.byref(maker)):
            program = os.path.basename("".join(psutil.Process(maker.value).cmdline()[:1]))
            if program.lower().removesuffix(".exe") in _WINDOWS_SHELLS:
                return f"cp{windows.GetConsoleOutputCP() or windows.GetOEMCP()}"
    return ""
