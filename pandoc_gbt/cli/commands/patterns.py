"""Patterns such as `*.bib`, which the shells of Windows leave to the program."""

from __future__ import annotations

import os


def expanded(names: list[str]) -> list[str]:
    return [found for name in names for found in _matches(name) or [name]]


def _matches(name: str) -> list[str]:
    if not {"*", "?"} & set(name) or os.path.exists(name):
        return []
    from glob import glob

    return sorted(glob(name.replace("[", "[[]")))
