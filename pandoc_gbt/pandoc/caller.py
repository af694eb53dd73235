"""The command line of the pandoc that started this filter, of which pandoc tells it nothing."""

from __future__ import annotations

import os
import sys
from contextlib import suppress

from pandoc_gbt.library.files.user_folders import data_folder, template_in

# On Windows, pip's launcher and that of a virtual environment stand between pandoc and Python.
_GENERATIONS = 3


def callers_template() -> str | None:
    """Pandoc's reference document. None also where its command line cannot be seen."""
    command = _by_proc() if sys.platform == "linux" else _by_psutil()
    if not command:
        return None
    # Most runs have no --reference-doc, --defaults or --data-dir, and are spared the parsing.
    if not any(word[:1] == "-" and ("d" in word or "ref" in word) for word in command):
        return template_in(data_folder())
    from pandoc_gbt.pandoc.arguments import PandocArguments

    arguments = PandocArguments(command[1:])
    if not (name := arguments.last("reference-doc")):
        return template_in(arguments.data_folder())
    folders = os.pathsep.join([".", *arguments.all("resource-path")]).split(os.pathsep)
    return next(filter(os.path.isfile, (os.path.join(folder, name) for folder in folders)), name)


def _is_pandoc(command: list[str]) -> bool:
    name = os.path.basename("".join(command[:1])).lower()
    return name.startswith("pandoc") and not name.startswith("pandoc-gbt")


def _by_proc() -> list[str]:
    """Importing psutil would slow every run."""
    with suppress(OSError), open(f"/proc/{os.getppid()}/cmdline", "rb") as file:
        command = os.fsdecode(file.read()).removesuffix("\0").split("\0")
        if _is_pandoc(command):
            return command
    return []


def _by_psutil() -> list[str]:
    import psutil

    with suppress(psutil.Error, OSError):
        process: psutil.Process | None = psutil.Process()
        for _ in range(_GENERATIONS):
            process = process and process.parent()
            if process and _is_pandoc(command := process.cmdline()):
                return command
    return []
