"""Show how far long work has come, on a terminal only."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

from pandoc_gbt.base.characters import columns
from pandoc_gbt.base.messages import Message

T = TypeVar("T")
_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2


def counted(items: Sequence[T], doing: str) -> Iterator[T]:
    """Give the items, with a counter once they have taken a second. `doing` is its message."""
    if not sys.stderr.isatty():
        yield from items
        return
    due, shown = time.monotonic() + _QUIET_SECONDS, ""
    try:
        for done, item in enumerate(items):
            if time.monotonic() >= due:
                shown = f"pandoc-gbt: {Message(doing, done=done, count=len(items))}"
                print(f"\r{shown}", end="", file=sys.stderr, flush=True)
                due = time.monotonic() + _REFRESH_SECONDS
            yield item
    finally:
        if shown:
            print("\r" + " " * columns(shown) + "\r", end="", file=sys.stderr, flush=True)
