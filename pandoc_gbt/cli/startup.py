"""Savings that suit only a short process of our own, so the Python API makes none of them."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import PathFinder
from types import ModuleType
from typing import Any

# The tools of panflute and pybtex that a filter never uses. What they import (click, yaml,
# importlib.metadata) costs more than formatting a paper. With each stand the names taken from it.
_DEFERRED = {
    "panflute.autofilter": "main panfl get_filter_dirs stdio",
    "panflute.tools": "stringify yaml_filter shell run_pandoc convert_text get_option",
    "pybtex": "",
    "pybtex.bibtex": "",
    "pybtex.io": "",
    "pybtex.plugin": "find_plugin",
}


def trim_start_up() -> None:
    # The run builds large trees and frees almost nothing, so collections find nothing.
    gc.set_threshold(200_000, 50, 100)
    # works/order/readings.py hands pypinyin the few phrases that a list needs.
    os.environ.setdefault("PYPINYIN_NO_PHRASES", "1")
    os.environ.setdefault("PYPINYIN_NO_DICT_COPY", "1")
    for name, functions in _DEFERRED.items():
        if name not in sys.modules:
            _defer(name, functions.split())
    # pybtex's parser has this empty class for a base.
    if plugin := sys.modules.get("pybtex.plugin"):
        vars(plugin).setdefault("Plugin", object)


def load_usual_modules() -> None:
    """Import what nearly every run needs. This is for the time in which pandoc is still busy."""
    for name in ("filter.main", "styles.gbt", "library.bib.entries", "works.case.sentence"):
        import_module(f"pandoc_gbt.{name}")


def _defer(name: str, functions: list[str]) -> None:
    """Register a module whose code runs only when one of its names is used.

    Unlike importlib's LazyLoader, importing a submodule or one of `functions` is no such use.
    """
    parent, _, child = name.rpartition(".")
    package = PathFinder.find_spec(parent) if parent else None
    spec = PathFinder.find_spec(name, package.submodule_search_locations if package else None)
    if spec is None or spec.loader is None:
        return
    loader, module, folders = spec.loader, ModuleType(name), spec.submodule_search_locations
    namespace = vars(module)

    def load(attribute: str) -> Any:
        if namespace.pop("__getattr__", None):
            loader.exec_module(module)
        return getattr(module, attribute)

    def missing(attribute: str) -> object:
        if attribute == "__path__" or (folders and PathFinder.find_spec(attribute, folders)):
            raise AttributeError(attribute)  # The import system then looks for a submodule.
        return load(attribute)

    def forwarding(function: str) -> Callable[..., object]:
        def forward(*args: object, **kwargs: object) -> object:
            return load(function)(*args, **kwargs)

        return forward

    namespace.update(__spec__=spec, __file__=spec.origin, __package__=spec.parent)
    namespace.update({function: forwarding(function) for function in functions})
    namespace.update({"__path__": folders} if folders else {}, __getattr__=missing)
    sys.modules[name] = module
    if parent in sys.modules:
        setattr(sys.modules[parent], child, module)
