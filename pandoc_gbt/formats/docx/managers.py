"""What the fields of Zotero, Mendeley and EndNote say: who is cited, how, and with what record."""

from __future__ import annotations

import base64
import json
import re
from typing import Any, NamedTuple

from lxml import etree

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.formats.docx.fields import Field
from pandoc_gbt.formats.docx.package import PARSER, Xml
from pandoc_gbt.formats.docx.zotero_codes import FORM

# A record's elements, by their tags in EndNote's text export, which the library reads.
_ENDNOTE_TAGS = {
    "contributors/authors/author": "A",
    "contributors/secondary-authors/author": "E",
    "contributors/subsidiary-authors/author": "?",
    "titles/title": "T",
    "titles/secondary-title": "B",
    "titles/tertiary-title": "S",
    "edition": "7",
    "dates/year": "D",
    "dates/pub-dates/date": "8",
    "access-date": "[",
    "volume": "V",
    "number": "N",
    "pages": "P",
    "pub-location": "C",
    "publisher": "I",
    "work-type": "9",
    "urls/related-urls/url": "U",
    "electronic-resource-num": "R",
    "isbn": "@",
    "language": "G",
    "remote-database-name": "~",
    "keywords/keyword": "K",
}
_CHINESE_PLACES = {
    "chapter": "第{}章",
    "section": "第{}节",
    "volume": "第{}卷",
    "paragraph": "第{}段",
    "line": "第{}行",
    "figure": "图{}",
    "table": "表{}",
}


class Mention(NamedTuple):
    """One item of a citation."""

    # The same wherever the work is cited.
    identity: str
    # A CSL item, or the lines of EndNote's text by their tags. Either may be left out of a repeat.
    item: dict[str, Any] | None = None
    tags: dict[str, list[str]] | None = None
    prefix: str = ""
    locator: str = ""
    suffix: str = ""
    # suppress-author or author-only, as CSL has them, or hidden.
    mode: str = ""

    @property
    def after(self) -> str:
        """What follows the key in Markdown."""
        return f", {{{self.locator}}}{self.suffix}" if self.locator else self.suffix


def mentions_in(field: Field, chinese: bool) -> list[Mention] | None:
    """Read a citation, or give None for another field. Raises ValueError if it is damaged."""
    try:
        if re.match(r"ADDIN (?:ZOTERO_ITEM|CSL_CITATION)", field.code):
            citation = json.JSONDecoder().raw_decode(field.code, field.code.index("{"))[0]
            return [_from_csl(item, chinese) for item in citation["citationItems"]]
        if re.match(r"ADDIN EN\.CITE", field.code):
            xml = field.code if "<" in field.code else base64.b64decode(field.data).decode()
            whole = xml[xml.index("<EndNote") : xml.rindex(">") + 1]
            return [_from_endnote(cite) for cite in etree.fromstring(whole, PARSER).iter("Cite")]
    except (LookupError, TypeError, AttributeError, etree.XMLSyntaxError) as error:
        raise ValueError(error) from None
    return None


def is_list(field: Field) -> bool:
    return bool(re.match(r"ADDIN (?:ZOTERO_BIBL|EN\.(?:SECTION\.)?REFLIST|Mendeley B)", field.code))


def form_of(field: Field) -> str:
    """Give the class that a citation of our own was written with."""
    return "".join(re.findall(rf'"{FORM}":"(full|inline)"', field.code))


def has_uncited(field: Field) -> bool:
    return bool(re.search(r'"uncited":\s*\[\s*[^\]\s]', field.code))


def _from_csl(cited: dict[str, Any], chinese: bool) -> Mention:
    prefix, locator, suffix, label = (
        re.sub(r"</?(?:i|b|sup|sub|span)\b[^>]*>", "", str(cited.get(name) or ""))
        for name in ("prefix", "locator", "suffix", "label")
    )
    if locator and label not in ("", "page") and not has_cjk(locator):
        pattern = _CHINESE_PLACES.get(label) if chinese else None
        locator = pattern.format(locator) if pattern else f"{label} {locator}"
    # Ids are those of one person's database, and so may collide.
    identity = (cited.get("uris") or cited.get("uri") or [cited["id"]])[0]
    mode = "suppress-author" if cited.get("suppress-author") else ""
    item = dict(cited["itemData"].items()) if cited.get("itemData") else None
    return Mention(str(identity), item, None, prefix, locator, suffix, mode)


def _from_endnote(cite: Xml) -> Mention:
    def text(path: str) -> str:
        return "".join(part for found in cite.iterfind(path) for part in found.itertext())

    kind = cite.find("record/ref-type")
    tags = {"0": [kind.get("name", "") if kind is not None else "Generic"]}
    for path, tag in _ENDNOTE_TAGS.items():
        values = ("".join(found.itertext()).split() for found in cite.iterfind(f"record/{path}"))
        if lines := [" ".join(words) for words in values if words]:
            tags[tag] = lines
    flags = {"Hidden": "hidden", "AuthorYear": "author-only", "ExcludeAuth": "suppress-author"}
    mode = next((mode for flag, mode in flags.items() if cite.get(flag) == "1"), "")
    identity = " ".join(map(text, ("Author", "Year", "RecNum", "record/titles/title")))
    record = tags if len(tags) > 1 else None
    return Mention(identity, None, record, text("Prefix"), text("Pages"), text("Suffix"), mode)
