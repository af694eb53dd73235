"""Read bytes within the limit on a file's size."""

from __future__ import annotations

from collections.abc import Callable

from pandoc_gbt.base import limits
from pandoc_gbt.base.problems import GbtError, Problem

_CHUNK_BYTES = 2**24


def read_chunks(read: Callable[[int], bytes], name: str) -> bytes:
    """Read to the end, within the size limit: a pipe or a server does not tell its size."""
    chunks, size = [], 0
    while chunk := read(_CHUNK_BYTES):
        size += len(chunk)
        if size > limits.MAX_FILE_BYTES:
            raise too_large(name)
        chunks.append(chunk)
    return b"".join(chunks)


def too_large(name: str) -> GbtError:
    return GbtError(Problem("file-too-large", name, limit=limits.MAX_FILE_BYTES // 2**20))
