"""Labels as authors type them, and the register of what they name."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import partial

import panflute as pf

from pandoc_gbt.base.markup import MADE_UP
from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.base.suggestions import Spellings, did_you_mean
from pandoc_gbt.formats.common.numbered import KINDS, Target
from pandoc_gbt.pandoc.crossrefs import has_prefix, label_kind, may_be_same_label
from pandoc_gbt.pandoc.document import Document
from pandoc_gbt.pandoc.elements import GAPS, Elements, is_tex, trimmed, unsmart
from pandoc_gbt.pandoc.flat import Flat
from pandoc_gbt.pandoc.walk import walk
from pandoc_gbt.tex.cursor import Use, uses
from pandoc_gbt.tex.tokens import fragment, non_blank, uncommented

BRACED_LABEL = r"\{ *#([^\s{}]+)[^{}]*\}"
REFERENCES = dict.fromkeys("ref eqref autoref Autoref cref Cref subref".split(), "sm")
# Far enough for a label with a few attributes, as in {#eq:a .wide tag="x"}.
LONGEST_RUN = 9


def label_of(identifier: str) -> str:
    """Give an id without the name of its file, which --file-scope puts before it."""
    own = identifier.partition("__")[2]
    return own if label_kind(own) and not label_kind(identifier) else identifier


def named_kind(label: str) -> str:
    """Tell by its prefix whether a label names a figure, a table or an equation."""
    return KINDS.get(label_kind(label_of(label)) or "", "")


def past_gaps(inlines: Elements, start: int) -> int:
    while start < len(inlines) and isinstance(inlines[start], GAPS):
        start += 1
    return start


def take_label(inlines: Elements, start: int, any_name: bool = False) -> str:
    """Take out the label that stands at an index, past any space."""
    at = past_gaps(inlines, start)
    if at < len(inlines) and (label := tex_label(inlines[at])):
        del inlines[start : at + 1]
        return label
    flat = Flat(inlines[at : at + LONGEST_RUN])
    found = re.match(BRACED_LABEL, flat.string)
    if not (found and (any_name or label_kind(found[1]) or has_prefix(found[1]))):
        return ""
    inlines[start : at + LONGEST_RUN] = flat.between(found.end())
    return unsmart(found[1])


def take_labels(caption: Elements) -> list[str]:
    """Take all labels out of a caption. Older pandoc leaves a table's {#tbl:x} there."""
    labels, index = [], 0
    while index < len(caption):
        inline = caption[index]
        if isinstance(inline, pf.Str) and (at := inline.text.find("{#")) > 0:
            caption[index : index + 1] = pf.Str(inline.text[:at]), pf.Str(inline.text[at:])
        is_span = isinstance(inline, pf.Span) and not tex_label(inline)
        if is_span and label_kind(inline.identifier) in ("fig", "tbl"):
            # Pandoc reads [words]{#tbl:x} as one element.
            words = inline.content.list
            caption[index : index + 1] = [pf.Str("["), *words, pf.Str("]")] if words else []
            labels.append(inline.identifier)
        elif not isinstance(inline, GAPS) and (label := take_label(caption, index)):
            labels.append(label)
        else:
            index += 1
    caption[:] = trimmed(caption)
    return labels


def tex_uses(tex: str, forms: Mapping[str, str]) -> list[Use]:
    """Find these commands in TeX, but for the labels that we have given to footnotes."""
    if not any(f"\\{name}" in tex for name in forms):
        return []
    found = uses(uncommented(fragment(tex)), forms)
    return [use for use in found if not (use.arguments and use.value.startswith("gbt-note-"))]


def tex_labels(tex: str) -> list[str]:
    return [use.value for use in tex_uses(tex, {"label": "m"})]


def only_use(tex: str, forms: Mapping[str, str]) -> Use | None:
    """Give the one of these commands that is all of the TeX."""
    found = tex_uses(tex, forms)
    commands = [token for token in non_blank(fragment(tex)) if token.text != "*"] if found else []
    return found[0] if len(commands) == 2 and commands[0].name in forms else None


def tex_label(element: pf.Element) -> str:
    """Give the name in a \\label, raw or as pandoc's LaTeX reader leaves it."""
    if isinstance(element, pf.Span) and element.attributes.get("label") == element.identifier:
        return str(element.identifier)
    use = only_use(element.text, {"label": "m"}) if is_tex(element) else None
    return use.value if use else ""


class Register:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.targets: dict[str, Target] = {}
        # Labels of what we do not number: listings, theorems, code cells, raw LaTeX.
        self.foreign: set[str] = set()
        self.mentioned: set[str] = set()
        # What ordinary links lead to. They print no number.
        self.linked: set[str] = set()
        # The ids of figures and tables that are no labels.
        self.plain_ids: list[str] = []
        # Those that are mentioned, but name nothing.
        self.unknown: dict[str, None] = {}

    def free(self, labels: list[str]) -> list[str]:
        """Give those labels that name nothing yet, and report the others."""
        for label in filter(self.targets.__contains__, labels):
            self._report.add(Problem("repeated-label", key=label, label=label))
        return [label for label in dict.fromkeys(labels) if label not in self.targets]

    def add(self, labels: list[str], target: Target) -> None:
        self.targets.update(dict.fromkeys(labels, target))

    def stray(self, label: str) -> None:
        self._report.add(Problem("stray-label", key=label, example=label))

    def report_unknown(self) -> None:
        """Report the labels that nothing has, each with the one that may have been meant."""
        spellings = Spellings(self.targets if self.unknown else ())
        by_name = {label.partition(":")[2]: label for label in self.targets if ":" in label}
        for label in self.unknown:
            near = by_name.get(label.partition(":")[2])
            near = near or spellings.nearest(label, partial(may_be_same_label, label))
            remedy = did_you_mean(near) or Message("remedy.add-label", example=label)
            self._report.add(Problem("unknown-label", key=label, remedy=remedy))

    def unprefixed(self, document: Document) -> None:
        """Report each @name that is still text, since the id that it names has no prefix."""
        parts = [label for label, target in self.targets.items() if target.ordinal]
        names = (n for n in (*self.plain_ids, *parts) if not (n in self.mentioned or ":" in n))
        typed = [name for name in names if f"@{name}" in document.text]
        roots = [*document.metadata.fields.values(), *document.blocks] if typed else []
        printed = " ".join(word.text for word in walk(roots) if isinstance(word, pf.Str))
        for name in typed:
            if re.search(rf"(?<![A-Za-z0-9])@{re.escape(name)}(?![-:.]?[A-Za-z0-9_])", printed):
                self._report.add(Problem("label-prefix", key=name, name=name))

    def unmentioned(self) -> list[Problem]:
        """Report the floats that nothing refers to. A figure is mentioned if a part of it is."""
        named = (self.mentioned | self.linked) & self.targets.keys()
        seen = {self.targets[label].serial for label in named}
        problems = []
        for label, target in self.targets.items():
            is_float = target.kind in ("figure", "table")
            if is_float and target.serial not in seen and f":{MADE_UP}" not in label:
                seen.add(target.serial)
                id = "unmentioned-label" if target.kind == "figure" else "unmentioned-label.table"
                problems.append(Problem(id, key=label, reference=f"@{label}"))
        return problems
