"""The terms of glossaries, acronym and acro."""

from __future__ import annotations

import panflute as pf

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.rewrite.marks import Later, nothing
from pandoc_gbt.latex.rewrite.rewriter import Rewriter
from pandoc_gbt.pandoc.elements import Elements, inlines_of
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.tokens import Token, bare_text, key_values

DEFINING = by_name(
    {
        "ommm": "newacronym newabbreviation",
        "mom": "acro acrodef newacro",
        "mm": "newglossaryentry DeclareAcronym",
    }
)
# By what they print. `first` is `full` once, and `short` from then on.
_USES = by_name(
    {
        "first": "gls glspl ac acp",
        "short": "acrshort acrshortpl acs acsp glsxtrshort glstext glsname glsentryshort",
        "long": "acrlong acrlongpl acl aclp glsxtrlong glsentrylong",
        "full": "acrfull acrfullpl acf acfp glsxtrfull glsfirst",
        "description": "glsdesc glsdescplural",
    }
)
_FIELDS = by_name(
    {
        "short": "short name text",
        "long": "long",
        "description": "description",
        "shorts": "plural shortplural short-plural-form",
        "longs": "longplural long-plural-form",
    }
)


class Acronyms:
    def __init__(self, rewriter: Rewriter) -> None:
        self._rewriter = rewriter
        self._terms: dict[str, dict[str, Later]] = {}
        self._used: set[str] = set()
        rewriter.on(DEFINING, self._define)
        rewriter.on([*_USES, *map(str.capitalize, _USES), "GLSdesc"], self._use)
        rewriter.on("glsresetall acresetall", self._reset)

    def _define(self, token: Token, cursor: Cursor) -> str:
        form = DEFINING[token.text]
        arguments = cursor.arguments(form)
        if form == "mm":
            key, given = arguments[0], key_values(arguments[1])
        else:
            key, short, long = arguments[-3:]
            given = key_values(arguments[0]) if form == "ommm" else {}
            given |= {"short": short or key, "long": long}
        term = self._terms[bare_text(key)] = {
            field: self._rewriter.inlines(value)
            for name, field in _FIELDS.items()
            if (value := given.get(name))
        }
        if token.text != "acro":
            return ""
        short_mark, long_mark = (
            self._rewriter.marks.mark(term.get(n, nothing)) for n in ("short", "long")
        )
        return f"\n\n\\textbf{{{short_mark}}} {long_mark}\n\n"

    def _reset(self, token: Token, cursor: Cursor) -> str:
        self._used.clear()
        return ""

    def _use(self, token: Token, cursor: Cursor) -> str:
        key, form = bare_text(cursor.arguments("som")[2]), _USES[token.text.lower()]
        if form == "first":
            form = "short" if key in self._used else "full"
            self._used.add(key)

        def build() -> Elements:
            if key not in self._terms:
                self._rewriter.warn(token, "tex-unknown.term", name=key)
                return inlines_of(key)
            shown = self._shown(self._terms[key], form, token.text.endswith(("p", "pl", "plural")))
            if token.text[0].isupper() and shown and isinstance(shown[0], pf.Str):
                shown = [pf.Str(shown[0].text[:1].upper() + shown[0].text[1:]), *shown[1:]]
            return shown

        return self._rewriter.marks.mark(build)

    def _shown(self, term: dict[str, Later], form: str, plural: bool) -> Elements:
        if form == "full" and "long" in term:
            long, short = (self._shown(term, part, plural) for part in ("long", "short"))
            before, after = self._rewriter.word("aside").replace(" ", "\u00a0").split("{}")
            return [*long, pf.Str(before), *short, pf.Str(after)]
        form = next((name for name in (form, "long") if name in term), "short")
        if plural and f"{form}s" in term:
            return term[f"{form}s"]()
        return term.get(form, nothing)() + inlines_of("s" if plural else "")
