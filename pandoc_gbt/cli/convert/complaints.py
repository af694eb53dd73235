"""What pandoc, LaTeX and Typst commonly complain of, as our problems at the manuscript's lines.

Each table gives a message's id and the pattern of the complaint. Named groups are its arguments,
but for `file` and `line`, which place it. The first row that matches counts.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from pandoc_gbt.base.problems import Location, Problem
from pandoc_gbt.pandoc.places import Places

Table = tuple[tuple[str, str], ...]
_LONGEST_EXAMPLE = 60
_AT = r"at (?P<file>.+?) line (?P<line>\d+)"
_FORMULA = r"Could not convert TeX math (?P<example>.*), rendering as TeX"
_WARNINGS: Table = (
    ("formula.line-break", rf"{_FORMULA}.*unexpected control sequence \\\\"),
    ("formula.command", rf"{_FORMULA}.*unexpected control sequence (?P<command>\\\S+)"),
    ("formula", _FORMULA),
    (
        "missing-image",
        r"Could not fetch resource '?(?P<example>.+?)'?: (?:replacing|PandocResourceN)",
    ),
    ("bad-image", r"Could not convert image '?(?P<example>.+?)'?: "),
    ("bad-image.size", r"Could not determine image size for '?(?P<example>.+?)'?: "),
    ("footnote.unused", rf"Note with key '(?P<example>.+)' defined {_AT}"),
    ("footnote.repeated", rf"Duplicate note reference '(?P<example>.+)' {_AT}"),
    ("repeated-link", rf"Duplicate link reference '(?P<example>.+)' {_AT}"),
    ("repeated-id", rf"Duplicate identifier '(?P<example>.+)' {_AT}"),
    ("unclosed-div", rf"Div {_AT}"),
    ("missing-character", r"Missing character: There is no (?P<example>\S+) "),
    ("dead-link", r"LaTeX Warning: (?:Hyper r|R)eference `(?P<example>[^']+)'"),
    ("unknown-language", r"Could not load translations for (?P<name>\S+)"),
    (
        "unknown-ending",
        r"format from file extension (?P<ending>\S+)\s+Defaulting to (?P<format>\S+)",
    ),
    # Its first words tell one cause from another.
    ("pandoc-warning", r"(?P<example>(?P<cause>\S+(?: \S+){0,2}).*)"),
)
# These only follow from one of those above.
_AFTERMATH = r"The term \w+ has no translation|There were undefined references"
_ERRORS: Table = (
    ("pandoc-failed.option", r"Unknown option (?P<name>\S+)\."),
    (
        "pandoc-failed.value",
        r"\A(?:Argument of )?(?P<name>--[\w -]+|pdf-engine)"
        r" must be (?:one of)?(?P<choices>.*[,\t].+)",
    ),
    ("pandoc-failed.format", r"Unknown (?:in|out)put format '?(?P<name>[\w+-]+)"),
    ("pandoc-failed.engine", r"(?P<name>\S+) not found\. Please select a different --pdf-engine"),
    ("pandoc-failed.file", r"File (?P<example>[^\n]+) not found in resource path"),
    ("pandoc-failed.file", r"pandoc\S*: (?P<example>[^\n]+): \w+File: does not exist"),
    ("pandoc-failed.file", r"Could not find (?:executable|data file) '?(?P<example>[^\n']+)"),
    ("pandoc-failed.file", r"cannot open (?P<example>[^\n]+): No such file"),
    ("pandoc-failed.warnings", r"Failing because there were warnings"),
)
_LATEX_ERRORS: Table = (
    ("latex-failed.command", r"Undefined control sequence\.\s*\n[^\n]*(?P<example>\\[^\s\\]+) *$"),
    ("latex-failed.environment", r"Environment (?P<example>\S+) undefined"),
    ("latex-failed.package", r"File `(?P<example>[^']+\.(?:sty|cls|def))' not found"),
    ("latex-failed.font", r'The font "(?P<example>[^"]+)" cannot be'),
    ("latex-failed.svg", r"Package svg Error"),
    ("latex-failed.image", r"Unable to load picture or PDF file '(?P<example>[^']+)'"),
    ("latex-failed.image", r"File `(?P<example>[^']+)' not found"),
    ("latex-failed.character", r"Unicode character (?P<example>\S+)"),
    ("latex-failed.dollar", r"Missing \$ inserted|allowed only in math mode"),
    ("latex-failed.scripts", r"Double su(?:per|b)script"),
    ("latex-failed.ampersand", r"Misplaced alignment tab"),
    (
        "latex-failed.brackets",
        r"Missing (?:[{}]|\\right\.) inserted|Extra (?:}|\\right)|Too many }",
    ),
    ("latex-failed", r"^! (?P<reason>[^\n]+)"),
)
_TYPST_ERRORS: Table = (
    ("typst-failed.symbol", r"unknown variable: (?P<name>\S+)"),
    ("typst-failed.modifier", r"unknown symbol modifier"),
    ("typst-failed.label", r"label `<(?P<name>[^\n]+)>` does not exist"),
    (
        "typst-failed.image",
        r"(?:failed to (?:decode|parse)|unknown image format|file not found)"
        r'.*?image\("(?P<example>[^"]+)',
    ),
    ("typst-failed", r"(?:error: )?(?P<reason>[^\n]+)"),
)
# A warning goes on over the lines that are indented.
_WARNING = re.compile(r"(?m)^\[WARNING\] (.*(?:\n[ \t].*)*)\n?")
_BAD_YAML = (
    r'(?:metadata at "(?P<file>[^\n]+)" \(line (?P<start>\d+)[^\n]*\n)?'
    r"YAML parse exception at line (?P<line>\d+)[^\n]*\n(?P<reason>.+)"
)


class Complaints:
    def __init__(
        self,
        places: Places,
        names: Mapping[str, str],
        line_typed: Callable[[str, int], int] = lambda file, line: line,
        typed_formulas: Mapping[str, str] = {},
    ) -> None:
        """`names` has the manuscript's files by the paths that pandoc was given for them.

        `line_typed` tells which line of such a file has become a line of its mended copy, and
        `typed_formulas` what was typed for a mended formula.
        """
        self._places, self._names, self._line_typed = places, names, line_typed
        self._typed_formulas = typed_formulas
        self._occurrences: dict[str, Iterator[Location]] = {}

    def warnings(self, said: str) -> tuple[list[Problem], str]:
        """Give pandoc's warnings, and the rest of what it and the user's filters said."""
        texts = [text for text in _WARNING.findall(said) if not re.search(_AFTERMATH, text)]
        # LaTeX repeats a character each time that it is set, which may be a thesis full.
        characters = dict.fromkeys(text for text in texts if text.startswith("Missing character"))
        texts = [*(text for text in texts if text not in characters), *characters]
        found = (_recognised(_WARNINGS, text) for text in texts)
        return [self._problem(*one) for one in found if one], _WARNING.sub("", said)

    def pandoc_error(self, said: str, bad_header: str) -> Problem | None:
        """Explain its failure. `bad_header` is the file whose header is no YAML, if one is."""
        _, is_latex, log = said.partition("Error producing PDF.")
        if is_latex and (found := _recognised(_LATEX_ERRORS, log)):
            # TeX shows its input up to the fault.
            read = re.search(r"(?m)^l\.\d+ (?:\.\.\.)?(.*)", log)
            is_about_text = found[0] not in ("latex-failed.package", "latex-failed.font")
            place = self._places.of_ending(read[1]) if read and is_about_text else None
            if found[0] == "latex-failed.brackets":
                place = place or self._places.of_formula(_is_unbalanced)
            return self._problem(*found, place)
        if yaml := re.search(_BAD_YAML, said, re.DOTALL):
            return self._bad_header(yaml, bad_header)
        found = _recognised(_ERRORS, said)
        return self._problem(*found) if found else None

    def typst_error(self, said: str, source: str) -> Problem:
        """Explain Typst's complaint of the `source` that pandoc wrote for it."""
        id, arguments = _recognised(_TYPST_ERRORS, said) or ("typst-failed", {"reason": ""})
        place = self._places.of_quote(f"#{arguments['name']}") if id.endswith(".label") else None
        if not (place or "example" in arguments) and (at := re.search(r"\.typ:(\d+):(\d+)", said)):
            *earlier, last = source.split("\n")[: int(at[1])]
            place = self._places.after_words("\n".join([*earlier, last[: int(at[2])]]))
        return self._problem(id, arguments, place)

    def _bad_header(self, yaml: re.Match[str], suspect: str) -> Problem | None:
        from pandoc_gbt.library.files.yaml_tree import yaml_reason

        # Older pandoc names no file, and the fault may as well lie in a --metadata-file.
        file = self._names.get(yaml["file"]) if yaml["file"] else suspect
        if not file:
            return None
        line = self._line_typed(file, int(yaml["start"] or 1) + int(yaml["line"]))
        return Problem("bad-header", file, line, reason=yaml_reason(yaml["reason"]))

    def _problem(self, id: str, named: dict[str, str], place: Location | None = None) -> Problem:
        file, line = named.pop("file", ""), named.pop("line", "")
        if file:
            file = self._names.get(file, file)
            place = file, self._line_typed(file, int(line))
        if quote := named.get("example"):
            quote = self._typed_formulas.get(" ".join(quote.split()), quote)
            # Pandoc and LaTeX name their own copies of images.
            if "image" in id and not self._places.of_quote(quote):
                quote = os.path.basename(quote)
            # Only a formula lacks the Chinese font.
            if id == "missing-character":
                place = self._places.of_formula(lambda tex: quote in tex)
            place = place or self._next_place(quote)
            if id.startswith("formula"):
                place = place or self._places.of_likeness(quote)
            is_long = id.startswith("formula") and len(quote) > _LONGEST_EXAMPLE
            named["example"] = quote[:_LONGEST_EXAMPLE] + "…" if is_long else quote
        arguments: dict[str, Any] = {name: " ".join(text.split()) for name, text in named.items()}
        return Problem(id, *(place or ("", 0)), **arguments)

    def _next_place(self, quote: str) -> Location | None:
        """A text that is complained of again stands again."""
        later = self._occurrences.setdefault(quote, self._places.occurrences(quote))
        return next(later, None) or self._places.of_quote(quote)


def _is_unbalanced(tex: str) -> bool:
    pairs = ((r"\\left\b", r"\\right\b"), (r"(?<!\\)\{", r"(?<!\\)\}"))
    return any(len(re.findall(left, tex)) != len(re.findall(right, tex)) for left, right in pairs)


def _recognised(table: Table, said: str) -> tuple[str, dict[str, str]] | None:
    for id, pattern in table:
        if found := re.search(pattern, said, re.DOTALL | re.MULTILINE):
            return id, found.groupdict()
    return None
