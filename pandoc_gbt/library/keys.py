"""Citation keys for records that come without one.

Manuscripts cite these keys, so the rules (stated in docs/libraries.md) must not change.
"""

from __future__ import annotations

import re
import unicodedata
import zlib
from collections.abc import Container, Mapping, Sequence

from pandoc_gbt.base.characters import is_cjk

_CJK_NAME_LENGTH = 8
_CJK_TITLE_LENGTH = 4
_WORD_LENGTH = 20
# A key is made from the start of a field, however long the field is.
_FIELD_START = 300

_SMALL_WORDS = frozenset(
    {"a", "an", "the", "of", "on", "in", "to", "for", "and", "at", "by", "from", "with"}
    | {"der", "die", "das", "le", "la", "les", "l", "el", "о", "об", "в", "к", "на"}
)
# Apart from the normaliser's list, which may grow, whereas keys must not change.
_TWO_CHARACTER_SURNAMES = ("欧阳", "司马", "上官", "诸葛", "司徒", "皇甫", "夏侯", "东方", "慕容")
_PLAIN_LETTERS = str.maketrans(
    {"ß": "ss", "ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe", "ı": "i"}
)
_TEX_LETTERS = frozenset({"ss", "o", "l", "ae", "oe", "aa", "i", "j"})
_TEX_COMMAND = re.compile(r"\\(?:([A-Za-z]+)\s*|[^&%$#_ ])")
_IDENTIFYING_FIELDS = ("author", "title", "journal", "booktitle", "volume", "number", "pages")
# Works alike in all of those are still two if they disagree in one of these.
_TELLING_FIELDS = (
    "date editor holder translator edition version publisher school institution organization"
    " eventtitle subtitle maintitle eid doi isbn".split()
)


def make_key(fields: Mapping[str, str]) -> str:
    """Make a key of author, year and title: `林望舒2020水库调度`, `halden2019alpine`."""
    names = fields.get("author") or fields.get("editor") or fields.get("holder") or ""
    year = re.search(r"[0-9]{4}", f"{fields.get('year', '')} {fields.get('date', '')}")
    title = _words(fields.get("title", "")[:_FIELD_START])
    parts = (
        _first_name(names[:_FIELD_START].strip()),
        year[0] if year else "",
        _opening(title, _CJK_TITLE_LENGTH),
    )
    return "".join(parts) or "untitled"


def unique_keys(
    works: Sequence[Mapping[str, str]], taken: Container[str] = (), closely: bool = True
) -> list[str]:
    """A key for each work, avoiding `taken`. Copies of one work share theirs.

    Works that would share a key all get a suffix drawn from their own fields. Were the first
    to keep the bare key, a new export in another order would silently swap the citations.
    Version 0.1 did not look `closely`, and took some works for copies that are none.
    """
    keys = [make_key(fields) for fields in works]
    positions: dict[str, list[int]] = {}
    for position, key in enumerate(keys):
        positions.setdefault(key, []).append(position)
    for key, rivals in positions.items():
        if len(rivals) > 1 or key in taken:
            identities = [_identity(works[position]) for position in rivals]
            if closely:
                identities = _told_apart(identities, [works[position] for position in rivals])
            if len(set(identities)) > 1 or key in taken:
                suffixed = _suffixed(key, set(identities), taken)
                for position, identity in zip(rivals, identities, strict=True):
                    keys[position] = suffixed[identity]
    return keys


def _suffixed(key: str, identities: set[str], taken: Container[str]) -> dict[str, str]:
    chosen: dict[str, str] = {}
    used: set[str] = set()
    for identity in sorted(identities):
        digest = f"{zlib.crc32(identity.encode()):08x}"
        candidate, attempt = f"{key}-{digest[:4]}", 0
        while candidate in used or candidate in taken:
            candidate, attempt = f"{key}-{digest}{attempt or ''}", attempt + 1
        used.add(candidate)
        chosen[identity] = candidate
    return chosen


def _identity(fields: Mapping[str, str]) -> str:
    return "|".join("".join(_words(fields.get(name, ""))) for name in _IDENTIFYING_FIELDS)


def _told_apart(identities: list[str], works: list[Mapping[str, str]]) -> list[str]:
    """Each identity with the details in which the works that share it disagree."""
    details = list(map(_details, works))
    stated: dict[tuple[str, str], set[str]] = {}
    for identity, own in zip(identities, details, strict=True):
        for name, value in own.items():
            stated.setdefault((identity, name), set()).add(value)
    return [
        "|".join([identity, *(own[name] for name in own if len(stated[identity, name]) > 1)])
        for identity, own in zip(identities, details, strict=True)
    ]


def _details(fields: Mapping[str, str]) -> dict[str, str]:
    details = {name: "".join(_words(fields[name])) for name in _TELLING_FIELDS if name in fields}
    # CNKI gives one article a new address in every export.
    if "url" in fields and fields.keys().isdisjoint(("journal", "booktitle", "school", "number")):
        details["url"] = fields["url"]
    return details | {"signs": "".join(re.findall("[+#<>=]", fields.get("title", "")))}


def _first_name(names: str) -> str:
    name = re.split(r"\sand\s|[;；、]", names, maxsplit=1)[0].strip()
    family, *rest = re.split("[,，]", name)
    words = _words(family)
    if not words:
        return ""
    if any(map(is_cjk, words[0])):
        whole = "".join(words)
        # A comma stands between two Chinese authors, or inside a name that Zotero has split.
        if rest and (len(whole) == 1 or whole in _TWO_CHARACTER_SURNAMES):
            whole += "".join(_words(rest[0]))
        return whole[:_CJK_NAME_LENGTH]
    if name.startswith("{") and name.find("}") == len(name) - 1:
        return _opening(words, _CJK_NAME_LENGTH)
    # The last word that is no initial, so that every way to write the name gives one key.
    typed = _without_tex(family).replace(".", " ").split()
    full = [word for word in typed if not (word.isupper() and len(word) <= 2)] or typed[:1]
    return "".join(_words(full[-1]))[:_WORD_LENGTH]


def _opening(words: list[str], cjk_length: int) -> str:
    """The first characters of Chinese text, or the first word that matters of any other."""
    whole = "".join(words)
    if any(map(is_cjk, whole[:_WORD_LENGTH])):
        return whole[:cjk_length]
    return next((word for word in words if word not in _SMALL_WORDS), whole)[:_WORD_LENGTH]


def _without_tex(value: str) -> str:
    def letter(command: re.Match[str]) -> str:
        name = (command[1] or "").lower()
        return name.replace("aa", "a") if name in _TEX_LETTERS else ""

    return _TEX_COMMAND.sub(letter, value).replace("{", "").replace("}", "").replace("~", " ")


def _words(value: str) -> list[str]:
    """Lower-case runs of letters and digits, the Latin ones without their accents."""
    text = _without_tex(value).lower()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).lower().translate(_PLAIN_LETTERS)
        text = unicodedata.normalize("NFC", re.sub("(?<=[a-z])[\u0300-\u036f]+", "", text))
    return re.findall(r"[^\W_]+", text)
