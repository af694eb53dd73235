"""Several libraries as one: look-up by key, and fields inherited through crossref and xdata."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from pandoc_gbt.base import limits
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report, place_of
from pandoc_gbt.base.suggestions import Spellings
from pandoc_gbt.library import formats
from pandoc_gbt.library.files.decode import decode
from pandoc_gbt.library.files.locate import read_bytes
from pandoc_gbt.library.inheritance import bequest, with_offered
from pandoc_gbt.library.record import Record, Source, Stub


class Library:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.sources: list[Source] = []
        self._stubs: dict[str, Stub] = {}
        self._aliases: dict[str, str] | None = None
        self._shadowed: dict[str, list[Stub]] = {}
        self._loaded: dict[str, Record] = {}
        self._by_lower: dict[str, str] = {}
        self._spellings: Spellings | None = None
        self._macros: dict[str, str] = {}

    def read(self, name: str, folders: Sequence[str] = (), encoding: str = "") -> None:
        self.add_source(decode(read_bytes(name, folders), name, encoding, self._report))

    def add_source(self, source: Source) -> None:
        self.sources.append(source)
        self.add(formats.index(source, self._report, self._macros))

    def add(self, stubs: Iterable[Stub], override: bool = False) -> None:
        """Add records. Of two with one key the first wins, unless the second overrides."""
        for stub in stubs:
            if stub.key in self._stubs and not override:
                self._shadowed.setdefault(stub.key, []).append(stub)
            else:
                self._stubs[stub.key] = stub
        self._aliases = self._spellings = None
        self._by_lower.clear()

    def keys(self) -> list[str]:
        return list(self._stubs)

    def stubs(self) -> list[Stub]:
        return list(self._stubs.values())

    def resolve(self, key: str) -> str | None:
        """The key of the record that `key` cites."""
        if key in self._stubs:
            return key
        if self._aliases is None:
            twins = (twin for twins in self._shadowed.values() for twin in twins)
            stubs = reversed([*self._stubs.values(), *twins])
            self._aliases = {alias: stub.key for stub in stubs for alias in stub.aliases()}
        return self._aliases.get(key)

    def parent_key(self, key: str) -> str | None:
        """Resolve a key whatever its case, as BibTeX does for crossref."""
        return self.resolve(key) or self._in_lower_case().get(key.lower())

    def _in_lower_case(self) -> dict[str, str]:
        if not self._by_lower:
            self._by_lower = {known.lower(): known for known in reversed(self._stubs)}
        return self._by_lower

    def suggestion(self, key: str) -> str | None:
        """Give the known key that `key` is most likely a slip for."""
        from pandoc_gbt.library.same_author import may_be_same_author

        self._spellings = self._spellings or Spellings(self._stubs)
        return self._spellings.nearest(key, partial(may_be_same_author, key))

    def unknown(self, key: str) -> Problem:
        """Give the problem to report when `key` is cited and no record has it."""
        if not self._stubs:
            return Problem("unknown-key.no-library", key=key)
        near = self.suggestion(key)
        remedy = Message("remedy.did-you-mean-key", meant=near) if near else None
        return Problem("unknown-key", key=key, remedy=remedy)

    def own_record(self, key: str) -> Record:
        """The record as its file has it. Using it reports its problems."""
        if key not in self._loaded:
            record = self._loaded[key] = self._stubs[key].load()
            self._report.extend(record.problems)
            for twin in self._shadowed.get(key, ()):
                same = twin.load().fields == record.fields
                self._report.add(
                    Problem(
                        "duplicate-key",
                        twin.file,
                        twin.line,
                        key,
                        harmless=same,
                        place=place_of(record.file, record.line),
                    )
                )
        return self._loaded[key]

    def record(self, key: str) -> Record:
        """The record with what it inherits."""
        return self._inheriting(key, (), {})

    def _inheriting(self, key: str, children: tuple[str, ...], done: dict[str, Record]) -> Record:
        record = self.own_record(key)
        if key in done or not ("crossref" in record.fields or "xdata" in record.fields):
            return done.get(key, record)
        if len(children) >= limits.MAX_CROSSREF_DEPTH:
            raise GbtError(record.problem("limit.crossref", limit=limits.MAX_CROSSREF_DEPTH))
        fields = dict(record.fields)
        links = [("xdata", name) for name in split_keys(fields.get("xdata", ""))]
        links += [("crossref", fields["crossref"])] if "crossref" in fields else []
        for link, name in links:
            parent_key = self.parent_key(name)
            if parent_key is None:
                self._report.add(record.problem("missing-parent", field=link, name=name))
            elif parent_key in (key, *children):
                self._report.add(record.problem("crossref-cycle", field=link, name=name))
            else:
                parent = self._inheriting(parent_key, (*children, key), done)
                offered = parent.fields if link == "xdata" else bequest(parent, record)
                fields = with_offered(fields, offered)
        done[key] = record._replace(fields=fields)
        return done[key]


def split_keys(keys: str) -> list[str]:
    return [key.strip() for key in keys.replace("，", ",").split(",") if key.strip()]
