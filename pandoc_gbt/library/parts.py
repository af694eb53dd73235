"""Cut a file that holds several formats, as when an export is pasted at the end of a .bib."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

from pandoc_gbt.library import format_names as names
from pandoc_gbt.library import signatures

_TYPED_PARAGRAPH = r"[^\n]*(?:\n(?![^\S\n]*(?:[\n@%]|\Z))[^\n]*)*"
_TYPED_START = r"[^\S\n]*(?:[\[［(（]\d|\w(?![\w-]{0,40}\s{0,40}=))"
_LONGEST_QUOTATION = 20_000


class _Opening(NamedTuple):
    position: int
    name: str


def split(text: str, first: str) -> dict[str, str]:
    """Give for each format, in order, the text with the rest blanked, so that lines count alike."""
    openings = _openings(text)
    if all(opening.name == first for opening in openings):
        return {first: text}
    cuts = [_Opening(0, first), *_Cutter(text, first, openings).cuts()]
    ends = [*(cut.position for cut in cuts[1:]), len(text)]
    pieces = [(cut.name, text[cut.position : end]) for cut, end in zip(cuts, ends, strict=True)]
    return {
        wanted: "".join(
            part if name == wanted else "\n" * part.count("\n") for name, part in pieces
        )
        for wanted in dict.fromkeys(cut.name for cut in cuts)
    }


def _openings(text: str) -> list[_Opening]:
    found = [_Opening(*opening) for opening in signatures.openings(text)]
    searched = 0
    for mark in re.finditer(signatures.TYPE_MARK, text):
        start = text.rfind("\n", searched, mark.start()) + 1
        if (start or not searched) and re.compile(_TYPED_START).match(text, start):
            found.append(_Opening(start, names.TYPED))
        searched = mark.end()
    return sorted(found)


class _Cutter:
    """Tells an opening that starts a part from one that a note or an abstract quotes."""

    def __init__(self, text: str, first: str, openings: list[_Opening]) -> None:
        self.text, self.openings = text, openings
        self.current = first
        self.tagged = [position for position, name in openings if name in names.TAGGED]
        # Nothing before this can start a part.
        self.quoted_until = 0
        # No tagged record goes on before this.
        self.free_until = 0

    def cuts(self) -> Iterator[_Opening]:
        following = [*(opening.position for opening in self.openings[1:]), len(self.text)]
        for opening, limit in zip(self.openings, following, strict=True):
            position, name = opening
            if position < self.quoted_until:
                continue
            if name != self.current:
                if self._is_quoted(opening):
                    continue
                yield opening
            if name == names.TYPED:
                yield _Opening(self._end_of_typed(position, limit), self.current)
            else:
                self.current = name
                self.quoted_until = self._end_of_record(opening)

    def _end_of_typed(self, start: int, limit: int) -> int:
        paragraph = re.compile(_TYPED_PARAGRAPH).match(self.text, start, limit)
        return paragraph.end() if paragraph else limit

    def _end_of_record(self, opening: _Opening) -> int:
        """For the formats that close what they open. One that is left open quotes nothing."""
        text, start = self.text, opening.position
        if opening.name == names.BIBTEX:
            return _end_of_entry(text, start)
        if opening.name == names.CSL_JSON:
            from pandoc_gbt.library.csl.json_file import end_of_value

            return end_of_value(text, start)
        if opening.name == names.ENDNOTE_XML:
            end = re.compile(r"</?records>").search(text, text.index("<record>", start))
            return end.start() if end else start
        return start

    def _is_quoted(self, opening: _Opening) -> bool:
        position, name = opening
        before = self.text[max(position - 200, 0) : position]
        line = before.rpartition("\n")[2]
        if name == names.CSL_JSON and before.rstrip().endswith(("[", ",", ":")):
            return True
        if self.current == names.BIBTEX:
            return "%" in line or (bool(line.strip()) and not line.rstrip().endswith(("}", ")")))
        if self.current not in names.TAGGED:
            is_data = self.current != names.CSL_YAML and line.rstrip().endswith(("]", "}", ">"))
            return name == names.TYPED or (bool(line) and not is_data)
        if name in names.TAGGED:
            return False
        from pandoc_gbt.library.tagged.lines import goes_on

        if name == names.TYPED and not re.search(r"(?:\A|\n[^\S\n]*\n|\nER[ -]*\n|\.\n)\Z", before):
            return True
        # What follows a value on its line is a file of its own only if it has several lines.
        if line.strip() and not re.compile(r"[^\n]{0,200}[,\[{>]\n").match(self.text, position):
            return True
        if position < self.free_until:
            return False
        limit = self._next_of_tagged(position)
        self.quoted_until = goes_on(self.text, position, self.current, limit)
        self.free_until = 0 if self.quoted_until else limit
        return bool(self.quoted_until)

    def _next_of_tagged(self, position: int) -> int:
        """Where the next tagged record starts, but no further off than a quotation is long."""
        at = bisect(self.tagged, position)
        return min(position + _LONGEST_QUOTATION, *self.tagged[at : at + 1], len(self.text))


def _end_of_entry(text: str, start: int) -> int:
    is_comment = text[start : start + 8].lower() == "@comment"
    depth = 0
    for mark in re.compile(r"[{}]|\n@(?=\w+ ?\{)").finditer(text, start):
        if mark[0] == "\n@" and (not is_comment or text.startswith("comment", mark.end())):
            break
        depth += (mark[0] == "{") - (mark[0] == "}")
        if depth <= 0:
            return mark.end()
    return start
