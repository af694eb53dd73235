"""Files that pandoc needs for one run, and that go when the process ends."""

from __future__ import annotations

import atexit
import os
import shutil
import tempfile
from functools import cache
from itertools import count

_serials = count(1)


@cache
def scratch_root() -> str:
    folder = os.path.realpath(tempfile.mkdtemp(prefix="pandoc-gbt-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def scratch_folder() -> str:
    """Make a new, empty folder that lasts until the run ends."""
    folder = os.path.join(scratch_root(), str(next(_serials)))
    os.mkdir(folder)
    return folder


def scratch_file(name: str, content: bytes) -> str:
    path = os.path.join(scratch_folder(), name)
    with open(path, "wb") as file:
        file.write(content)
    return path
