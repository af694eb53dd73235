"""One citation: its cites sorted, rendered and joined inside the layout's affixes."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.punctuation import spaced
from pandoc_gbt.base.richtext import EMPTY, ENTRY_LABEL, Run, Text
from pandoc_gbt.styles.csl.case import capitalised
from pandoc_gbt.styles.csl.collapsing import Shown, collapsed, gathered, groups_by_author
from pandoc_gbt.styles.csl.context import Cite, Context
from pandoc_gbt.styles.csl.layouts import Section
from pandoc_gbt.styles.csl.output import TERM, Runs, finished, string
from pandoc_gbt.styles.csl.sorting import Sorter


class Citations:
    def __init__(
        self, section: Section, sorter: Sorter, on_lost: Callable[[str, str], None]
    ) -> None:
        """`on_lost` is told the key and the locator, when the style leaves a locator out."""
        self._section, self._sorter, self._on_lost = section, sorter, on_lost
        self._in_notes = section.style.has_notes
        self._shown: dict[Cite, Shown] = {}

    def sorted(self, cites: Sequence[Cite]) -> list[Cite]:
        """Sort the cites. Words among them stay in place, and what is between those is sorted."""
        if len(cites) < 2 or not self._sorter.keys:
            return list(cites)
        result: list[Cite] = []
        start = 0
        for end in range(1, len(cites) + 1):
            if end == len(cites) or cites[end - 1].suffix or cites[end].prefix:
                result += self._sorted_stretch(cites[start:end])
                start = end
        return result

    def _sorted_stretch(self, cites: Sequence[Cite]) -> list[Cite]:
        bare = [cite._replace(prefix=EMPTY, suffix=EMPTY) for cite in cites]
        ordered = self._sorter.sorted(bare, lambda cite: cite.reference)
        if groups_by_author(self._section.element):
            ordered = [shown.cite for shown in gathered(list(map(self._show, ordered)))]
        ordered[0] = ordered[0]._replace(prefix=cites[0].prefix)
        ordered[-1] = ordered[-1]._replace(suffix=cites[-1].suffix)
        return ordered

    def text(self, cites: Sequence[Cite], enclosed: bool = True) -> Text:
        """Print cites that are in order. Only if `enclosed` do they get the layout's affixes."""
        shown = [each for each in map(self._show, cites) if each.runs or each.cite.prefix]
        if not shown:
            return EMPTY
        runs: Runs = []
        between: Runs = []
        for each, delimiter in collapsed(shown, self._section.element, self._show):
            worded = self._worded(each, opens=not runs)
            # Words that bring their own mark replace the delimiter.
            runs += worded if str(each.cite.prefix)[:1] in (",", ";", ".") else between + worded
            ends_itself = str(each.cite.suffix)[-1:] in (",", ";", ".")
            between = each.layout.scope.runs(delimiter.lstrip(",;") if ends_itself else delimiter)
        if enclosed:
            runs = shown[0].layout.prefix + runs + shown[-1].layout.suffix
        return finished(runs)

    def _show(self, cite: Cite) -> Shown:
        key = cite._replace(prefix=EMPTY, suffix=EMPTY) if cite.prefix or cite.suffix else cite
        if key not in self._shown:
            self._shown[key] = self._render(key)
        return self._shown[key] if key is cite else self._shown[key]._replace(cite=cite)

    def _render(self, cite: Cite) -> Shown:
        runs, context = self._section.render(cite)
        if cite.typed and context.locator_shown and not _is_reworded_well(cite, runs, context):
            runs, context = self._section.render(cite._replace(locator=cite.typed, label=""))
            runs = _without_page_words(runs, cite.typed)
        if not (runs or cite.suppress_author):
            cite.reference.variables.work.warn("csl-empty.citation")
        is_implied = "ibid" in cite.position and "ibid-with-locator" not in cite.position
        if cite.locator and not (context.locator_shown or is_implied):
            self._on_lost(cite.reference.key, cite.typed or cite.locator)
        if not (self._in_notes or any(run.marks & ENTRY_LABEL for run in runs)):
            runs = [run if run[2] else Run(*run[:3], cite.reference.key) for run in runs]
        layout = self._section.layout(cite.reference)
        return Shown(cite, runs, string(context.author or ()), layout, context.locator_shown)

    def _worded(self, shown: Shown, opens: bool) -> Runs:
        runs, prefix, marks = shown.runs, shown.cite.prefix, shown.layout.scope.marks
        if self._in_notes and runs and runs[0].marks & TERM:
            words = str(prefix).strip()
            if re.search(r" .*[.!?][”’\"]?$", words) or (opens and not words):
                runs = capitalised(runs)
        if prefix:
            runs = list(spaced(prefix.strip().marked(marks), Text(*runs)).runs)
        return runs + list(shown.cite.suffix.marked(marks).runs) if shown.cite.suffix else runs


def _is_reworded_well(cite: Cite, runs: Runs, context: Context) -> bool:
    """With no unit, the 3 of "chap. 3" passes for a page. A Chinese one belongs as in 第3章."""
    if not context.label_shown:
        return False
    if not (has_cjk(cite.typed) or has_cjk(context.label_word)):
        return True
    number, text = re.split(r"\W", cite.locator)[0], "".join(string(runs).split())
    return re.search(rf"第{number}[\d–-]*[^页頁\d–-]", text) is not None


def _without_page_words(runs: Runs, place: str) -> Runs:
    """Some styles take every place for a page, and would print 第第3章页 or "p. chap. 3"."""
    text, typed = Text(*runs), re.escape(place).replace(r"\-", ".")
    found = re.search(rf"(?:第\s?|\bpp?\.\s?)?({typed})(?:\s?[页頁])?", str(text))
    if not found or found[0] == found[1]:
        return runs
    kept = (0, found.start()), found.span(1), (found.end(), len(str(text)))
    return [run for span in kept for run in text.cut(*span).runs]
