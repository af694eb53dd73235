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


def date_text(value: object) -> str | None:
    """A date in any of CSL's shapes as ISO text, or as its literal. None if it has no shape."""
    if isinstance(value, dict):
        if literal := text_of(value.get("literal")):
            return literal
        if "date-parts" not in value and "year" not in value:
            return text_of(value["raw"]) if "raw" in value else None
        ends = value.get("date-parts", [value])
        return _date_range(ends) or text_of(value.get("raw"))
    if isinstance(value, list):
        return _date_range(value)
    return text_of(value)


def _date_range(ends: object) -> str:
    if not isinstance(ends, list) or not any(isinstance(end, list | dict) for end in ends):
        ends = [ends]
    return "/".join(map(_iso_date, ends[:2])).lstrip("/")


def _iso_date(parts: object) -> str:
    if isinstance(parts, dict):
        parts = [parts.get(unit) for unit in ("year", "month", "day")]
    year, month, day = map(
        text_of, [*(parts if isinstance(parts, list) else [parts]), "", "", ""][:3]
    )
    year, month, day = (part.removesuffix(".0") for part in (year, month, day))
    if year in ("", "0"):
        return ""
    date = [year]
    # Months beyond 12 stand for seasons.
    for part, last in ((month, 12), (day, 31)):
        if not (re.fullmatch("[0-9]{1,2}", part) and 0 < int(part) <= last):
            break
        date.append(part.zfill(2))
    return "-".join(date)
