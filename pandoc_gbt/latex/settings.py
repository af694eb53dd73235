"""Our settings, from \\bibliographystyle and the options of gbt7714, natbib and biblatex."""

from __future__ import annotations

import os
import re
from collections.abc import Callable

from pandoc_gbt.base.problems import GbtError, Report
from pandoc_gbt.latex.declarations import Declarations, is_own, options
from pandoc_gbt.latex.files import Files
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.options import Settings
from pandoc_gbt.settings.resolve import resolve
from pandoc_gbt.tex.citing import IGNORED_COMMANDS
from pandoc_gbt.tex.cursor import Use
from pandoc_gbt.tex.tokens import Token

_AUTHOR_YEAR = re.compile(r"author-?year|ay$|^apa|-plain$|^(?:chicago|mla|harvard)")
_OLD_STYLES = {"gbt7714-unsrt": "gbt7714-numerical", "gbt7714-plain": "gbt7714-author-year"}
# Options that only concern LaTeX, or ask for what we always do. Those with = have that value.
_WITHOUT_EFFECT = frozenset(
    """backend natbib hyperref bibencoding texencoding defernumbers autolang babel bibwarn
    sortlocale utf8
    safeinputenc mincrossrefs casechanger citetracker pagetracker ibidtracker seconds urldate=iso
    date=iso isbn=false giveninits=true firstinits=true gbcodegbk gbctexset gbstrict gbstyle=true
    gbfieldtype=false gbannote=false gbfootbib=false gbfnperpage=false square comma sectionbib
    nonamebreak autocite=superscript gbcitelabel=bracket gbpunctwidth=mixed""".split()
)
_RENAMED = {
    "maxnames": ("max-bib-names", "max-cite-names"),
    "minnames": ("min-bib-names", "min-cite-names"),
    "sortcites": ("sort",),
    "gbtype": ("entry-type-id",),
    "gbmedium": ("entry-medium-id",),
    "gbtitlelink": ("link-title",),
    "gbcitelocal": ("cite-lang",),
}
_LABELS = {"bracket": "[{}]", "parens": "({})", "dot": "{}.", "plain": "{}", "circle": "circled"}
# By option and value.
_MEANINGS: dict[str, dict[str, object]] = {
    "sort&compress=true": {"sort": True, "compress": True},
    "gbalign=left": {"align": "left"},
    "gbalign=right": {"align": "right"},
    "gbalign=gb7714-2015": {"align": "item"},
    "gbcitelocal=gb7714-2015": {"cite-lang": "byentry"},
    "gblocal=gb7714-2015": {},
    "gbbiblocal=gb7714-2015": {},
    "gbnamefmt=uppercase": {"uppercase-family": True},
    "gbnamefmt=lowercase": {"uppercase-family": False},
    "gbpunctin=true": {"slash": True},
    "gbpunctin=false": {"slash": False, "in": True},
    "gblanorder=chineseahead": {},
    "gblanorder=englishahead": {"language-order": "western,ru,zh,ja,other"},
    "gbfnperpage=true": {"note-restart": "page"},
    "sorting=none": {},
    **{f"sorting={name}": {"list-order": "name"} for name in ("nyt", "nty", "nyvt", "gb7714-2015")},
    **{f"sorting={name}": {"list-order": "oldest"} for name in ("ynt", "gbynta")},
    **{f"sorting={name}": {"list-order": "newest"} for name in ("ydnt", "gbyntd")},
    **{f"gbbiblabel={name}": {"label": label} for name, label in _LABELS.items()},
}
_NATBIB_MODES = ("super", "numbers", "authoryear")
_UNITS = ("chapter", "section")


class ImpliedSettings:
    def __init__(
        self, declared: Declarations, files: Files, units: tuple[str, ...], report: Report
    ) -> None:
        """`units` are the kinds of heading, from the first level down."""
        self._files, self._units, self._report = files, units, report
        self.settings: list[GivenSetting] = []
        # The command that starts a list before each heading of a kind that no setting names.
        self.before: dict[str, str] = {}
        self._style = ""
        # ucasthesis sets its citations up through artratex.
        packages = declared.loaded("gbt7714", "natbib", "artratex")
        for package in packages:
            self._natbib(package.name, package.options, package.use.token)
        self._bibliography_style(declared.uses("bibliographystyle", "defaultbibliographystyle"))
        for package in declared.loaded("biblatex"):
            self._biblatex(package.options, package.use.token)
        for use in declared.uses("ExecuteBibliographyOptions"):
            self._executed(use)
        for use in declared.uses(*IGNORED_COMMANDS):
            self._report.add(use.token.problem("tex-ignored", command=use.token.shown))
        if self._style:
            self.settings.insert(0, GivenSetting("style", self._style))
        style = self.resolved().style
        for package in packages:
            modes = package.options.keys() & set(_NATBIB_MODES)
            if (
                modes
                and style.family != "bst"
                and ("authoryear" in modes) != (style.system == "author-year")
            ):
                self._report.add(
                    package.use.token.problem(
                        "tex-ignored.mode",
                        package=package.name,
                        option=modes.pop(),
                        style=style.name,
                    )
                )

    def resolved(self) -> Settings:
        return resolve(
            [GivenSetting("resource-path", self._files.folders), *self.settings], Report()
        )

    def _ignore(self, token: Token, package: str, option: str) -> None:
        self._report.add(token.problem("tex-ignored.option", package=package, option=option))

    def _natbib(self, package: str, given: dict[str, str], token: Token) -> None:
        mode = next((name for name in _NATBIB_MODES if name in given), "")
        edition = next((name for name in ("2005", "2015", "2025") if name in given), "2015")
        if mode == "authoryear" or edition in given:
            self._style = (
                f"gbt7714-{edition}-{'author-year' if mode == 'authoryear' else 'numeric'}"
            )
        if mode in ("super", "numbers"):
            self.settings.append(GivenSetting("inline", mode == "numbers"))
        usual = (
            *_NATBIB_MODES,
            edition,
            *(
                ("round", "semicolon")
                if "inline" not in given and mode in ("", "authoryear")
                else ()
            ),
        )
        for name, value in given.items():
            if package != "artratex" and name not in usual:
                self._option(package, name, value, token)

    def _bibliography_style(self, uses: list[Use]) -> None:
        """A class's counts only if it has no other to choose from."""
        own = [use for use in uses if is_own(use)]
        if not own and (self._style or len({use.value for use in uses}) != 1):
            return
        first, *others = own or uses
        self._choose(first.value, first.token, self._bst)
        for use in others:
            if use.value != first.value:
                self._report.add(
                    use.token.problem("tex-ignored.style", name=use.value, first=first.value)
                )

    def _bst(self, name: str, token: Token) -> str | None:
        from pandoc_gbt.styles.bst.program import installed

        stem = name.removesuffix(".bst")
        path = self._files.find(stem, (".bst",), token)
        return path or (f"{stem}.bst" if installed(f"{stem}.bst") else None)

    def _choose(self, name: str, token: Token, find: Callable[[str, Token], str | None]) -> None:
        bare = os.path.basename(name).removesuffix(".bst")
        bare = _OLD_STYLES.get(bare, bare)
        if found := (bare if _is_valid([GivenSetting("style", bare)]) else find(name, token)):
            self._style = found
            return
        year = re.search("20[012]5", name)
        system = (
            "author-year"
            if _AUTHOR_YEAR.search(name) or "author-year" in self._style
            else "numeric"
        )
        self._style = f"gbt7714-{year[0] if year else 2015}-{system}"
        self._report.add(token.problem("tex-style", name=name, used=self._style))

    def _biblatex(self, given: dict[str, str], token: Token) -> None:
        style = given.get("bibstyle") or given.get("style") or given.get("citestyle")
        if style:
            self._choose(style, token, lambda *_: None)
        for name, value in given.items():
            if name not in ("style", "bibstyle", "citestyle"):
                self._option("biblatex", name, value, token)
        cite = given.get("citestyle") or given.get("style") or style
        if not (cite and style) or cite == style:
            return
        if cite.startswith("numeric") and not _AUTHOR_YEAR.search(style):
            self.settings.append(GivenSetting("inline", True))
        elif not (
            cite.startswith("gb7714")
            and bool(_AUTHOR_YEAR.search(cite)) == bool(_AUTHOR_YEAR.search(style))
        ):
            self._ignore(token, "biblatex", f"citestyle={cite}")

    def _executed(self, use: Use) -> None:
        types, given = use.arguments
        if types:
            self._report.add(use.token.problem("tex-ignored.for-types"))
        else:
            self._biblatex(options(given), use.token)

    def _option(self, package: str, name: str, value: str, token: Token) -> None:
        typed = f"{name}={value}"
        if name in _WITHOUT_EFFECT or typed in _WITHOUT_EFFECT:
            return
        if name in ("refsection", "refsegment") and value in ("part", *self._units):
            if value not in self._units[:2]:
                self.before[value] = f"\\new{name}"
                return
            value = _UNITS[self._units.index(value)]
        meaning = _MEANINGS.get(typed, dict.fromkeys(_RENAMED.get(name, (name,)), value))
        items = [GivenSetting(*pair, token.file, token.line) for pair in meaning.items()]
        if _is_valid([*self.settings, *items]):
            self.settings += items
        else:
            self._ignore(token, package, typed.removesuffix("=true"))


def _is_valid(items: list[GivenSetting]) -> bool:
    report = Report()
    try:
        resolve(items, report)
    except GbtError:
        return False
    return not report.problems
