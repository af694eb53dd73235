"""Find the references in a list of inlines, however pandoc had split them.

The list becomes one string, in which lone surrogates mark what is no text.
"""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Literal, NamedTuple

from pandoc_gbt.base.characters import is_cjk, is_wide
from pandoc_gbt.filter.numbering.labels import TEX_REFERENCE
from pandoc_gbt.pandoc.crossrefs import KINDS, label_kind
from pandoc_gbt.pandoc.tree import Node, is_tex, plain_text, string, unsmart

OTHER, KEY, COMMAND, JOINT, LAST_JOINT = map(chr, range(0xD800, 0xD805))
# With its word; the number alone; an equation's number in its brackets; a subfigure's letter.
Form = Literal["named", "bare", "bracketed", "part"]
_FORMS: dict[str, Form] = {"ref": "bare", "eqref": "bracketed", "subref": "part"}
_AT = rf"(-?)[@＠](?:\{{([^{{}}]+)\}}|(?=[A-Za-z]+:|(?i:{'|'.join(sorted(KINDS))})-))"
_KEY = r"\w+(?:[-–—:./]+\w+)*"
_BRACKET = rf"\[([^\[\]{KEY}]*{KEY}[^\[\]]*)\]"
_BETWEEN = rf"(?<={KEY})\s*[;；,，、]\s*(?={KEY})"


class Mention(NamedTuple):
    label: str
    form: Form
    # What pandoc made of a LaTeX command.
    original: Node | None = None


def may_refer(node: Node) -> bool:
    """For an element other than a Str."""
    kind = node["t"]
    if kind == "Link":
        return "reference-type" in dict(node["c"][0][2]) or is_false_link(node)
    if kind == "Math" or (kind == "RawInline" and is_tex(node)):
        return "ref" in node["c"][1] and re.search(TEX_REFERENCE, node["c"][1]) is not None
    return bool(kind == "Cite")


def is_false_link(link: Node) -> bool:
    """[@fig:a](b) is a reference and a remark, since b is no address."""
    _, inlines, (address, _) = link["c"]
    return any(node["t"] == "Cite" for node in inlines) and not re.search("[/#:.]", address)


class Sentence:
    """`text` has KEY or COMMAND for each mention, and OTHER for each other element."""

    def __init__(self, inlines: list[Node], labels: Collection[str]) -> None:
        self._labels = labels
        self.mentions: list[Mention] = []
        self.others: list[Node] = []
        self._texts: list[str] = []
        self._pending = ""
        self._add_all(inlines)
        self._put("")
        self.text = re.sub(_BRACKET, _unbracketed, "".join(self._texts))

    def _add_all(self, inlines: list[Node]) -> None:
        for node in inlines:
            kind = node["t"]
            if kind == "Str":
                self._pending += node["c"]
            elif kind in ("Space", "SoftBreak"):
                self._pending += " " if kind == "Space" else "\n"
            elif kind == "Cite" and all(map(self._refers, node["c"][0])):
                self._add_cite(*node["c"])
            elif kind == "Link" and is_false_link(node):
                from urllib.parse import unquote

                self._add_all(
                    [string("["), *node["c"][1], string(f"]({unquote(node['c'][2][0])})")]
                )
            elif not self._add_command(node):
                self._put(OTHER)
                self.others.append(node)

    def _refers(self, item: Node) -> bool:
        key = item["citationId"]
        return bool(label_kind(key)) or self._label(key)[0] in self._labels

    def _add_cite(self, items: list[Node], content: list[Node]) -> None:
        """As it was typed, since pandoc takes the words after a key for part of it."""
        mode = items[0]["citationMode"]["t"]
        bare = mode != "NormalCitation" and not plain_text(content).startswith("[")
        opened = not (bare or mode == "AuthorInText")
        self._pending += "[" * opened
        for index, item in enumerate(items):
            prefix, key, suffix = (item[f"citation{n}"] for n in ("Prefix", "Id", "Suffix"))
            if index:
                self._pending += "; " if opened else " " * self._pending[-1:].isascii() + "["
                opened = True
            self._add_all(prefix)
            self._pending += " " * bool(prefix and prefix[-1]["t"] != "Space")
            self._pending += "-" * (item["citationMode"]["t"] == "SuppressAuthor")
            self._pending += f"@{{{key}}}" if key in self._labels else f"@{key}"
            if suffix and not opened:
                self._pending += " " * (key + plain_text(suffix)[:1]).isascii() + "["
                opened = True
            self._add_all(suffix)
        self._pending += "]" * opened

    def _add_command(self, node: Node) -> bool:
        if not may_refer(node) or node["t"] == "Cite":
            return False
        if node["t"] == "Link":
            pairs = dict(node["c"][0][2])
            command, labels = pairs["reference-type"], pairs.get("reference", "")
        elif found := re.fullmatch(TEX_REFERENCE, node["c"][1].strip()):
            command, labels = found.groups()
        else:
            return False
        names = [labels] if labels in self._labels else [n.strip() for n in labels.split(",")]
        # Older pandoc calls \cref a \ref too.
        form = _FORMS.get(command, "named") if len(names) == 1 else "named"
        self._put(_listed([COMMAND] * len(names)))
        self.mentions += [Mention(name, form, node if len(names) == 1 else None) for name in names]
        return True

    def _put(self, marks: str) -> None:
        """After the text that has gathered, with its mentions."""
        text, self._pending, start = self._pending, "", 0
        for at in re.finditer(_AT, text) if "@" in text or "＠" in text else ():
            label, length = (unsmart(at[2]), 0) if at[2] else self._label(text[at.end() :])
            before = text[: at.start()][-1:]
            joined = before.isascii() and before.isalnum()
            known = label in self._labels or label[:1].lower() + label[1:] in self._labels
            # After a letter it may be a mail address.
            if at.start() < start or not (known or (label_kind(label) and not joined)):
                continue
            # A hyphen after a word or another reference is one, as in @fig:a-@fig:c.
            bare = bool(at[1]) and not joined and not (start and start == at.start())
            self._texts += [text[start : at.start() + (not bare) * len(at[1])], KEY]
            if known and label not in self._labels:
                label = label[:1].lower() + label[1:]
            self.mentions.append(Mention(label, "bare" if bare else "named"))
            start = at.end() + length
        self._texts += [text[start:], marks]

    def _label(self, text: str) -> tuple[str, int]:
        """The label that a text starts with, and its length there. Chinese words may follow."""
        found = re.match(_KEY, text)
        typed = found[0] if found else ""
        for length in range(len(typed), 0, -1):
            label = unsmart(typed[:length])
            goes_on = re.match(r"[-:.]?[A-Za-z0-9_]", typed[length : length + 2])
            if not (goes_on and label[-1].isascii()) and (
                label in self._labels or label[0].lower() + label[1:] in self._labels
            ):
                return label, length
        first = next((index for index, char in enumerate(typed) if is_cjk(char)), 0)
        if label_kind(latin := typed[:first].rstrip("-:./")):
            typed = latin
        return unsmart(typed), len(typed)


def _listed(marks: list[str]) -> str:
    return LAST_JOINT.join(filter(None, [JOINT.join(marks[:-1]), marks[-1]]))


def _unbracketed(bracket: re.Match[str]) -> str:
    """References that only a mark parts become a list."""
    joined = re.sub(_BETWEEN, JOINT, bracket[1].strip())
    joined = re.sub(r" ?;\s*(?=(.))", lambda mark: "；" if is_wide(mark[1]) else mark[0], joined)
    return re.sub(f"{JOINT}(?={KEY}(?!{JOINT}))", LAST_JOINT, joined)
