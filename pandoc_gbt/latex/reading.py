"""Have pandoc read the running text, and make sure that all of it comes back."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Sequence
from typing import Any

from pandoc_gbt.base.problems import GbtError
from pandoc_gbt.latex.rewrite.marks import Marks

# Runs pandoc with these arguments and this input, and gives its output.
RunPandoc = Callable[[Sequence[str], bytes], bytes]


def read_text(marks: Marks, pandoc: RunPandoc) -> dict[str, Any]:
    """The document as pandoc gives it. The pieces then have their blocks."""
    text = marks.source()
    try:
        output = pandoc(["--from=latex", "--to=json"], text.encode())
    except GbtError as error:
        if not (place := re.search(r"line (\d+), column", error.preface)):
            raise
        raise marks.unreadable("\n".join(text.split("\n")[int(place[1]) - 1 :])) from None
    document: dict[str, Any] = json.loads(output)
    marks.take(document["blocks"], output.decode())
    return document
