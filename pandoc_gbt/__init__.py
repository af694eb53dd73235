"""GB/T 7714 citations and reference lists for pandoc.

The names in `__all__` are the public API; every other module is internal.
"""

from typing import TYPE_CHECKING

from pandoc_gbt.base.problems import GbtError

if TYPE_CHECKING:
    from pandoc_gbt.api import Reference, ReferenceList, format_references

__all__ = ["GbtError", "Reference", "ReferenceList", "__version__", "format_references"]
__version__ = "0.3.0"


def __getattr__(name: str) -> object:
    """The core loads on first use, so that `pandoc-gbt --version` and the like stay quick."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from pandoc_gbt import api

    return getattr(api, name)
