"""Small CSL styles and items for the tests."""

import json

from pandoc_gbt import format_references

YEAR = '<date variable="issued"><date-part name="year"/></date>'
SURNAMES = '<names variable="author"><name form="short" and="text" initialize-with=". "/></names>'
TITLE = '<text variable="title"/>'


def layout(content, attributes=""):
    return f"<layout {attributes}>{content}</layout>"


def style_file(folder, body, attributes='class="in-text"', name="own.csl"):
    path = folder / name
    source = f'<style xmlns="http://purl.org/net/xbiblio/csl" {attributes}>\n{body}</style>'
    path.write_text(source, encoding="utf-8")
    return path.as_posix()


def item(key, *authors, year=None, **variables):
    """An author is "Family, Given", or a whole name."""
    parts = (author.partition(", ") for author in authors)
    names = [{"family": a, "given": b} if b else {"literal": a} for a, _, b in parts]
    dated = {"issued": {"date-parts": [[year]]}} if year else {}
    return {"id": key, "type": "book", "title": key, "author": names} | dated | variables


def library_file(folder, items):
    """Of CSL items, or of BibTeX's text."""
    path = folder / ("refs.bib" if isinstance(items, str) else "refs.json")
    path.write_text(items if isinstance(items, str) else json.dumps(items), encoding="utf-8")
    return path.as_posix()


def listed(folder, bibliography, items, style="", head="", options="", **settings):
    """The texts of a list whose <bibliography> has this content, or this single layout."""
    content = bibliography if "<layout" in bibliography else layout(bibliography)
    body = f"{head}<citation>{layout(TITLE)}</citation>"
    body += f"<bibliography {options}>{content}</bibliography>"
    path = style_file(folder, body, style)
    result = format_references(library_file(folder, items), style=path, settings=settings)
    return [reference.text for reference in result.references]
