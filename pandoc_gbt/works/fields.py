"""Give each value the field that styles look in, whichever one an export put it in."""

from __future__ import annotations

import re
import unicodedata

from pandoc_gbt.base.dates import parse_date
from pandoc_gbt.tex.escapes import unescape_verbatim

# Other names of a field, and the one that styles ask for.
ALIASES = {
    "journaltitle": "journal",
    "location": "address",
    "eprinttype": "archiveprefix",
    "eprintclass": "primaryclass",
    "numpages": "pagetotal",
    "entrytypeid": "mark",
    "entrymediumid": "medium",
    "articleno": "eid",
    "article-number": "eid",
    "art_number": "eid",
    "lastaccessed": "urldate",
    "accessdate": "urldate",
    "lawnumber": "number",
    "assignee": "holder",
    "applicant": "holder",
}
_CONTROL = "[\x00-\x08\x0b-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff\ud800-\udfff]"
# What publishers export for an article that is in no issue yet.
_PLACEHOLDERS = frozenset({"n/a", "n/a-n/a", "n/a--n/a", "null", "none", "nan", "0", "0-0", "0--0"})
# What reference managers keep as a URL, though it leads nowhere outside them.
PRIVATE_ADDRESSES = ("<Go to", "internal-pdf:", "file:", "zotero:", "papers2:", "papers3:")
_SISTERS = {"article": ("journal", "booktitle"), "inproceedings": ("booktitle", "journal")}


def settled(given: dict[str, str], entry_type: str) -> dict[str, str]:
    fields = {name: _clean(value) for name, value in given.items() if value.strip("{} ")}
    for name in sorted(fields.keys() & ALIASES.keys()):
        fields.setdefault(ALIASES[name], fields[name])
    for name in fields.keys() & {"volume", "number", "issue", "pages"}:
        if fields[name].lower() in _PLACEHOLDERS:
            del fields[name]
    usual, sister = _SISTERS.get(entry_type, ("", ""))
    if sister in fields and usual not in fields:
        fields[usual] = fields[sister]
    if fields.get("url", "").startswith(PRIVATE_ADDRESSES):
        _drop_private_address(fields)
    if "note" in fields or "howpublished" in fields:
        _take_access_from_remarks(fields)
    for name in fields.keys() & {"url", "doi", "cstr", "eprint"}:
        fields[name] = unescape_verbatim(fields[name]).replace("&amp;", "&").strip()
    if "url" in fields and " " in fields["url"]:
        fields["url"] = _one_address(fields["url"])
    if "doi" in fields and not re.fullmatch(r"10\.\d+/[^ ,;]+", fields["doi"]):
        _settle_doi(fields)
    # biblatex-gb7714-2015 keeps the type mark there.
    if "usera" in fields and re.fullmatch("[A-Z]{1,2}(?:/[A-Z]{2})?", fields["usera"]):
        fields.setdefault("mark", fields["usera"])
    return fields


def _clean(value: str) -> str:
    if not value.isprintable():
        value = re.sub(_CONTROL, "", value)
    return value if value.isascii() else unicodedata.normalize("NFC", value)


def _drop_private_address(fields: dict[str, str]) -> None:
    """EndNote may give a real one after it."""
    if public := re.search(r"(?<=\s)https?://\S+", fields.pop("url")):
        fields["url"] = public[0]


def _one_address(url: str) -> str:
    """Mendeley lists all that it knows, and BibTeX breaks a long one with `%`."""
    first = re.split(r"[,;]? +(?=(?:https?|ftp|papers[23]|file)://)", url)[0]
    return first.replace("% ", "") if "://" in first else url


def _settle_doi(fields: dict[str, str]) -> None:
    prefix = r"(?i)^(?:(?:https?://)?(?:dx\.|www\.)?doi\.(?:\w+\.)?(?:org|com)/|doi[:： ] ?)+"
    fields["doi"] = re.sub("%2[Ff]", "/", re.sub(prefix, "", fields["doi"]))
    # Of two, the first is the work's own.
    second = r"(?i)(?: and |[ ,;，；]{1,5})(?:https?://\S{0,20}/|doi: ?)?10\.\d{4,9}/"
    fields["doi"] = re.split(second, fields["doi"])[0]
    if fields["doi"].startswith("CNKI:"):
        del fields["doi"]


def _take_access_from_remarks(fields: dict[str, str]) -> None:
    """Styles without `url` and `urldate` taught people to put both elsewhere."""
    for name in ("howpublished", "note"):
        value = fields.get(name, "")
        address = "://" in value and re.search(r"\\url ?\{([^{}]+)\}|https?://[^\s{}]+", value)
        if address and "url" not in fields:
            fields["url"] = address[1] or address[0]
            if address[0] == value:
                del fields[name]
        accessed = re.search(
            r"(?i)(?:accessed|访问日期|访问于)(?: on)?[:： ]+([^\];()]{8,30})", value
        )
        if accessed and (date := parse_date(accessed[1].rstrip(". "))).day:
            fields.setdefault("urldate", date.iso())
