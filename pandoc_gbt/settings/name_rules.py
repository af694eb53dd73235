"""The `names` setting: the form of a name, given by example, and the marks between names."""

from __future__ import annotations

import re
from typing import NamedTuple

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.terms import LANGUAGES, script_language
from pandoc_gbt.settings.kinds import FLAG, TEXT, Kind, choice, count, mapping

ROLES = ("author", "editor", "translator", "cite")
_GIVEN = r"(?:(?P<full>John(?: Kenneth| K\.?)?)|J(?P<dot>\.?)(?P<space> ?)K(?P=dot))"
_ALL = 99
_FAMILY = "(?P<family>Smith|SMITH)"


class NameForm(NamedTuple):
    """By default as GB/T 7714 has it, but for the capitals."""

    family_first: bool = True
    # After the family name.
    comma: bool = False
    capitals: bool = False
    # How many given names are spelt out.
    spelt_out: int = 0
    # After each initial, and between two.
    dot: str = ""
    space: str = " "


class NameRules(NamedTuple):
    """None leaves a point to the other settings."""

    form: NameForm | None = None
    # Of the names after the first.
    later: NameForm | None = None
    between: str | None = None
    last: str | None = None
    two: str | None = None
    before_et_al: str | None = None
    italic_et_al: bool = False
    max: int | None = None
    min: int | None = None


Rules = dict[str, object]


def rules_for(given: dict[str, Rules], role: str, language: str) -> NameRules:
    """Give the rules for names. The more special key wins; citations take none of an entry's."""
    codes = ("", script_language(language), language)
    roles = ("cite",) if role == "cite" else ("", role)
    rules: Rules = {}
    for key in (".".join(filter(None, (r, code))) for r in roles for code in codes):
        rules |= given.get(key, {})
    return NameRules(**{name.replace("-", "_"): value for name, value in rules.items()})  # type: ignore[arg-type]


def _form(value: object) -> NameForm:
    example = TEXT.parse(value).strip()
    after = re.fullmatch(f"{_FAMILY}(?P<comma>,?) {_GIVEN}", example)
    found = after or re.fullmatch(f"{_GIVEN} {_FAMILY}", example)
    if not found:
        raise ValueError(value)
    full = bool(found["full"])
    dot, space = (
        ("" if found["full"] == "John K" else ".", " ") if full else (found["dot"], found["space"])
    )
    comma, capitals = bool(after and after["comma"]), found["family"].isupper()
    spelt_out = _ALL if "Kenneth" in example else int(full)
    return NameForm(bool(after), comma, capitals, spelt_out, dot, space)


def _separator(value: object) -> str:
    """Pandoc trims the spaces of metadata, so a Western word or & is given its own."""
    typed = TEXT.parse(value)
    if not re.search("[A-Za-zА-я&]", typed):
        return typed
    return f"{typed.strip()} " if typed.lstrip()[0] in ",;" else f" {typed.strip()} "


_RULES = {
    **dict.fromkeys(("form", "later"), _form),
    **dict.fromkeys(("between", "last", "two"), _separator),
    "before-et-al": TEXT.parse,
    "italic-et-al": FLAG.parse,
    "max": count(0).parse,
    "min": count(1).parse,
}


def _rules(value: object) -> Rules:
    if not isinstance(value, dict):
        raise ValueError(value)
    names = choice(*_RULES)
    return {(name := names.parse(key)): _RULES[name](inner) for key, inner in value.items()}


_KEYS = choice(
    "",
    *LANGUAGES,
    *ROLES,
    *(f"{r}.{code}" for r in ROLES for code in LANGUAGES if code != "western"),
)
_BY_KEY = mapping(
    _KEYS, Kind(Message("value.rules"), _rules, lambda earlier, later: earlier | later)
)


def _names(value: object) -> dict[str, Rules]:
    """Rules that stand alone hold for all names."""
    if not isinstance(value, dict):
        raise ValueError(value)
    keyed = {str(k).replace("western", "en"): v for k, v in value.items() if k not in _RULES}
    return _BY_KEY.parse({"": {k: v for k, v in value.items() if k in _RULES}, **keyed})


NAMES = Kind(
    Message("value.names", roles=tuple(ROLES), rules=tuple(_RULES)),
    _names,
    _BY_KEY.merge,
)
