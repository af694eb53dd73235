"""Find a library by the name that the user gave, and fetch its bytes."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from functools import cache

from pandoc_gbt.read import limits
from pandoc_gbt.read.files.bounded import read_chunks, too_large
from pandoc_gbt.report.problems import GbtError, Problem, nearest

# Pandoc reads a path in YAML as Markdown, and so gives it typographic marks.
_AS_TYPED = str.maketrans(
    {"–": "--", "—": "---", "…": "...", "’": "'", "‘": "'", "“": '"', "”": '"', "\xa0": " "}
)


def read_bytes(name: str, folders: Sequence[str]) -> bytes:
    """The content of a path, an http(s) URL or, for `-`, standard input."""
    if name.lower().startswith(("http://", "https://")):
        from pandoc_gbt.read.files.download import download

        return download(name.translate(_AS_TYPED))
    try:
        if name == "-":
            return _read_standard_input()
        path = find_file(name, folders)
        if os.path.getsize(path) > limits.MAX_FILE_BYTES:
            raise too_large(name)
        with open(path, "rb") as file:
            return read_chunks(file.read, name)
    except OSError as error:
        what = f"cannot read the file ({error.strerror or error})"
        remedy = "check its permissions, and close any program that locks it"
        raise GbtError(Problem("unreadable-file", what, remedy, name)) from None


@cache
def _read_standard_input() -> bytes:
    """Kept, since a command may have to look at it before it knows what it is."""
    if sys.stdin is None:
        raise OSError("standard input is closed")
    return read_chunks(sys.stdin.buffer.read, "-")


def find_file(name: str, folders: Sequence[str]) -> str:
    if not name.strip() or "\0" in name:
        what = f"{name!r} is no file name"
        raise GbtError(Problem("missing-file", what, "give the path of a library"))
    spellings = [name, name.translate(_AS_TYPED)]
    if sys.getfilesystemencoding() != "utf-8":
        # Names on disk are nearly always UTF-8, whatever the locale says.
        spellings.append(os.fsdecode(name.encode("utf-8", "surrogateescape")))
    # LaTeX's \bibliography{refs} leaves the extension out, also from a name with a dot in it.
    spellings += [f"{spelling}.bib" for spelling in spellings if not name.endswith(".bib")]
    paths = [
        os.path.join(os.path.expanduser(folder), os.path.expanduser(spelling))
        for folder in ("", *folders)
        if "\0" not in folder
        for spelling in spellings
    ]
    for path in paths:
        # Not `isfile`: a shell's <(command) is a pipe.
        if os.path.exists(path) and not os.path.isdir(path):
            return path
    raise _not_found(name, folders, paths)


def _not_found(name: str, folders: Sequence[str], paths: list[str]) -> GbtError:
    what = "no such file"
    remedy = "check the path, or add its folder to `resource-path`"
    if any(map(os.path.isdir, paths)):
        what, remedy = "this is a folder", "name the library files in it"
    elif "://" in name:
        what, remedy = "this kind of address cannot be read", "give a path or an http(s) URL"
    else:
        if not os.path.isabs(os.path.expanduser(name)):
            others = [folder for folder in dict.fromkeys(folders) if folder not in ("", ".")]
            what += " in " + " or ".join(["the working directory", *others])
        if similar := nearest(os.path.basename(name), _neighbours(paths)):
            remedy = f"did you mean {os.path.join(os.path.dirname(name), similar)}?"
    return GbtError(Problem("missing-file", what, remedy, name))


def _neighbours(paths: list[str]) -> list[str]:
    names = []
    for folder in dict.fromkeys(map(os.path.dirname, paths)):
        try:
            names += os.listdir(folder or os.curdir)
        except (OSError, ValueError):
            continue
    return names
