"""Find the file and line of what a problem is about. Pandoc's tree has neither."""

from __future__ import annotations

import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate

from pandoc_gbt.base.problems import Location, Problem

# The codes of the problems that quote a field of the header.
_OF_FIELDS = ("keyboard", "misplaced-setting", "other-tool", "typst-field")
_OF_TYPED_MARKS = ("typed-citations", "typed-doubtful", "typed-missing", "typed-order")
_LONGEST_KEY = 80
_SHORTEST_QUOTE = 4
_MENTIONS = r"@\{?|(?:cite[a-z]*|ref)\*?(?:\[[^\]\n]*\]){0,2}\{(?P<keys>[^{}]*)"
_LABELS = r"#|\\label\{"
# Of the text, and not of Typst's code.
_WORD = r"(?<![#\w])(?:[A-Za-z]{4,}|[^\W\x00-\x7f]{2,})(?![\w(:])"
_TERM = r"\\[A-Za-z]+|[A-Za-z0-9]+|[^\W\x00-\x7f]+"
# A term that stands in more lines tells nothing.
_COMMON = 100
# What pandoc's writers change: white space, the marks round a formula, and escapes.
_CHANGEABLE = re.compile(r"(\\[A-Za-z]+|\\\\)|\\[][()]|[\s$\\]")
# All but letters and digits, and the tags, targets and commands that the tree has not as text.
_NO_WORDS = re.compile(r"</?[A-Za-z]+(?: [^<>]*)?>|(?<=\])\([#\w]+[#:/][^()]*\)|\\[a-z]+|[\W_]")
# So many letters of a text are looked for, and if they are not found, so many.
_OPENINGS = (30, 8, 2)


class Places:
    def __init__(self, texts: Mapping[str, str]) -> None:
        """`texts` are those of the manuscript's files, by their names."""
        self._lines = [
            (name, number, line)
            for name, text in texts.items()
            for number, line in enumerate(text.split("\n"), 1)
        ]

    def of(self, problem: Problem) -> Location | None:
        arguments = problem.what.arguments
        if problem.code == "bad-layout":
            return self.of_field(problem.key)
        if "setting" in arguments:
            return self.of_field(str(arguments["setting"]))
        if problem.code in _OF_FIELDS and not problem.key:
            return self.of_field(problem.example)
        if problem.code in _OF_TYPED_MARKS:
            at = self._words.text.find(_only_words(problem.example))
            return self._lines[self._words.line_at(at)][:2] if at >= 0 else None
        if not problem.key:
            is_of_text = problem.code in ("not-shown", "dead-link", "missing-image", "bad-image")
            place = self.of_quote(problem.example) if problem.example else None
            return place or (self.of_likeness(problem.example) if is_of_text else None)
        labels = self._labels.get(problem.key, [])
        if problem.code in ("repeated-label", "stray-label"):
            places = labels[1:] if problem.code == "repeated-label" else labels
        else:
            places = self._mentions.get(problem.key) or labels
        return places[0] if places else None

    def of_field(self, name: str) -> Location | None:
        """Find an entry of the header."""
        start = r"(?:^|[{,，]|gbt[:：])\s*(?:gbt[-_.])?"
        entry = re.compile(rf"{start}['\"]?{re.escape(name)}['\"]?\s*[:：]")
        for file, number, line in self._lines:
            if name in line and entry.search(line):
                return file, number
        return None

    def of_quote(self, quote: str) -> Location | None:
        return next(self.occurrences(quote), None)

    def of_entries(self, entries: Sequence[str]) -> list[tuple[Location, str]]:
        """Find the line that each of a list's entries starts in, and give its text too.

        The search runs backwards, since the prose may quote an entry. One that is not found gets
        the place of the next, and no text.
        """
        found: list[tuple[Location, str]] = []
        end = len(self._words.text)
        for entry in reversed(entries):
            words = _only_words(entry)
            starts = (self._words.text.rfind(words[:length], 0, end) for length in _OPENINGS)
            start = next((at for at in starts if at >= 0 and words), None)
            end = end if start is None else start
            file, number, text = self._lines[min(self._words.line_at(end), len(self._lines) - 1)]
            found.append(((file, number), "" if start is None else text))
        return found[::-1]

    def of_likeness(self, mended: str) -> Location | None:
        """Find what has been changed since it was typed, by the line that has its rarest words."""
        scores = Counter[int]()
        for word in dict.fromkeys(re.findall(_TERM, mended)):
            lines = self._lines_by_term.get(word, [])
            scores.update(dict.fromkeys(lines[:_COMMON], _COMMON // max(len(lines), 1)))
        best, score = scores.most_common(1)[0] if scores else (0, 0)
        return self._lines[best][:2] if score else None

    def occurrences(self, quote: str) -> Iterator[Location]:
        """Find each start of a text, whatever its spaces."""
        wanted, at = _squeezed(quote), -1
        while wanted and (at := self._squeezed.text.find(wanted, at + 1)) >= 0:
            yield self._place(at)

    def of_ending(self, written: str) -> Location | None:
        """Find where a piece of pandoc's LaTeX ends, by as much of it as the manuscript has."""
        wanted = _squeezed(written)
        for start in range(len(wanted) - _SHORTEST_QUOTE + 1):
            if (at := self._squeezed.text.find(wanted[start:])) >= 0:
                # Such as the \end{align} at which LaTeX finds any fault inside.
                is_common = self._squeezed.text.count(wanted[start:]) > 1
                return None if is_common else self._place(at + len(wanted) - start - 1)
        return None

    def of_formula(self, is_meant: Callable[[str], bool]) -> Location | None:
        """Find the first formula between dollar signs whose TeX passes a test."""
        return next((place for tex, place in self._formulas if is_meant(tex)), None)

    def after_words(self, written: str) -> Location | None:
        """Find where a piece of pandoc's Typst ends, by its last word that is used just once.

        A formula's own words are changed, so the paragraphs after that word are counted.
        """
        for word in reversed(list(re.finditer(_WORD, written))):
            if self._squeezed.text.count(word[0]) == 1:
                index = self._squeezed.line_at(self._squeezed.text.find(word[0]))
                starts = list(self._paragraphs_after(index))
                passed = len(re.findall(r"\n\s*\n", written[word.end() :]))
                return self._lines[[index, *starts][: passed + 1][-1]][:2]
        return None

    def _paragraphs_after(self, index: int) -> Iterator[int]:
        for later in range(index + 1, len(self._lines)):
            if self._lines[later][2].strip() and not self._lines[later - 1][2].strip():
                yield later

    @cached_property
    def _formulas(self) -> list[tuple[str, Location]]:
        lines = [line for _, _, line in self._lines]
        ends = list(accumulate(len(line) + 1 for line in lines))
        found = re.finditer(r"\$\$[^$]+\$\$|\$[^$\n]+\$", "\n".join(lines))
        return [(tex[0], self._lines[bisect(ends, tex.start())][:2]) for tex in found]

    @cached_property
    def _lines_by_term(self) -> dict[str, list[int]]:
        lines: dict[str, list[int]] = {}
        for index, (_, _, line) in enumerate(self._lines):
            for term in set(re.findall(_TERM, line)):
                lines.setdefault(term, []).append(index)
        return lines

    @cached_property
    def _mentions(self) -> dict[str, list[Location]]:
        return self._names_after(_MENTIONS)

    @cached_property
    def _labels(self) -> dict[str, list[Location]]:
        return self._names_after(_LABELS)

    def _names_after(self, opening: str) -> dict[str, list[Location]]:
        """Index every name that may follow these marks. Only a library knows where a key ends."""
        places: dict[str, list[Location]] = {}
        for file, number, line in self._lines:
            for found in re.finditer(opening, line):
                listed = found.groupdict().get("keys")
                following = listed.split(",") if listed else [line[found.end() :][:_LONGEST_KEY]]
                for text in (text.strip().partition(" ")[0] for text in following):
                    for end in re.finditer(r"[^A-Za-z0-9]|$", text):
                        places.setdefault(text[: end.start()], []).append((file, number))
        return places

    @cached_property
    def _words(self) -> _Reduced:
        return _Reduced(self._lines, _only_words)

    @cached_property
    def _squeezed(self) -> _Reduced:
        return _Reduced(self._lines, _squeezed)

    def _place(self, at: int) -> Location:
        return self._lines[self._squeezed.line_at(at)][:2]


class _Reduced:
    """All lines as one text, without what a search must pass over."""

    def __init__(self, lines: Sequence[tuple[str, int, str]], reduce: Callable[[str], str]) -> None:
        reduced = [reduce(line) for _, _, line in lines]
        self.text = "".join(reduced)
        self._ends = list(accumulate(map(len, reduced)))

    def line_at(self, offset: int) -> int:
        return bisect(self._ends, offset)


def _only_words(text: str) -> str:
    return _NO_WORDS.sub("", text)


def _squeezed(text: str) -> str:
    r"""Leave out what may have changed. A command gets an end, so that \R is not in \Re."""
    return _CHANGEABLE.sub(lambda found: f"{found[1]}\0" if found[1] else "", text)
