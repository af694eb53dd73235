"""Read CSL YAML: a list of items, bare or under `references:`.

Parsing YAML is slow, and one slip stops the parser. So a file in the usual layout is cut into
items by its indentation, and each is parsed only when it is needed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.csl.convert import convert
from pandoc_gbt.library.csl.items import index_located
from pandoc_gbt.library.fields import with_key
from pandoc_gbt.library.files import yaml_tree
from pandoc_gbt.library.record import Record, Source, Stub

_FIRST_ITEM = re.compile(r"(?m)^( *)- ")
_FILLER_LINE = re.compile(r"(?:---|\.\.\.|references:)?[ \t]*(?:#.*)?")
_ANCHOR = re.compile(r"(?:[-:][ \t]|[\[{,]|\n)[ \t]*&[\w-]+\s")
_UNQUOTED_VALUE = re.compile(r"""([- ]*[\w-]+: +)([^ '].*)""")
_MAX_REPAIRS = 5
_PLAIN_KEY = r"""[ \t]+(["']?)(\w[\w.:/+-]*)\2[ \t]*$"""


def index(source: Source, report: Report) -> list[Stub]:
    items = _cut_items(source, report)
    if items is None:
        problems: list[Problem] = []
        items = list(_parsed_items(source.text, source.name, 1, problems))
        report.extend(problems)
    return index_located(items, source.name, report, markdown=True)


def _parsed_items(
    text: str, file: str, line: int, problems: list[Problem]
) -> Iterator[tuple[int, object]]:
    for document in yaml_tree.parse(text, file, line):
        items = document.get("references", document) if isinstance(document, dict) else document
        problems += _repeats(document, file)
        if isinstance(items, yaml_tree.Sequence):
            problems += (problem for item in items for problem in _repeats(item, file))
            yield from zip(items.lines, items, strict=True)
        elif items and (items is not document or not isinstance(items, dict) or "id" in items):
            yield line, items
        elif items:
            problems.append(Problem("not-csl.no-references", file, line))


def _repeats(item: object, file: str) -> Iterator[Problem]:
    for name, line in item.repeated[:1] if isinstance(item, yaml_tree.Mapping) else ():
        yield Problem("duplicate-field.yaml", file, line, field=name)


def _cut_items(source: Source, report: Report) -> list[tuple[int, object]] | None:
    """The items, unparsed where their key is plain to see. None if the layout is unusual."""
    text = source.text
    first = _FIRST_ITEM.search(text)
    if not first or not _is_filler(text[: first.start()]):
        return None
    if "&" in text and _ANCHOR.search(text):
        return None
    indent = len(first[1])
    after = re.compile(rf"(?m)^(?! {{{indent}}}[- ][ \n]) *[^\s#]").search(text, first.start())
    end = after.start() if after else len(text)
    if not _is_filler(text[end:]):
        return None
    opening = re.compile(rf"(?m)^ {{{indent}}}-[ \n]")
    key_line = re.compile(rf"(?m)^ {{{indent}}}[- ] (id|citation-key):(?:{_PLAIN_KEY})?")
    starts = [match.start() for match in opening.finditer(text, first.start(), end)]
    items: list[tuple[int, object]] = []
    line = text.count("\n", 0, first.start()) + 1
    for start, stop in zip(starts, [*starts[1:], end], strict=True):
        piece = text[start:stop]
        stated = key_line.findall(piece)
        keys = {name: key for name, _, key in stated}
        key = keys.get("id", "")
        is_plain = len(stated) == len(keys) and set(keys.values()) == {key}
        if key and is_plain and "://" not in key and "ion Key:" not in piece:
            load = partial(_load, piece, key, source.name, line)
            items.append((line, Stub(key, source.name, line, load)))
        else:
            item, problems = _parsed_piece(piece, source.name, line)
            report.extend(problems)
            if item:
                items.append((line, item))
        line += piece.count("\n")
    return items


def _is_filler(text: str) -> bool:
    return all(map(_FILLER_LINE.fullmatch, text.split("\n")))


def _load(piece: str, key: str, file: str, line: int) -> Record:
    item, problems = _parsed_piece(piece, file, line)
    record = convert(item, key, file, line, markdown=True)
    return with_key(record._replace(problems=(*problems, *record.problems)), key)


def _parsed_piece(piece: str, file: str, line: int) -> tuple[dict[str, object], list[Problem]]:
    """One item. A value that should have been in quotes, the usual slip, is read as if it were."""
    lines = piece.split("\n")
    problems: list[Problem] = []
    while True:
        try:
            items = [item for _, item in _parsed_items("\n".join(lines), file, line, problems)]
        except GbtError as error:
            problem = error.problem
            if problem.code != "bad-yaml":
                raise
            at_fault = min(max(problem.line - line, 0), len(lines) - 1)
            unquoted = _UNQUOTED_VALUE.fullmatch(lines[at_fault])
            if not unquoted or len(problems) == _MAX_REPAIRS:
                return {}, [problem]
            value = unquoted[2].rstrip().replace("'", "''")
            lines[at_fault] = f"{unquoted[1]}'{value}'"
            problems.append(Problem("bad-yaml.unquoted", problem.file, problem.line))
        else:
            if len(items) == 1 and isinstance(items[0], dict):
                return items[0], problems
            return {}, [Problem("not-csl", file, line)]
