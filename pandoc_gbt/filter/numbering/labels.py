"""Labels as authors type them, and the register of what they name."""

from __future__ import annotations

import re

from pandoc_gbt.base.problems import Problem, Report, nearest
from pandoc_gbt.filter.numbering.nodes import SPACES, trimmed
from pandoc_gbt.formats.common.numbered import Target
from pandoc_gbt.pandoc.crossrefs import has_prefix, label_kind
from pandoc_gbt.pandoc.tree import Document, Node, is_tex, string, unsmart

# Names that start with gbt- are those of our own footnotes.
TEX_LABEL = r"\\label\s*\{(?!gbt-)([^{}]+)\}"
TEX_REFERENCE = r"\\(ref|eqref|autoref|Autoref|cref|Cref|subref)\*?\s*\{(?!gbt-)([^{}]+)\}"
BRACED_LABEL = r"\{ *#([^\s{}]+)[^{}]*\}"
# In the JSON of whatever may concern us.
SIGN = re.compile(
    r"@\{?(?:[A-Za-z]+:|[A-Za-z]{2,3}-)|＠"
    r'|#|Header"|Image"|Table"|Figure"|Div"|DisplayMath"|CodeBlock"'
    r"|\\\\[A-Za-z]*(?:ref|label|begin|appendix|matter)"
)
# Far enough for a label with a few attributes, as in {#eq:a .wide tag="x"}.
_LONGEST_RUN = 9


def label_of(identifier: str) -> str:
    """Without the name of its file, which --file-scope puts before an id."""
    own = identifier.partition("__")[2]
    return own if label_kind(own) and not label_kind(identifier) else identifier


def label_at(inlines: list[Node], start: int, any_name: bool = False) -> str:
    """Take out the label that stands at an index, past any space."""
    at = start
    while at < len(inlines) and inlines[at]["t"] in SPACES:
        at += 1
    if at < len(inlines) and (label := tex_label(inlines[at])):
        del inlines[start : at + 1]
        return label
    text = ""
    for end, node in enumerate(inlines[at : at + _LONGEST_RUN], at + 1):
        text += node["c"] if node["t"] == "Str" else " " if node["t"] in SPACES else "\0"
        found = re.match(BRACED_LABEL, text)
        if found and (any_name or label_kind(found[1]) or has_prefix(found[1])):
            rest = text[found.end() :]
            inlines[start:end] = [string(rest)] if rest else []
            return unsmart(found[1])
    return ""


def labels_in(caption: list[Node]) -> list[str]:
    """Take them out. Older pandoc leaves a table's {#tbl:x} in its caption."""
    labels, index = [], 0
    while index < len(caption):
        node = caption[index]
        if node["t"] == "Str" and (at := node["c"].find("{#")) > 0:
            caption[index : index + 1] = string(node["c"][:at]), string(node["c"][at:])
        if (
            node["t"] == "Span"
            and label_kind(node["c"][0][0]) in ("fig", "tbl")
            and not tex_label(node)
        ):
            # Pandoc reads [words]{#tbl:x} as one element.
            (label, _, _), inner = node["c"]
            caption[index : index + 1] = [string("["), *inner, string("]")] if inner else []
            labels.append(label)
            continue
        opens = node["t"] != "Str" or node["c"].startswith("{")
        if opens and node["t"] not in SPACES and (label := label_at(caption, index)):
            labels.append(label)
        else:
            index += 1
    trimmed(caption)
    return labels


def tex_label(node: Node) -> str:
    """That of a \\label, raw or as pandoc's LaTeX reader gives it."""
    if node["t"] == "Span" and ["label", node["c"][0][0]] in node["c"][0][2]:
        return str(node["c"][0][0])
    found = is_tex(node) and re.fullmatch(TEX_LABEL, node["c"][1].strip())
    return found[1] if found else ""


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

    def free(self, labels: list[str]) -> list[str]:
        """Those that name nothing yet. The others are reported."""
        for label in filter(self.targets.__contains__, labels):
            what = f"the label `{label}` is used twice, and references lead to the first"
            self._report.add(Problem("repeated-label", what, "rename one of them", key=label))
        return [label for label in dict.fromkeys(labels) if label not in self.targets]

    def add(self, labels: list[str], target: Target) -> None:
        self.targets.update(dict.fromkeys(labels, target))

    def stray(self, label: str) -> None:
        what = f"the label `{label}` is attached to nothing that can be numbered"
        remedy = "put it straight after its image or formula, or at the end of a table's caption"
        self._report.add(Problem("stray-label", what, remedy, key=label))

    def unknown(self, label: str) -> None:
        near = nearest(label, self.targets)
        remedy = f"did you mean `{near}`?" if near else f"put {{#{label}}} after what it names"
        self._report.add(Problem("unknown-label", "nothing has this label", remedy, key=label))

    def unprefixed(self, document: Document) -> None:
        """Report each @name that is still text, since the id that it names has no prefix."""
        parts = [label for label, target in self.targets.items() if target.ordinal]
        names = (n for n in (*self.plain_ids, *parts) if not (n in self.mentioned or ":" in n))
        typed = [name for name in names if f"@{name}" in document.source]
        printed = document.dump() if typed else ""
        for name in typed:
            if re.search(rf"(?<![A-Za-z0-9])@{re.escape(name)}(?![-:.]?[A-Za-z0-9_])", printed):
                what = f"`@{name}` stays text, since this label has no prefix"
                remedy = f"name it fig:{name}, tbl:{name} or eq:{name}"
                self._report.add(Problem("label-prefix", what, remedy, key=name))

    def unmentioned(self) -> list[Problem]:
        """A figure counts as mentioned if one of its parts is."""
        named = (self.mentioned | self.linked) & self.targets.keys()
        seen = {self.targets[label].serial for label in named}
        problems = []
        for label, target in self.targets.items():
            is_float = target.kind in ("figure", "table")
            # A float of a LaTeX manuscript that has no label gets such a name.
            if is_float and target.serial not in seen and ":gbt-" not in label:
                seen.add(target.serial)
                what = f"the text never mentions this {target.kind}"
                remedy = f"refer to it with @{label}"
                problems.append(Problem("unmentioned-label", what, remedy, key=label))
        return problems
