"""Print references, fitted into their sentences."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.labels import TEX_REFERENCE, Register
from pandoc_gbt.filter.numbering.mentions import (
    COMMAND,
    JOINT,
    KEY,
    LAST_JOINT,
    OTHER,
    Mention,
    Sentence,
)
from pandoc_gbt.filter.numbering.nodes import element, inlines_of
from pandoc_gbt.filter.numbering.survey import Place
from pandoc_gbt.formats.common.numbered import KINDS, TITLE, Target, Wording
from pandoc_gbt.formats.common.numbers import Writer
from pandoc_gbt.formats.common.words import TIE, Words
from pandoc_gbt.pandoc.crossrefs import label_kind
from pandoc_gbt.pandoc.tree import Node, is_tex, plain_text, string

_GAPS = f" \n~{TIE}"
_LIST_GOES_ON = ("", ",", "and", ", and", "or", "to", "–", "-", "&", "through")


class References:
    def __init__(self, register: Register, words: Words, writer: Writer, report: Report) -> None:
        self._register, self._words, self._writer, self._report = register, words, writer, report
        self._labels = register.targets.keys() | register.foreign - {""}
        self._found: list[tuple[list[Node], int, Place, Sentence]] = []

    def find(self, host: list[Node], place: Place) -> None:
        sentence = Sentence(host, self._labels)
        for node in sentence.others:
            if node["t"] == "Math" or is_tex(node):
                self._fill_in(node)
        if sentence.mentions:
            self._found.append((host, len(host), place, sentence))
        for mention in sentence.mentions:
            self._note(mention, place.holder)

    def print(self) -> None:
        for host, length, place, sentence in self._found:
            # A heading may have got its number and its anchor in front since.
            host[-length:] = self._printed(sentence, place)

    def _note(self, mention: Mention, holder: str) -> None:
        label, original = mention.label, mention.original
        if label != holder:
            self._register.mentioned.add(label)
        if label in self._register.targets or self._stays(mention):
            return
        if label in self._register.foreign and not (original and original["t"] == "Link"):
            what = "only figures, tables, equations and headings in Markdown are numbered"
            self._report.add(Problem("foreign-label", what, "type its number", key=label))
        else:
            self._register.unknown(label)

    def _stays(self, mention: Mention) -> bool:
        """Pandoc has numbered it, as it does a theorem, or LaTeX will."""
        original = mention.original
        if original is None or mention.label in self._register.targets:
            return False
        if original["t"] == "Link":
            return plain_text(original["c"][1]) != f"[{mention.label}]"
        return self._writer.prints_tex and mention.label in self._register.foreign

    def _fill_in(self, node: Node) -> None:
        """References inside a formula or raw TeX, where no element can stand."""

        def number(command: re.Match[str]) -> str:
            mention = Mention(command[2], "named", node)
            self._note(mention, "")
            target = self._register.targets.get(mention.label)
            if target is None or node["t"] != "Math":
                return command[0]
            forms = {"ref": ("", ""), "eqref": self._words.brackets()}
            before, after = forms.get(command[1], self._words.around(target.kind))
            text = before + target.number + target.part + after
            in_text = re.search(
                r"\\(?:text[a-z]*|mbox)\{[^{}]*$", command.string[: command.start()]
            )
            return text if in_text else rf"\text{{{text}}}"

        if "ref" in node["c"][1]:
            node["c"][1] = re.sub(TEX_REFERENCE, number, node["c"][1])

    def _printed(self, sentence: Sentence, place: Place) -> list[Node]:
        text = sentence.text.replace(JOINT, self._words.joint(is_last=False))
        text = text.replace(LAST_JOINT, self._words.joint(is_last=True))
        # Texts, with a mark between each two.
        pieces = re.split(f"([{OTHER}{KEY}{COMMAND}])", text)
        others, mentions = iter(sentence.others), iter(sentence.mentions)
        printed: list[Node] = []
        plural = ""
        for index in range(1, len(pieces), 2):
            before = pieces[index - 1]
            if pieces[index] == OTHER:
                printed += [*inlines_of(before), next(others)]
                plural = ""
                continue
            mention = next(mentions)
            before, pieces[index + 1] = self._tightened(before, pieces[index + 1])
            printed += inlines_of(before)
            target = self._register.targets.get(mention.label)
            if target is None:
                printed += self._unresolved(mention)
                continue
            # The word may be in bold, or the like.
            context = before if before.strip(_GAPS) else plain_text(printed[-2:])
            goes_on = plural == target.kind and before.strip(_GAPS) in _LIST_GOES_ON
            plural = target.kind if goes_on or self._words.is_plural(target.kind, context) else ""
            around = self._around(mention, target, context, pieces[index + 1], goes_on)
            if mention.form == "part" and target.part:
                printed.append(string(target.part))
            else:
                wording = Wording(*around, before[-1:], pieces[index + 1][:1])
                printed += self._writer.reference(target, wording, place.linkable)
        return printed + inlines_of(pieces[-1])

    def _tightened(self, before: str, after: str) -> tuple[str, str]:
        """Without the spaces that only part a reference from Chinese text. ~ is LaTeX's tie."""
        if before.endswith("~") and len(before) > 1:
            before = before[:-1] + TIE
        if not self._words.wide:
            return before, after
        stem, rest = before.rstrip(f" \n{TIE}"), after.lstrip(_GAPS)
        return stem if is_wide(stem[-1:]) else before, rest if is_wide(rest[:1]) else after

    def _around(
        self, mention: Mention, target: Target, before: str, after: str, named: bool
    ) -> tuple[str, str]:
        if target.kind == TITLE:
            return ("", "") if before.endswith("“") else self._words.around(TITLE)
        if mention.form == "named":
            return self._words.fitted(target.kind, before, after, named)
        return self._words.brackets() if mention.form == "bracketed" else ("", "")

    def _unresolved(self, mention: Mention) -> list[Node]:
        if mention.original and self._stays(mention):
            return [mention.original]
        kind = label_kind(mention.label)
        if kind and kind not in (*KINDS, "sec") and not mention.original:
            return [string(f"@{mention.label}")]
        return [element("Strong", [string(f"{mention.label}?")])]
