"""Run the filter on a document that panflute has already loaded."""

from __future__ import annotations

import io
import json
from typing import Any

from pandoc_gbt.base.problems import GbtError, Report, say_error


def filter_document(doc: Any) -> None:
    """In place, since panfl ignores what a filter returns."""
    import panflute
    from panflute.elements import RAW_FORMATS

    from pandoc_gbt.filter.main import run_filter

    report = Report()
    try:
        result = run_filter(json.dumps(doc.to_json(), ensure_ascii=False), doc.format, report)
    except GbtError as error:
        raise SystemExit(say_error(error, report)) from None
    report.print()
    RAW_FORMATS.add("typst")
    filtered = panflute.load(io.StringIO(result))
    doc.content, doc.metadata = filtered.content, filtered.metadata
