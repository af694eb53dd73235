"""Fit printed citations into their sentences: the spaces and punctuation around them."""

from __future__ import annotations

import re

import panflute as pf

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.richtext import SUPERSCRIPT
from pandoc_gbt.filter.citations.elements import Baseline
from pandoc_gbt.filter.citations.parts import Site
from pandoc_gbt.pandoc.elements import SPACES, Elements, plain_text

_PUNCTUATION = "[.,;:!?。，；：！？、]+"


def text_before(site: Site) -> str:
    """Give the word before a site, past any space."""
    for element in reversed(site.host[max(site.position - 2, 0) : site.position]):
        if not isinstance(element, (Site, *SPACES)):
            return plain_text(element).rstrip()
    return ""


def sentence_goes_on(site: Site) -> bool:
    """Whether Chinese text, or a mark of the writer's own, follows at once."""
    return bool(plain_text(site.host[site.position + 1 : site.position + 2]).strip())


def splice(host: Elements, after_punctuation: bool) -> None:
    """Replace each site among the elements of `host` by what it prints."""
    result: Elements = []
    skip_space = False
    for index, element in enumerate(host):
        if isinstance(element, Site):
            _trim_before(result, element)
            if after_punctuation and _is_raised(element):
                result += _take_punctuation(host, index + 1)
            result += element.elements
            following = "".join(map(_text, host[index + 2 : index + 3]))[:1]
            skip_space = is_wide(following) or _text(element).endswith("）")
        elif isinstance(element, Baseline) or (isinstance(element, pf.Str) and not element.text):
            # It may have had a space on either side.
            skip_space = skip_space or (bool(result) and isinstance(result[-1], SPACES))
        else:
            if not (skip_space and isinstance(element, SPACES)):
                result.append(element)
            skip_space = False
    host[:] = result


def _text(element: pf.Element) -> str:
    return str(element.printed.text) if isinstance(element, Site) else plain_text(element)


def _is_raised(site: Site) -> bool:
    runs = site.printed.text.runs
    return bool(runs[0].marks & SUPERSCRIPT if runs else site.printed.note)


def _trim_before(result: Elements, site: Site) -> None:
    tight = _is_raised(site) or _text(site).startswith("（") or not site.elements
    last = result[-1] if result else None
    if isinstance(last, SPACES):
        if tight or is_wide(plain_text(result[-2:-1])[-1:]):
            result.pop()
    elif isinstance(last, pf.Str) and last.text.endswith("\u00a0"):
        # LaTeX writers tie a citation to its word with ~.
        word = last.text[:-1]
        if tight or is_wide(word[-1:]):
            result[-1:] = [pf.Str(word)] if word else []


def _take_punctuation(host: Elements, index: int) -> Elements:
    following = host[index] if index < len(host) else None
    if not (isinstance(following, pf.Str) and (marks := re.match(_PUNCTUATION, following.text))):
        return []
    host[index] = pf.Str(following.text[marks.end() :])
    return [pf.Str(marks[0])]
