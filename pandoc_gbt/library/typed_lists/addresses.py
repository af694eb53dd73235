"""Take the URL, DOI and CSTR off the end of a typed entry."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists.syntax import (
    FULL_DATE,
    Fields,
    NotUnderstood,
    pattern,
    peel,
    trimmed,
)

ADDRESS = pattern(
    r"(?i)(?P<url>(?:https?|ftp)：/ ?/ ?|(?<![a-z/])www\.)"
    r"|(?<![a-z/?&=])(?:(?P<doi>doi(?:：| (?=10\.)))|(?P<cstr>cstr：))"
)
# Before 2005 the dates came after the address: `http://…, 1998-08-16/1998-10-04`.
_LATE_DATES = (
    pattern(rf"(?:（(?P<date>{FULL_DATE})）。?)?［(?P<urldate>{FULL_DATE})］$"),
    pattern(rf"(?:，|\.? )(?P<date>{FULL_DATE})(?: ?/ ?(?P<urldate>{FULL_DATE}))?$"),
)
_LEAD_IN = pattern(r"(?i)\b(?:available(?: at| from| online)?|url)$")
# Typesetting and text copied from a PDF leave spaces where an address could break.
_STRAY_SPACE = pattern(r"(?<=[/?=&%_#-]) (?=[!-~])| (?=[/?=&%_#])|(?<=\.) (?=[a-z\d])")
_SCHEME = pattern(r"^([A-Za-z]+)：/ ?/ ?")


def without_addresses(text: str, fields: Fields) -> str:
    """What comes before the first address. The addresses go to `fields`."""
    starts: list[re.Match[str]] = []
    for match in ADDRESS.finditer(text):
        before = text[match.start() - 1 : match.start()]
        # An archive's URL holds another, and `DOI: https://doi.org/…` is one address.
        inside = starts and match["url"] and (before in "/=" or starts[-1].end() == match.start())
        if not inside:
            starts.append(match)
    if not starts:
        return text
    ends = [match.start() for match in starts[1:]] + [len(text)]
    for match, end in zip(starts, ends, strict=True):
        name = match.lastgroup or "url"
        value = trimmed(text[match.start() if name == "url" else match.end() : end])
        for dates in _LATE_DATES:
            value = peel(dates, value, fields)
        value = _STRAY_SPACE.sub("", _SCHEME.sub(r"\1://", value))
        if name in fields or " " in value:
            raise NotUnderstood.at(value.partition(" ")[2] or value)
        fields[name] = value.removesuffix(">")
    return _LEAD_IN.sub("", text[: starts[0].start()].rstrip(" <:："))
