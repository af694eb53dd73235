"""Score the CSL evaluator on the CSL project's test suite: score_csl_suite.py [-v] ARCHIVE [NAME…].

The suite is github.com/citation-style-language/test-suite, as a tar archive of its `.txt` files.
A test passes if its text and the look of each character (italic, bold, small capitals, raised,
lowered) are as expected. White space is folded, and the <div>s of a list are not compared. Where a
test edits a document step by step, the citations of its final state are compared.
"""

from __future__ import annotations

import argparse
import html
import json
import re
import tarfile
from collections import Counter
from collections.abc import Iterator
from typing import Any

from pandoc_gbt.base import richtext
from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.base.richtext import EMPTY, Run, Text
from pandoc_gbt.library.csl.convert import convert
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.styles.csl.context import Cite, Reference
from pandoc_gbt.styles.csl.positions import Positions
from pandoc_gbt.styles.csl.processor import Processor
from pandoc_gbt.styles.csl.stylesheet import Stylesheet
from pandoc_gbt.styles.csl.tree import parse
from pandoc_gbt.styles.csl.variables import rich_text
from pandoc_gbt.works.work import Work

# By a word in the tag: the marks that it sets, and those that it clears.
TAGS = {
    "<i>": (richtext.ITALIC, 0),
    "<b>": (richtext.BOLD, 0),
    "<sup>": (richtext.SUPERSCRIPT, 0),
    "<sub>": (richtext.SUBSCRIPT, 0),
    "small-caps": (richtext.SMALL_CAPS, 0),
    "font-style:normal": (0, richtext.ITALIC),
    "font-weight:normal": (0, richtext.BOLD),
    "font-variant:normal": (0, richtext.SMALL_CAPS),
    "baseline": (0, richtext.SUPERSCRIPT | richtext.SUBSCRIPT),
}
LOOKS = sum(sets for sets, _ in TAGS.values())
POSITIONS = ("first", "subsequent", "subsequent ibid", "subsequent ibid ibid-with-locator")
# The cites of a citation, and the number of its note.
Cluster = tuple[list[dict[str, Any]], int]


def from_html(source: str) -> Text:
    runs, marks = [], [0]
    for piece in re.split(r"(</?(?:i|b|su[bp]|span|div)\b[^<>]*>)", source):
        if "div" in piece[:5] and piece[0] == "<":
            runs.append(Run(" "))
        elif piece.startswith("</"):
            marks = marks[:-1] or [0]
        elif re.match("<[a-z]", piece):
            sets, clears = next((TAGS[word] for word in TAGS if word in piece), (0, 0))
            marks.append(marks[-1] & ~clears | sets)
        else:
            runs.append(Run(html.unescape(piece), marks[-1]))
    return Text(*runs)


def compared(text: Text) -> tuple[list[str], list[int]]:
    looks = [run.marks & LOOKS for run in text.runs for char in run.text if not char.isspace()]
    return str(text).split(), looks


def final_clusters(test: dict[str, str]) -> list[Cluster]:
    if "CITATIONS" not in test:
        listed = json.loads(test.get("CITATION-ITEMS", "[]"))
        return [(items, 0) for items in listed]
    known, order = {}, []
    for citation, before, after in json.loads(test["CITATIONS"]):
        name = citation["citationID"]
        known[name] = citation["citationItems"]
        order = [*before, (name, citation.get("properties", {}).get("noteIndex", 0)), *after]
    return [(known[name], int(note)) for name, note in order]


def cite_of(item: dict[str, Any], reference: Reference) -> Cite:
    locator = str(item.get("locator", "")).strip()
    label = item.get("label", "page").replace(" ", "-") if locator else ""
    prefix, suffix = (rich_text(item.get(side, "")) or EMPTY for side in ("prefix", "suffix"))
    return Cite(reference, locator, label, prefix, suffix, bool(item.get("suppress-author")))


def citations(
    processor: Processor, clusters: list[Cluster], references: dict[str, Reference], placed: bool
) -> Iterator[Text]:
    positions = Positions(processor.style)
    for items, note in clusters:
        cites = [cite_of(item, references[str(item["id"])]) for item in items]
        for n, item in enumerate(items):
            position = POSITIONS[item.get("position", 0)] + " near-note" * item.get("near-note", 0)
            cites[n] = cites[n]._replace(position=frozenset(position.split()))
        cites = processor.citations.sorted(cites)
        if placed:
            cites = positions.placed(cites, note, Run(str(note)) if note else None)
        authors = items and items[0].get("author-only")
        yield processor.author(cites[0]) if authors else processor.citations.text(cites)


def result_of(test: dict[str, str]) -> Text:
    report = Report()
    style = Stylesheet(parse(test["CSL"].strip(), "test.csl"), "test.csl", report)
    processor = Processor(style, resolve([], report), report)
    items = {str(item.get("id", n)): item for n, item in enumerate(json.loads(test["INPUT"]))}
    clusters = final_clusters(test)
    cited = [str(item["id"]) for items, _ in clusters for item in items]
    keys = dict.fromkeys(cited if "CITATIONS" in test else items)
    works = [Work(convert(items[k] | {"id": k}, k, "", 0, False), report) for k in keys]
    references = processor.references(works)
    if test["MODE"].strip() == "bibliography":
        texts = processor.entries(references)
    else:
        clusters = clusters or [([{"id": reference.key} for reference in references], 0)]
        by_key = {reference.key: reference for reference in references}
        texts = citations(processor, clusters, by_key, placed="CITATIONS" in test)
    return Text(*(text + "\n" for text in texts))


def read_tests(archive: str) -> Iterator[tuple[str, dict[str, str]]]:
    with tarfile.open(archive) as files:
        for member in files:
            if member.name.endswith(".txt") and (file := files.extractfile(member)):
                sections = r">>=+ ?([A-Z-]+) ?=+>>(.*?)<<=+ ?\1"
                found = re.findall(sections, file.read().decode("utf-8-sig"), re.DOTALL)
                yield member.name.rpartition("/")[2].removesuffix(".txt"), dict(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive")
    parser.add_argument("names", nargs="*", metavar="NAME", help="only tests that start so")
    parser.add_argument("-v", "--verbose", action="store_true", help="show each failure")
    args = parser.parse_args()
    passed, run = Counter[str](), Counter[str]()
    for name, test in sorted(read_tests(args.archive)):
        if args.names and not name.startswith(tuple(args.names)):
            continue
        wanted = from_html(re.sub(r"(?m)^(?:\.\.|>>)\[\d+\] ", "", test["RESULT"]))
        try:
            result = result_of(test)
        except GbtError as error:
            result = Text(str(error))
        group = name.partition("_")[0]
        run[group] += 1
        if compared(result) == compared(wanted):
            passed[group] += 1
        elif args.verbose:
            print(name, *(" ".join(str(text).split()) for text in (wanted, result)), sep="\n  ")
    print(", ".join(f"{group} {passed[group]}/{count}" for group, count in run.items()))
    print(f"{passed.total()} of {run.total()} tests pass")


if __name__ == "__main__":
    main()
