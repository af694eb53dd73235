"""Find the references in a list of inlines, however pandoc had split them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

import panflute as pf

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.filter.numbering.labels import REFERENCES, only_use, tex_uses
from pandoc_gbt.pandoc.crossrefs import KINDS, before_chinese, label_kind, remark_of
from pandoc_gbt.pandoc.elements import Elements, is_tex, plain_text, unsmart
from pandoc_gbt.pandoc.flat import OTHER, Flat

# A reference typed with @, one by a LaTeX command, and what stands between those of a list.
KEY, COMMAND, JOINT, LAST_JOINT = map(chr, range(0xD801, 0xD805))
# With its word; the number alone; an equation's number in its brackets; a subfigure's letter.
Form = Literal["named", "bare", "bracketed", "part"]
_FORMS: dict[str, Form] = {"ref": "bare", "eqref": "bracketed", "subref": "part"}
# Pandoc-fignos writes !@fig:a for the number alone, and braces or a sign for one with its word.
_BARE = r"-|(?<![^\s{图表式])!|"
_OF_FIGNOS = rf"\{{[+*]?{KEY}\}}|(?<![A-Za-z0-9){KEY}])(?<!{KEY} )[+*]{KEY}"
_AT = rf"({_BARE})[@＠](?:\{{([^{{}}]+)\}}|(?=[A-Za-z]+:|(?i:{'|'.join(sorted(KINDS))})-))"
_KEY = r"\w+(?:[-–—:./]+\w+)*"
_BRACKET = rf"\[([^\[\]{KEY}]*{KEY}[^\[\]]*)\]"
_BETWEEN = rf"(?<={KEY})\s*[;；,，、]\s*(?={KEY})"


class Mention(NamedTuple):
    label: str
    form: Form
    # What pandoc made of a LaTeX command.
    original: pf.Element | None = None


def may_refer(element: pf.Element) -> bool:
    """Take a quick look at an element other than a Str."""
    if isinstance(element, pf.Link):
        return "reference-type" in element.attributes or bool(_remark(element))
    if isinstance(element, pf.Math) or is_tex(element):
        return "ref" in element.text and bool(tex_uses(element.text, REFERENCES))
    return isinstance(element, pf.Cite)


def _remark(link: pf.Link) -> str | None:
    return (
        remark_of(link) if any(isinstance(inner, pf.Cite) for inner in link.content.list) else None
    )


class Sentence(Flat):
    """Its `text` has KEY or COMMAND for each mention, and OTHER for each other element."""

    def __init__(self, inlines: Elements, labels: Collection[str]) -> None:
        self._labels = labels
        self._commands: list[Mention] = []
        super().__init__(inlines)
        self.others = [p for t, p in zip(self.texts, self.pieces, strict=True) if t == OTHER]
        self.mentions: list[Mention] = []
        commands, texts = iter(self._commands), []
        for index, text in enumerate(self.string.split(COMMAND)):
            if index:
                self.mentions.append(next(commands))
            texts.append("".join(self._with_keys(text)))
        plain = re.sub(_OF_FIGNOS, KEY, COMMAND.join(texts))
        self.text = re.sub(_BRACKET, _unbracketed, plain)

    def add(self, inline: pf.Element) -> None:
        if isinstance(inline, pf.SoftBreak):
            self.put("\n", inline)
        elif isinstance(inline, pf.Cite) and all(map(self._refers, inline.citations.list)):
            self._add_cite(inline)
        elif isinstance(inline, pf.Link) and (remark := _remark(inline)):
            self.add_all([pf.Str("["), *inline.content.list, pf.Str(f"]{remark}")])
        elif not self._add_command(inline):
            super().add(inline)

    def _refers(self, item: pf.Citation) -> bool:
        return bool(label_kind(item.id)) or self._label(item.id)[0] in self._labels

    def _add_cite(self, cite: pf.Cite) -> None:
        """As it was typed, since pandoc takes the words after a key for part of it."""
        items = cite.citations.list
        bare = items[0].mode != "NormalCitation" and not plain_text(cite).startswith("[")
        opened = not (bare or items[0].mode == "AuthorInText")
        self.put("[" if opened else "", None)
        for index, item in enumerate(items):
            prefix, suffix = item.prefix.list, item.suffix.list
            if index:
                self.put("; " if opened else " [" if self.texts[-1][-1].isascii() else "[", None)
                opened = True
            self.add_all(prefix)
            self.put(" " if prefix and not isinstance(prefix[-1], pf.Space) else "", None)
            self.put("-@" if item.mode == "SuppressAuthor" else "@", None)
            self.put(f"{{{item.id}}}" if item.id in self._labels else item.id, None)
            if suffix and not opened:
                self.put(" [" if (item.id + plain_text(suffix)[:1]).isascii() else "[", None)
                opened = True
            self.add_all(suffix)
        self.put("]" if opened else "", None)

    def _add_command(self, element: pf.Element) -> bool:
        if isinstance(element, pf.Link) and "reference-type" in element.attributes:
            given = element.attributes
            command, labels = given["reference-type"], given.get("reference", "")
        elif (isinstance(element, pf.Math) or is_tex(element)) and (
            use := only_use(element.text, REFERENCES)
        ):
            command, labels = use.token.text, use.value
        else:
            return False
        names = [labels] if labels in self._labels else [n.strip() for n in labels.split(",")]
        # Older pandoc calls \cref a \ref too.
        form = _FORMS.get(command, "named") if len(names) == 1 else "named"
        self.put(_listed([COMMAND] * len(names)), None)
        self._commands += [Mention(n, form, element if len(names) == 1 else None) for n in names]
        return True

    def _with_keys(self, text: str) -> Iterator[str]:
        """The text, with KEY in the place of each mention that is typed in it."""
        start = 0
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
            yield text[start : at.start() if bare else at.end(1)] + KEY
            if known and label not in self._labels:
                label = label[:1].lower() + label[1:]
            self.mentions.append(Mention(label, "bare" if bare else "named"))
            start = at.end() + length
        yield text[start:]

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
        if label_kind(latin := before_chinese(typed).rstrip("-:./")):
            typed = latin
        return unsmart(typed), len(typed)


def _listed(marks: list[str]) -> str:
    return LAST_JOINT.join(filter(None, [JOINT.join(marks[:-1]), marks[-1]]))


def _unbracketed(bracket: re.Match[str]) -> str:
    """References that only a mark parts become a list."""
    joined = re.sub(_BETWEEN, JOINT, bracket[1].strip())
    joined = re.sub(r" ?;\s*(?=(.))", lambda mark: "；" if is_wide(mark[1]) else mark[0], joined)
    return re.sub(f"{JOINT}(?={KEY}(?!{JOINT}))", LAST_JOINT, joined)
