"""Each of BibTeX's entry types, as a list of its pieces in the order of print."""

from __future__ import annotations

from pandoc_gbt.base.punctuation import HALF, Line
from pandoc_gbt.base.richtext import Part, Text
from pandoc_gbt.styles.bibtex.elements import Elements
from pandoc_gbt.styles.entry import Entry

_SAME_LAYOUT = {"conference": "inproceedings", "inbook": "book"}


class BibtexLayout:
    """`parent` is the entry that `crossref` names, if the list has it."""

    def __init__(self, get: Elements, parent: Entry | None) -> None:
        self.get, self.work, self.parent = get, get.work, parent
        self._line = Line()
        self._starts_sentence = True

    def text(self, cited: str) -> Text:
        """Lay out the entry. `cited` is a place in the work, which ends it."""
        getattr(self, "_" + _SAME_LAYOUT.get(self.work.type, self.work.type))()
        self.add(cited)
        self.stop()
        self.add(self.get.eprint())
        if self.work.type != "unpublished":
            self.stop()
            self.fields("note")
        return self._line.text("." if self.get.settings.end_dot else "")

    def add(self, part: Part, required: str = "") -> None:
        """Add a part. `required` names the fields to ask for if it is empty."""
        if part:
            self._line.add(part, HALF.comma)
            self._starts_sentence = False
        elif required:
            self.get.missing(required)

    def fields(self, *names: str) -> None:
        for name in names:
            self.add(self.work.text(name))

    def require(self, name: str) -> None:
        self.add(self.work.text(name), name)

    def stop(self, *if_any: str) -> None:
        """End the sentence; with fields named, only if one of them has a value."""
        if not if_any or self.work.has(*if_any):
            self._line.pause(HALF.period)
            self._starts_sentence = True

    def _date(self, required: bool = True) -> None:
        self.add(self.get.date())
        if not self.work.has("year") and (required or self.work.has("month")):
            self.get.missing("year", "" if required else "`month`")

    def _author_and_title(self, title: Text) -> None:
        self.add(self.get.people("author"), "author")
        self.stop()
        self.add(title, "title")
        self.stop()

    def _series(self) -> None:
        self.add(self.get.series(self._starts_sentence))

    def _edition(self) -> None:
        self.add(self.get.edition(self._starts_sentence))

    def _publisher(self) -> None:
        self.stop()
        self.require("publisher")
        self.fields("address")

    def _meeting(self, *hosts: str) -> None:
        """An address is where the meeting was, so it goes with the date, before the hosts."""
        if self.work.has("address"):
            self.fields("address")
            self._date()
            self.stop()
            self.fields(*hosts)
        else:
            self.stop(*hosts)
            self.fields(*hosts)
            self._date()

    def _article(self) -> None:
        get = self.get
        if get.settings.article_title:
            self._author_and_title(get.title())
        else:
            self.add(get.people("author"), "author")
            self.stop()
        if self.parent:
            self.add(get.crossref(self.parent, "journal"))
            self.add(get.pages())
        else:
            self.add(get.journal(), "journal")
            self.add(get.place_in_journal())
            self._date()

    def _book(self) -> None:
        get = self.get
        self.add(get.people("author") or get.editors(), "author editor")
        if self.work.has("author") and not self.parent:
            get.unprinted("editor", "author")
        self.stop()
        self.add(get.book_title(), "title")
        if not self.parent:
            self.add(get.volume())
        if self.work.type == "inbook":
            self.add(get.place_in_book(), "chapter pages")
        self.stop()
        if self.parent:
            self.add(get.crossref(self.parent, "series"))
        else:
            self._series()
            self._publisher()
        self._edition()
        self._date()

    def _booklet(self) -> None:
        self.add(self.get.people("author"))
        self.stop()
        self.add(self.get.title(), "title")
        self.stop("howpublished", "address")
        self.fields("howpublished", "address")
        self._date(required=False)

    def _part(self, place: Part) -> None:
        get = self.get
        self._author_and_title(get.title())
        if self.parent:
            self.add(get.crossref(self.parent, "booktitle"))
        else:
            self.add(get.container(), "booktitle")
            self.add(get.volume())
            self._series()
        self.add(place)

    def _incollection(self) -> None:
        self._part(self.get.place_in_book())
        if not self.parent:
            self._publisher()
            self._edition()
            self._date()

    def _inproceedings(self) -> None:
        self._part(self.get.pages())
        if not self.parent:
            self._meeting("organization", "publisher")

    def _proceedings(self) -> None:
        editors = self.get.editors()
        self.add(editors or self.work.text("organization"))
        self.stop()
        self.add(self.get.book_title(), "title")
        self.add(self.get.volume())
        self._series()
        self._meeting(*(("organization", "publisher") if editors else ("publisher",)))

    def _manual(self) -> None:
        issuer = ("organization", "address")
        issuer_leads = self.work.has("organization") and not self.work.has("author")
        self.add(self.get.people("author"))
        if issuer_leads:
            self.fields(*issuer)
        self.stop()
        self.add(self.get.book_title(), "title")
        if not issuer_leads:
            self.stop(*issuer)
            self.fields(*issuer)
        self._edition()
        self._date(required=False)

    def _issued(self, title: Text, kind: Part, issuer: str) -> None:
        self._author_and_title(title)
        self.add(kind)
        self.require(issuer)
        self.fields("address")
        self._date()

    def _mastersthesis(self) -> None:
        self._issued(self.get.title(), self.get.thesis("Master’s thesis"), "school")

    def _phdthesis(self) -> None:
        self._issued(self.get.book_title(), self.get.thesis("PhD thesis"), "school")

    def _techreport(self) -> None:
        self._issued(self.get.title(), self.get.report(), "institution")

    def _unpublished(self) -> None:
        self._author_and_title(self.get.title())
        self.require("note")
        self._date(required=False)

    def _misc(self) -> None:
        self.add(self.get.people("author"))
        self.stop("title")
        self.add(self.get.title())
        self.stop("howpublished")
        self.fields("howpublished")
        self._date(required=False)
        if not self._line and not self.work.has("note"):
            self.get.missing("author title howpublished year note")
