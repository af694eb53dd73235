"""CSL's text, names and dates, in all the shapes that they come in."""

from __future__ import annotations

import re

from pandoc_gbt.tex.from_html import tidy, to_tex


def variable_name(name: str) -> str:
    return name.strip().lower().replace("_", "-").replace(" ", "-")


def text_of(value: object) -> str:
    """A string or a number as tidy text, and anything else as nothing."""
    if isinstance(value, str):
        return tidy(value)
    return str(value) if isinstance(value, int | float) and not isinstance(value, bool) else ""


def name_tex(name: object) -> str:
    if not isinstance(name, dict):
        return to_tex(text_of(name))

    def part(*variables: str) -> str:
        text = " ".join(filter(None, (text_of(name.get(variable)) for variable in variables)))
        return to_tex(re.sub(r"\b(\w['’]) ", r"\1", text) if len(variables) > 1 else text)

    def whole(text: str) -> str:
        return f"{{{text}}}" if re.search(r"(?i)[,;，；、]|(?<!\S)and(?!\S)", text) else text

    given, suffix = part("given"), part("suffix")
    family = part("non-dropping-particle", "family")
    if not (given and family):
        alone = part("literal") or part("name") or family or given
        return alone if alone in ("", "others") else f"{{{alone}}}"
    given = part("given", "dropping-particle")
    return ", ".join(map(whole, filter(None, (family, suffix, given))))


def date_ends(value: object) -> list[list[str]]:
    """Give the year, month and day of each end of a date in `date-parts`, however they nest."""
    if isinstance(value, dict):
        value = value.get("date-parts") or [value]
    if not (isinstance(value, list) and any(isinstance(end, list | dict) for end in value)):
        value = [value]
    ends = []
    for end in value[:2]:
        parts = (
            [end.get(unit) for unit in ("year", "month", "day")] if isinstance(end, dict) else end
        )
        padded = [*(parts if isinstance(parts, list) else [parts]), "", "", ""]
        ends.append([text_of(part).removesuffix(".0") for part in padded[:3]])
    return ends


def date_text(value: object) -> str | None:
    """Give a date in any of CSL's shapes as ISO text or its literal; None if it has no shape."""
    if not isinstance(value, dict | list):
        return text_of(value)
    given = value if isinstance(value, dict) else {"date-parts": value}
    if not (given.keys() & {"date-parts", "year", "raw"} or text_of(given.get("literal"))):
        return None
    parts = "/".join(_iso_date(*end) for end in date_ends(given)).lstrip("/")
    return text_of(given.get("literal")) or parts or text_of(given.get("raw"))


def _iso_date(year: str, month: str, day: str) -> str:
    if year in ("", "0"):
        return ""
    date = [year]
    # Months beyond 12 stand for seasons.
    for part, last in ((month, 12), (day, 31)):
        if not (re.fullmatch("[0-9]{1,2}", part) and 0 < int(part) <= last):
            break
        date.append(part.zfill(2))
    return "-".join(date)
