#!/usr/bin/env python3
"""pandoc-gbt as a script, for `pandoc --filter filters/gbt.py` and for panfl."""

from __future__ import annotations

import os
import sys
from typing import Any

# In a checkout, the package beside this folder is the one that is meant.
sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.realpath(__file__))))


def main(doc: Any = None) -> None:
    """panfl passes its loaded document."""
    if doc is None:
        from pandoc_gbt import cli

        sys.exit(cli.main())
    from pandoc_gbt.filter.main import run_in_panfl

    run_in_panfl(doc)


if __name__ == "__main__":
    main()
