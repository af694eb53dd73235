"""Savings that suit only a short process of our own, so the Python API makes none of them."""

from __future__ import annotations

import gc
import os
import sys
from importlib.machinery import PathFinder
from types import ModuleType


def trim_start_up() -> None:
    # The run builds large trees and frees almost nothing, so collections find nothing.
    gc.set_threshold(200_000, 50, 100)
    # order/readings.py hands pypinyin the few phrases that a list needs.
    os.environ.setdefault("PYPINYIN_NO_PHRASES", "1")
    os.environ.setdefault("PYPINYIN_NO_DICT_COPY", "1")
    # Its __init__ imports click, yaml and subprocess for tools that the filter does not use.
    _defer_init("panflute")


def _defer_init(name: str) -> None:
    """Make a package's modules importable; its __init__ runs when one of its names is used."""
    spec = None if name in sys.modules else PathFinder.find_spec(name)
    if spec is None or spec.loader is None or not spec.submodule_search_locations:
        return
    loader, package = spec.loader, ModuleType(name)

    def complete(attribute: str) -> object:
        del vars(package)["__getattr__"]
        loader.exec_module(package)
        return getattr(package, attribute)

    vars(package).update(
        __spec__=spec,
        __file__=spec.origin,
        __package__=name,
        __path__=spec.submodule_search_locations,
        __getattr__=complete,
    )
    sys.modules[name] = package
