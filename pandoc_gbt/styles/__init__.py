"""Lay out: each family of styles turns works into the entries of a list."""

from __future__ import annotations

from importlib import import_module

from pandoc_gbt.base.problems import Report
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.styles.base import Style


def make_style(settings: Settings, report: Report) -> Style:
    """Make the chosen style. Each family is a package with a `STYLE` class, imported on demand."""
    family: type[Style] = import_module(f"{__name__}.{settings.style.family}").STYLE
    return family(settings, report)
