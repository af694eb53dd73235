"""Which works a part of the list takes: `::: {.refs type=book not-lang=zh}`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence

from pandoc_gbt.works.language import group_of, language_code
from pandoc_gbt.works.work import Work


def _words(text: str) -> set[str]:
    return {word.strip().lower() for word in re.split("[,;，；]", text) if word.strip()}


def _languages(work: Work, wanted: set[str]) -> bool:
    codes = {language_code(name) or name for name in wanted}
    return work.language in codes or group_of(work.language) in wanted


_TESTS: dict[str, Callable[[Work, set[str]], bool]] = {
    "type": lambda work, wanted: not wanted.isdisjoint((work.type, work.kind)),
    "subtype": lambda work, wanted: work.plain("entrysubtype").lower() in wanted,
    "key": lambda work, wanted: any(one.key.lower() in wanted for one in (work, *work.members)),
    "keyword": lambda work, wanted: not wanted.isdisjoint(_words(work.plain("keywords"))),
    "lang": _languages,
}


def is_condition(attribute: str) -> bool:
    return attribute.removeprefix("not").removeprefix("-") in _TESTS


def selects(attributes: Iterable[Sequence[str]], work: Work) -> bool:
    """Whether all conditions hold. Each may list several values, and biblatex writes `nottype`."""
    return all(
        _TESTS[name.removeprefix("not").removeprefix("-")](work, _words(value))
        != name.startswith("not")
        for name, value in attributes
        if is_condition(name)
    )
