"""Items that are nearly CSL: Crossref's, those that pandoc makes of EndNote's, and hand-written."""

from __future__ import annotations

from pandoc_gbt.library.csl import tables
from pandoc_gbt.library.csl.values import date_text, text_of

Variables = dict[str, object]

_CROSSREF_TYPES = {
    "journal-article": "article-journal",
    "proceedings-article": "paper-conference",
    "reference-entry": "entry",
    "dissertation": "thesis",
    "posted-content": "article",
    "peer-review": "review",
    "database": "dataset",
    **dict.fromkeys(("book-chapter", "book-section", "book-part", "book-track"), "chapter"),
    **dict.fromkeys(("monograph", "edited-book", "reference-book", "book-set"), "book"),
    **dict.fromkeys(("book-series", "proceedings-series"), "book"),
    **dict.fromkeys(("journal", "journal-issue", "journal-volume"), "periodical"),
    **dict.fromkeys(("report-component", "report-series"), "report"),
    **dict.fromkeys(("component", "grant", "other"), "document"),
}
# Other names of a variable. Of two for one, the first wins.
SYNONYMS = {
    "pages": "page",
    "authors": "author",
    "editors": "editor",
    **dict.fromkeys(("date", "year", "published", "posted", "approved"), "issued"),
    **dict.fromkeys(("journal", "journaltitle", "booktitle"), "container-title"),
    **dict.fromkeys(("publisher-location", "address", "location", "place"), "publisher-place"),
    "school": "publisher",
    "series": "collection-title",
    "urldate": "accessed",
    "short-container-title": "container-title-short",
    "article-number": "number",
    "edition-number": "edition",
    "degree": "genre",
}


def as_csl(given: Variables) -> Variables:
    """The item in CSL's own terms."""
    item = {name: value for name, value in given.items() if value not in ([], "", None)}
    if "pages" in item or _is_endnote_article(item):
        _from_endnote(item)
    if "doi" in item and not item.keys().isdisjoint(("member", "indexed", "reference-count")):
        _from_crossref(item)
    kind = text_of(item.get("type"))
    if kind in _CROSSREF_TYPES:
        item["type"] = _CROSSREF_TYPES[kind]
    if isinstance(item.get("issued"), dict) and date_text(item["issued"]) == "":
        del item["issued"]
    for name, variable in SYNONYMS.items():
        if name in item and variable not in item:
            item[variable] = item.pop(name)
    _flatten(item)
    return item


def _is_endnote_article(item: Variables) -> bool:
    """EndNote numbers its records, and Zotero's articles have an `issue` instead."""
    is_numbered = text_of(item.get("id")).isdigit() and isinstance(item.get("issued", ""), str)
    return is_numbered and "number" in item and "page" not in item


def _from_endnote(item: Variables) -> None:
    kind = text_of(item.get("type"))
    if kind.startswith("article-") and "number" in item and "issue" not in item:
        item["issue"] = item.pop("number")
    elif kind == "periodical" and "container-title" in item:
        item["type"] = "paper-conference"
    elif kind in ("thesis", "book") and text_of(item.get("pages")).isdigit():
        item["number-of-pages"] = item.pop("pages")
    if kind == "thesis" and "volume" in item:
        item.setdefault("genre", item.pop("volume"))


def _from_crossref(item: Variables) -> None:
    # `issued` is the day that it went online, whereas the volume and the pages are the print's.
    if "published-print" in item:
        item["issued"] = item["published-print"]
    if "doi.org/" in text_of(item.get("url")):
        del item["url"]
    if item.get("article-number") == item.get("page"):
        item.pop("article-number", None)


def _flatten(item: Variables) -> None:
    """Crossref gives lists and objects where CSL has text."""
    kind = item.get("type")
    containers = item.get("container-title")
    if isinstance(containers, list) and len(containers) > 1 and kind != "article-journal":
        item.setdefault("collection-title", containers[0])
        item["container-title"] = containers[-1]
    if isinstance(event := item.get("event"), dict):
        item["event"] = event.get("name", "")
        item.setdefault("event-place", event.get("location", ""))
    if "institution" in item:
        body = _first(item["institution"])
        name = body.get("name", "") if isinstance(body, dict) else body
        if kind in ("thesis", "article") or "publisher" not in item:
            item["publisher"] = name
    for variable, value in item.items():
        is_text = variable in tables.TEXT_FIELDS or variable == "original-title"
        if is_text and not variable.startswith("keyword") and isinstance(_first(value), str):
            item[variable] = _first(value)
    title, subtitle = item.get("title"), _first(item.get("subtitle"))
    if isinstance(title, str) and isinstance(subtitle, str) and subtitle not in title:
        item["title"] = f"{title.rstrip(': ')}: {subtitle}"


def _first(value: object) -> object:
    return value[0] if isinstance(value, list) and value else value
