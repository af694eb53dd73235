"""Have pandoc read the running text, and report the commands that it passes over."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Sequence
from typing import Any

from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.latex.source.tokens import Token
from pandoc_gbt.report.problems import GbtError

# Runs pandoc with these arguments and this input, and gives its output.
RunPandoc = Callable[[Sequence[str], bytes], bytes]


def read_text(rewriter: Rewriter, pandoc: RunPandoc, scratch: str, name: str) -> dict[str, Any]:
    """The document as pandoc gives it. The rewriter's pieces then have their blocks."""
    log, text = os.path.join(scratch, "skipped.json"), rewriter.marks.source()
    try:
        output = pandoc(["--from=latex", "--to=json", f"--log={log}"], text.encode())
    except GbtError as error:
        if not (place := re.search(r"line (\d+), column", error.preface)):
            raise
        raise _unreadable(rewriter, text.split("\n")[: int(place[1])], name) from None
    document: dict[str, Any] = json.loads(output)
    if not rewriter.marks.take(document["blocks"]):
        raise _unreadable(rewriter, [], name)
    rewriter.has_figures = document["pandoc-api-version"] >= [1, 23]
    with open(log, encoding="utf-8") as file:
        said = " ".join(entry.get("contents", "") for entry in json.load(file))
    _report_unknown(rewriter, set(re.findall(r"\\([A-Za-z]+|.)", said)))
    return document


def _report_unknown(rewriter: Rewriter, skipped: set[str]) -> None:
    for name, uses in rewriter.doubtful.items():
        if name in skipped or "@" in name:
            places = f" in {len(uses)} places" * (len(uses) > 1)
            what = f"\\{name} is not known, so only the text of its arguments is kept{places}"
            remedy = "define it with \\newcommand, in plain terms"
            rewriter.report.add(uses[0].problem("tex-unknown", what, remedy))


def _unreadable(rewriter: Rewriter, lines: list[str], file: str) -> GbtError:
    """The likely cause is the last command in these lines that we do not know."""
    names = re.findall(r"\\([A-Za-z]+)\{\}", "\n".join(lines))
    known = [rewriter.doubtful[name][0] for name in names if name in rewriter.doubtful]
    token = known[-1] if known else Token("text", "", file)
    what = f"pandoc cannot read {token.shown if known else 'the text'}"
    return GbtError(
        token.problem("tex-unreadable", what, "define it with \\newcommand, or delete it")
    )
