"""Find a library by the name that the user gave, and fetch its bytes."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice

from pandoc_gbt.base import limits
from pandoc_gbt.base.messages import Message, system_reason
from pandoc_gbt.base.problems import GbtError, Problem
from pandoc_gbt.base.suggestions import did_you_mean, nearest
from pandoc_gbt.library.files.bounded import read_chunks, too_large

# Pandoc reads a path in YAML as Markdown, and so gives it typographic marks.
_AS_TYPED = str.maketrans(
    {"–": "--", "—": "---", "…": "...", "’": "'", "‘": "'", "“": '"', "”": '"', "\xa0": " "}
)
_MAX_GUESSES = 200
_LIBRARY_ENDINGS = frozenset(".bib .bibtex .json .yaml .yml .ris .enw .net .nbib .txt .xml".split())


def read_bytes(name: str, folders: Sequence[str]) -> bytes:
    """The content of a path, an http(s) URL or, for `-`, standard input."""
    if name.lower().startswith(("http://", "https://")):
        from pandoc_gbt.library.files.download import download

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
        raise GbtError(Problem("unreadable-file", name, reason=system_reason(error))) from None


@cache
def _read_standard_input() -> bytes:
    """Kept, since a command may have to look at it before it knows what it is."""
    if sys.stdin is None:
        raise GbtError(Problem("unreadable-file.closed", "-"))
    return read_chunks(sys.stdin.buffer.read, "-")


def find_file(name: str, folders: Sequence[str]) -> str:
    if not name.strip() or "\0" in name:
        raise GbtError(Problem("missing-file.no-name", name=repr(name)))
    spellings = [name, name.translate(_AS_TYPED)]
    if sys.getfilesystemencoding() != "utf-8":
        # Names on disk are nearly always UTF-8, whatever the locale says.
        spellings.append(os.fsdecode(name.encode("utf-8", "surrogateescape")))
    # LaTeX's \bibliography{refs} leaves the extension out, also from a name with a dot in it.
    spellings += [f"{spelling}.bib" for spelling in spellings if not name.endswith(".bib")]
    homes = [os.path.expanduser(folder) for folder in ("", *folders) if "\0" not in folder]
    typed = [(home, os.path.expanduser(spelling)) for home in homes for spelling in spellings]
    paths = [os.path.join(home, spelling) for home, spelling in typed]
    guesses = (path for home, spelling in typed for path in _with_separators(home, spelling))
    for path in chain(paths, islice(guesses, _MAX_GUESSES)):
        # Not `isfile`: a shell's <(command) is a pipe.
        if os.path.exists(path) and not os.path.isdir(path):
            return path
    raise GbtError(_not_found(name, folders, paths))


def _with_separators(folder: str, name: str) -> Iterator[str]:
    """A path from Windows. Markdown drops a backslash before punctuation, as in `文献\\_a.bib`."""
    name = name.replace("\\", "/")
    yield os.path.join(folder, name)
    for at, char in enumerate(name):
        # `..\..\a.bib` arrives as `....\a.bib`; a lone dot leads nowhere new.
        if (
            "!" <= char <= "~"
            and not char.isalnum()
            and char != "/"
            and name[:at].rpartition("/")[2] not in ("", ".")
        ):
            inner = os.path.join(folder, name[:at])
            if os.path.isdir(inner):
                yield from _with_separators(inner, name[at:])


def _not_found(name: str, folders: Sequence[str], paths: list[str]) -> Problem:
    if any(map(os.path.isdir, paths)):
        return Problem("missing-file.folder", name)
    if "://" in name:
        return Problem("missing-file.address", name)
    alike = [other for other in _neighbours(paths) if _is_same_kind(name, other)]
    similar = nearest(os.path.basename(name), alike)
    remedy = did_you_mean(similar and os.path.join(os.path.dirname(name), similar))
    if os.path.isabs(os.path.expanduser(name)):
        return Problem("missing-file", name, remedy=remedy)
    others = (folder for folder in dict.fromkeys(folders) if folder not in ("", "."))
    searched = (Message("phrase.working-folder"), *others)
    return Problem("missing-file.searched", name, remedy=remedy, folders=searched)


def _is_same_kind(wanted: str, other: str) -> bool:
    """By their endings, one of which may be mistyped. A manuscript is no slip for its library."""
    ending, other_ending = (os.path.splitext(name)[1].lower() for name in (wanted, other))
    if not ending or ending in _LIBRARY_ENDINGS:
        return other_ending in _LIBRARY_ENDINGS or other_ending == ending
    return other.startswith(os.path.basename(wanted)) or bool(nearest(ending, [other_ending]))


def _neighbours(paths: list[str]) -> list[str]:
    names = []
    for folder in dict.fromkeys(map(os.path.dirname, paths)):
        try:
            names += os.listdir(folder or os.curdir)
        except (OSError, ValueError):
            continue
    return names
