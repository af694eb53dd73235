"""Any CSL style: the file decides the list and, through `citing.csl`, the citations."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.progress import counted
from pandoc_gbt.base.punctuation import join
from pandoc_gbt.base.richtext import EMPTY, ENTRY_LABEL, Run, Text
from pandoc_gbt.settings.options import OPTIONS, Settings
from pandoc_gbt.styles.base import Style
from pandoc_gbt.styles.csl.context import Cite, Reference
from pandoc_gbt.styles.csl.load import load
from pandoc_gbt.styles.csl.processor import Processor
from pandoc_gbt.styles.entry import Entry
from pandoc_gbt.works.work import Work

_HEADINGS = {"zh": "参考文献", "ru": "Список литературы"}
_AFTER_LABEL = "])）］〕】.．、:： \t\n\u00a0\u2002\u2003\u3000"
# Settings of these groups yield to the file, but for those that shape what it is given.
_OVERRULED_GROUPS = ("names", "titles", "marks", "publication")
_HEEDED = frozenset(
    "url urldate doi sentence-case sentence-case-booktitle keep-case capitalize-subtitle".split()
)
_OVERRULED = frozenset(
    "sort compress min-compress locator-in-brackets cite-punct note-repeat numbered-list"
    " list-order label cite-label cite-delim cite-range-delim cite-order".split()
)


class CslEntry(Entry):
    def __init__(self, reference: Reference, place: int) -> None:
        super().__init__(reference.variables.work, place)
        self.reference, self.label = reference, str(reference.number)
        self.letter = reference.year_suffix


class CslStyle(Style):
    def __init__(self, settings: Settings, report: Report) -> None:
        sheet = self._sheet = load(settings.style.name, settings.resource_path, report)
        self.identifier = sheet.root.child("info").child("id").text.strip()
        self.processor = Processor(sheet, settings, report)
        numeric = sheet.cites_by("citation-number") or sheet.cites_by("citation-label")
        system = "note" if sheet.has_notes else "numeric" if numeric else "author-year"
        language = "zh" if "zh" in sheet.layout_languages else sheet.default_locale[:2]
        # Where the file is silent, as on the names before a number, built-in defaults hold.
        like = settings.style._replace(
            family="gbt" if language == "zh" else "bibtex", system=system
        )
        settings.tags = like.tags
        if language != "zh" and not settings.is_set("capitalize-subtitle"):
            settings.capitalize_subtitle = True
        if not (sheet.hangs or settings.is_set("hanging-indent") or settings.is_set("align")):
            settings.hanging_indent, settings.align = 0.0, "item"
        super().__init__(settings, report)
        self.system, self.language = system, language if language in _HEADINGS else "en"
        self.heading = _HEADINGS.get(language, Style.heading)
        if sheet.default_locale == "zh-TW":
            self.heading = "參考文獻"
        self._warn_of_overruled_settings()

    @property
    def circles_notes(self) -> bool:
        """Whether notes are circled, as is usual: not if the style names them by digits."""
        names_notes = "first-reference-note-number" in self._sheet.uses
        return self.system == "note" and self.language == "zh" and not names_notes

    @property
    def adds_list(self) -> bool:
        return self._sheet.bibliography is not None

    def make_list(self, works: Sequence[Work]) -> list[Entry]:
        references = self.processor.references(works)
        entries = [CslEntry(reference, n) for n, reference in enumerate(references, 1)]
        for entry, parts in zip(
            counted(entries, "progress.formatting"), self._parts(entries), strict=True
        ):
            entry.marker, entry.body = parts
            # APA, for one, keeps letters out of its list on purpose.
            meant = entry.reference.variables.type == "personal_communication"
            if self.adds_list and not (entry.body or meant):
                entry.work.warn("csl-empty.entry")
        return list(entries)

    def bodies(self, entries: Sequence[Entry]) -> list[Text]:
        """Give the texts. A dash for a repeated author must follow that author in this list."""
        listing = self._sheet.bibliography
        if not (listing and "subsequent-author-substitute" in listing.attributes):
            return [entry.body for entry in entries]
        return [body for _, body in self._parts([e for e in entries if isinstance(e, CslEntry)])]

    def _parts(self, entries: Sequence[CslEntry]) -> Iterator[tuple[Text, Text]]:
        """The marker and the body of each; a set has a line for each member."""
        texts = self.processor.entries(entry.reference for entry in entries)
        for entry, text in zip(entries, texts, strict=True):
            marker, printed = _split_marker(text)
            first = entry.work.as_typed or printed
            others = [self.lay_out(work, entry, "") for work in entry.work.members[1:]]
            yield marker, join("\n", (first, *others)) if others else first

    def lay_out(self, work: Work, entry: Entry, pages: str) -> Text:
        assert isinstance(entry, CslEntry)
        reference = self.processor.reference(work, entry.reference.number, pages)
        reference.detail = entry.reference.detail
        if work in (entry.work, *entry.work.members[:1]):
            reference.year_suffix = entry.letter
        text = _split_marker(next(self.processor.entries([reference])))[1]
        if re.split("[-,]", pages)[0] not in str(text):
            self.processor.warn_of_lost_page(work.key, pages)
        return text

    def name(self, entry: Entry) -> None:
        if isinstance(entry, CslEntry) and not entry.names and self.system == "author-year":
            entry.names = str(self.processor.author(Cite(entry.reference)))
        super().name(entry)

    def page_prefix(self, several: bool) -> str:
        return "" if self.language == "zh" else super().page_prefix(several)

    def warn_of_unheeded(self, lang: str) -> None:
        """Warn of pandoc's `lang`, from which --citeproc would take its terms, such as 等."""
        sheet = self._sheet
        is_decided = sheet.layout_languages or self.settings.is_set("cite-lang")
        own = sheet.default_locale
        if not is_decided and lang.lower().partition("-")[0] != own.partition("-")[0]:
            is_ours = lang.startswith(("zh", "en"))
            remedy = None if is_ours else Message("remedy.default-locale", lang=lang)
            file = os.path.basename(sheet.file)
            self.report.add(Problem("csl-lang", file, remedy=remedy, lang=lang, own=own))

    def _warn_of_overruled_settings(self) -> None:
        for option in OPTIONS:
            overruled = option.group in _OVERRULED_GROUPS or option.name in _OVERRULED
            if overruled and option.name not in _HEEDED and self.settings.is_set(option.name):
                file = os.path.basename(self._sheet.file)
                self.report.add(Problem("csl-setting", file, name=option.name))


def _split_marker(text: Text) -> tuple[Text, Text]:
    """A label that leads the entry, with its brackets, and the rest."""
    runs = text.runs
    label = next((n for n, run in enumerate(runs) if any(map(str.isalnum, run.text))), 0)
    if not (runs and runs[label].marks & ENTRY_LABEL):
        return EMPTY, text
    marker, rest = [*runs[:label], runs[label]._replace(target="")], list(runs[label + 1 :])
    while rest and (body := rest[0].text.lstrip(_AFTER_LABEL)) != rest[0].text:
        marker.append(Run(rest[0].text.removesuffix(body).strip(), rest[0].marks))
        rest[:1] = [rest[0]._replace(text=body)] if body else []
    return Text(*marker), Text(*rest)


STYLE = CslStyle
