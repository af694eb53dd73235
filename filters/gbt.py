#!/usr/bin/env python3
"""pandoc-gbt as a script, for `pandoc --filter filters/gbt.py` and for panfl."""

from __future__ import annotations

import os
import sys
from typing import Any

# In a checkout, the package beside this folder is the one that is meant.
sys.path.insert(0, os.path.dirname(os.path.dirname(os.path.realpath(__file__))))


def main(doc: Any = None) -> Any:
    """panfl passes its loaded document, and takes the result."""
    from pandoc_gbt import cli
    from pandoc_gbt.filter.panfl import filter_document

    return sys.exit(cli.main()) if doc is None else filter_document(doc)


if __name__ == "__main__":
    main()
