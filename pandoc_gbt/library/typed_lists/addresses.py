"""Take the URL, DOI, CSTR and day of access off the end of a typed entry."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists.syntax import (
    DATE,
    FULL_DATE,
    MONTH_DATE,
    Fields,
    NotUnderstood,
    pattern,
    peel,
    trimmed,
)

ADDRESS = pattern(
    r"(?i)(?P<url>(?:https?|ftp)：/ ?/ ?|(?<![a-z/])www\.)"
    r"|(?<![a-z/?&=])(?:(?P<doi>doi(?:：| ?(?=10\.))|(?<![^ ])(?=10\.\d{4,5}/))|(?P<cstr>cstr：))"
)
# Before 2005 the dates came after the address: `http://…, 1998-08-16/1998-10-04`.
_LATE_DATES = (
    pattern(rf"(?:（(?P<date>{FULL_DATE})）。?)?［(?P<urldate>{FULL_DATE})］$"),
    pattern(
        # The 2020.03.12 that ends one of CNKI's DOIs is no date.
        rf"(?:，|\.? | \.|(?<=[a-z/])\.(?=\d{{4}}-))(?P<date>{FULL_DATE})"
        rf"(?: ?/ ?(?P<urldate>{FULL_DATE}))?$"
    ),
    pattern(rf"(?:，|\.? |(?=[(（]))（?(?P<date>{DATE})）?$"),
)
_DAY = rf"(?P<urldate>{FULL_DATE}|{MONTH_DATE})"
_ACCESSED = (
    pattern(
        rf"(?:，|。|（|［| )(?:(?i:(?:last )?accessed|retrieved|viewed|cited)(?: on)?：? ?|Web\. "
        rf"|(?:最后)?(?:访问|引用)(?:日期|时间|于)：? ?){_DAY}(?:）|］|,? from)?"
    ),
    pattern(rf"(?:，|。|（){_DAY}(?:最后)?访问）?"),
)
_PUBMED = pattern(r"PMID：(?P<pmid>\d+)(?:；PMCID：(?P<pmcid>PMC\d+))?$")
_FINAL_ACCESSED = pattern(rf"［(?P<urldate>{FULL_DATE})］$")
_LEAD_IN = pattern(r"(?i)(?:\b(?:available(?: at| from| online)?|retrieved from|url)|网址)$")
_IN_ANGLES = re.compile(r" ?<((?:http|www)[^<>]{1,500})> ?")
_MEDIUM = pattern(r"［(?:Online|Internet)］|(?<=\d)\. (?:Print|Web)\.?$")
# Typesetting and text copied from a PDF leave spaces where an address could break.
_STRAY_SPACE = pattern(r"(?<=[/?=&%_#-]) (?=[!-~])| (?=[/?=&%_#])|(?<=\.) (?=[a-z\d])")
_SCHEME = pattern(r"^([A-Za-z]+)：/ ?/ ?")


def without_access(text: str, fields: Fields) -> str:
    """Take off the addresses, and the day on which they were read."""
    text = peel(_PUBMED, trimmed(text), fields) if "PMID" in text else text
    for form in _ACCESSED if re.search("(?i)ed|web|访问|引用", text) else ():
        if found := form.search(text):
            fields["urldate"] = found["urldate"]
            text = f"{text[: found.start()]}. {trimmed(text[found.end() :])}"
    text = _MEDIUM.sub("", _without_addresses(_IN_ANGLES.sub(r" \1 ", text), fields))
    return peel(_FINAL_ACCESSED, trimmed(text), fields)


def _without_addresses(text: str, fields: Fields) -> str:
    """What comes before the first address. The addresses go to `fields`."""
    starts: list[re.Match[str]] = []
    for match in ADDRESS.finditer(text):
        before = text[match.start() - 1 : match.start()]
        # An archive's URL holds another, and `DOI: https://doi.org/…` is one address.
        inside = starts and (starts[-1].end() == match.start() or (match["url"] and before in "/="))
        if not inside:
            starts.append(match)
    if not starts:
        return text
    ends = [match.start() for match in starts[1:]] + [len(text)]
    for match, end in zip(starts, ends, strict=True):
        name = match.lastgroup or "url"
        value = trimmed(text[match.start() if name == "url" else match.end() : end])
        for dates in _LATE_DATES:
            value = value if "date" in fields else peel(dates, value, fields)
        value = _STRAY_SPACE.sub("", _SCHEME.sub(r"\1://", value))
        if name in fields or " " in value:
            raise NotUnderstood.at(value.partition(" ")[2] or value)
        fields[name] = value
    return _LEAD_IN.sub("", text[: starts[0].start()].rstrip(" :："))
