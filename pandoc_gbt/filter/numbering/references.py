"""Print references, fitted into their sentences."""

from __future__ import annotations

import re
from functools import partial

import panflute as pf

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.filter.numbering.formulas import is_environment
from pandoc_gbt.filter.numbering.labels import REFERENCES, Register, tex_uses
from pandoc_gbt.filter.numbering.mentions import (
    COMMAND,
    JOINT,
    KEY,
    LAST_JOINT,
    Mention,
    Sentence,
    may_refer,
)
from pandoc_gbt.filter.numbering.survey import Place
from pandoc_gbt.formats.common.numbered import DECLARED, KINDS, TITLE, Target, Wording
from pandoc_gbt.formats.common.numbers import NumberWriter
from pandoc_gbt.formats.common.words import TIE
from pandoc_gbt.pandoc.crossrefs import UNRESOLVED, label_kind
from pandoc_gbt.pandoc.elements import Elements, inlines_of, is_tex, plain_text
from pandoc_gbt.pandoc.flat import OTHER
from pandoc_gbt.tex.cursor import Cursor, replaced
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, fragment, source

_GAPS = f" \n~{TIE}"
_LIST_GOES_ON = ("", ",", "and", ", and", "or", "to", "–", "-", "&", "through")


class References:
    def __init__(self, register: Register, writer: NumberWriter, report: Report) -> None:
        self._register, self._writer, self._report = register, writer, report
        self._words = writer.words
        self._labels = register.targets.keys() | register.foreign - {""}
        self._found: list[tuple[Elements, int, Place, Sentence]] = []

    def find(self, host: Elements, place: Place) -> None:
        sentence = Sentence(host, self._labels)
        for element in sentence.others:
            if (isinstance(element, pf.Math) or is_tex(element)) and may_refer(element):
                self._fill_in(element)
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
        if label in self._register.foreign and not isinstance(original, pf.Link):
            self._report.add(Problem("foreign-label", key=label))
        else:
            self._register.unknown[label] = None

    def _stays(self, mention: Mention) -> bool:
        """Pandoc has numbered it, as it does a theorem, or LaTeX will."""
        original = mention.original
        if original is None or mention.label in self._register.targets:
            return False
        if isinstance(original, pf.Link):
            return plain_text(original) not in (f"[{mention.label}]", UNRESOLVED)
        return self._writer.prints_tex and mention.label in self._register.foreign

    def _fill_in(self, element: pf.Element) -> None:
        """References inside a formula or raw TeX, where no element can stand."""
        labels = [use.value for use in tex_uses(element.text, REFERENCES)]
        for label in labels:
            self._note(Mention(label, "named", element), "")
        targets = filter(None, map(self._register.targets.get, labels))
        # LaTeX learns the numbers of floats and equations, but not of a theorem or an appendix.
        is_unknown = any(target.kind not in KINDS.values() for target in targets)
        if isinstance(element, pf.Math) or (is_unknown and is_environment(element.text)):
            element.text = source(replaced(fragment(element.text), self._number_in_formula))

    def _number_in_formula(
        self, token: Token, cursor: Cursor, in_text: bool = False
    ) -> Tokens | None:
        if re.fullmatch("text[a-z]*|mbox", token.text) and cursor.peek().kind == "group":
            words = replaced(cursor.argument(), partial(self._number_in_formula, in_text=True))
            return [token, Token("group", "", children=words)]
        if token.text not in REFERENCES:
            return None
        arguments = cursor.raw_arguments("sm")
        if not (target := self._register.targets.get(bare_text(arguments[-1:]))):
            return [token, *arguments]
        around = self._words.brackets() if token.text == "eqref" else ("", "")
        if token.text not in ("ref", "eqref"):
            around = self._words.around(target.kind)
        number = (target.number + target.part).join(around)
        return [Token("text", number if in_text else rf"\text{{{number}}}")]

    def _printed(self, sentence: Sentence, place: Place) -> Elements:
        text = sentence.text.replace(JOINT, self._words.joint(is_last=False))
        text = text.replace(LAST_JOINT, self._words.joint(is_last=True))
        # Texts, with a mark between each two.
        pieces = re.split(f"([{OTHER}{KEY}{COMMAND}])", text)
        others, mentions = iter(sentence.others), iter(sentence.mentions)
        printed: Elements = []
        plural = ""
        for index in range(1, len(pieces), 2):
            before = pieces[index - 1]
            if pieces[index] == OTHER:
                printed += [*inlines_of(before), next(others)]
                plural = ""
                continue
            mention = next(mentions)
            target = self._register.targets.get(mention.label)
            if target and target.kind == DECLARED:
                printed += [*inlines_of(before), _declared(mention, target)]
                continue
            before, pieces[index + 1] = self._tightened(before, pieces[index + 1])
            printed += inlines_of(before)
            if target is None:
                printed += self._unresolved(mention)
                continue
            # The word may be in bold, or the like.
            context = before if before.strip(_GAPS) else plain_text(printed[-2:])
            goes_on = plural == target.kind and before.strip(_GAPS) in _LIST_GOES_ON
            plural = target.kind if goes_on or self._words.is_plural(target.kind, context) else ""
            around = self._around(mention, target, context, pieces[index + 1], goes_on)
            if mention.form == "part" and target.part:
                printed.append(pf.Str(target.part))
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

    def _unresolved(self, mention: Mention) -> Elements:
        if mention.original and self._stays(mention):
            return [mention.original]
        kind = label_kind(mention.label)
        if kind and kind not in (*KINDS, "sec") and not mention.original:
            return [pf.Str(f"@{mention.label}")]
        return [pf.Strong(pf.Str(f"{mention.label}?"))]


def _declared(mention: Mention, target: Target) -> pf.Element:
    """The manuscript has its own words for it, and has said whether it is a link."""
    number = pf.Str(target.number)
    return pf.Link(number, url=f"#{target.id}") if isinstance(mention.original, pf.Link) else number
