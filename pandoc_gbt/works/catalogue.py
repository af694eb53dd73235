"""The works of a run, each normalised once, when first cited."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from pandoc_gbt.base.problems import Report
from pandoc_gbt.base.suggestions import nearest
from pandoc_gbt.library.kinds import KIND_OF_TYPE
from pandoc_gbt.library.library import Library, split_keys
from pandoc_gbt.library.record import Record
from pandoc_gbt.works.draft import Treatment
from pandoc_gbt.works.fields import settled
from pandoc_gbt.works.work import Work

# They hold shared fields, or the settings of IEEE's and REVTeX's BibTeX styles.
_NO_WORKS = ("xdata", "ieeetranbstctl", "control")


class Catalogue:
    def __init__(
        self,
        library: Library,
        sets: Mapping[str, Sequence[str]],
        report: Report,
        treatment: Treatment | None = None,
    ) -> None:
        self.library = library
        self.treatment = treatment or Treatment()
        self._sets = sets
        self._report = report
        self._works: dict[str, Work] = {}

    def knows(self, key: str) -> bool:
        return key in self._sets or self.library.resolve(key) is not None

    def all_keys(self) -> list[str]:
        """Every key that `@*` stands for."""
        records = list(map(self.library.own_record, self.library.keys()))
        citable = {record.key: None for record in records if record.type not in _NO_WORKS}
        for record in records if self.treatment.nests_versions else ():
            # Of two that name each other, the first stays.
            if record.key in citable and _version_key(record) != record.key:
                citable.pop(_version_key(record), None)
        return [*citable, *self._sets]

    def work(self, key: str) -> Work | None:
        if key not in self._sets:
            key = self.library.resolve(key) or ""
        if key and key not in self._works:
            self._load(key)
        return self._works.get(key)

    def needed_by(self, cited: Iterable[str]) -> list[str]:
        """The keys of the records that these citations rest on, parents and members included."""
        needed: dict[str, None] = {}
        for key in dict.fromkeys(cited):
            if key != "*" and not self.knows(key):
                self._report.add(self.library.unknown(key))
            pending = self.library.keys() if key == "*" else list(self._sets.get(key, [key]))
            for name in pending:
                if (found := self.library.resolve(name)) and found not in needed:
                    needed[found] = None
                    record = self.library.own_record(found)
                    named = (record.fields.get(f, "") for f in ("crossref", "xdata", "entryset"))
                    links = ",".join((*named, _version_key(record)))
                    pending += filter(None, map(self.library.parent_key, split_keys(links)))
        return list(needed)

    def _load(self, key: str) -> None:
        if key in self._sets:
            record = Record(key, "set", {"entryset": ",".join(self._sets[key])})
        else:
            record = self.library.record(key)
        is_set = record.type == "set"
        # It is stored first, since its links may lead back to it.
        work = self._works[key] = self._set(record) if is_set else self._normalised(record)
        for each in work.members if is_set else (work,):
            self._link(each)

    def _link(self, work: Work) -> None:
        record = work.record
        if record.type not in KIND_OF_TYPE:
            work.warn(
                "unknown-type", name=record.type, meant=nearest(record.type, KIND_OF_TYPE) or "book"
            )
        if (parent := self._parent_key(record)) and self.library.own_record(parent).type != "set":
            work.parent = self.work(parent)
        if version := _version_key(record):
            work.version = self.work(version)
            if not work.version:
                work.warn("missing-version", name=version)

    def _parent_key(self, record: Record) -> str | None:
        named = record.fields.get("crossref")
        return self.library.parent_key(named) if named else None

    def _normalised(self, record: Record) -> Work:
        work = Work(record, self._report, self.treatment)
        # An inherited DOI would identify the whole book, not this part.
        if work.doi and (parent := self._parent_key(record)):
            whole = self.library.record(parent)
            if work.doi == settled(whole.fields, whole.type).get("doi"):
                del work.fields["doi"]
        return work

    def _set(self, record: Record) -> Work:
        """A set is sorted and cited as its first member."""
        members = []
        for name in split_keys(record.fields.get("entryset", "")):
            key = self.library.resolve(name)
            if key and self.library.own_record(key).type != "set":
                members.append(self._normalised(self.library.record(key)))
            else:
                self._report.add(record.problem("missing-member", name=name))
        first = members[0].record if members else record
        work = Work(first._replace(key=record.key), self._report, self.treatment)
        work.members = tuple(members)
        return work


def _version_key(record: Record) -> str:
    """biblatex-gb7714-2015 links the two languages of a work so."""
    is_version = record.fields.get("relatedtype", "").lower() == "lanversion"
    return record.fields.get("related", "").strip() if is_version else ""
