"""The packages that a PDF needs. Only formulas reach LaTeX as typed, so only they can need one."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Mapping

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import Problem
from pandoc_gbt.base.tables import by_name
from pandoc_gbt.latex.declarations import Declarations
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.tokens import Token, walk

# For what a class loads unseen.
_PROVIDERS = by_name(
    {
        "mathtools": """coloneqq eqqcolon dcases rcases mathclap mathllap mathrlap shortintertext
            pmatrix* bmatrix* multlined xleftrightarrow xRightarrow prescript splitfrac""",
        "cancel": "cancel bcancel xcancel cancelto",
        "upgreek": "upalpha upbeta upgamma updelta upmu uppi",
        "mathrsfs": "mathscr",
        "xcolor": "color textcolor",
        "nicefrac": "nicefrac",
        "xfrac": "sfrac",
        "extarrows": "xlongequal xlongrightarrow",
        "stmaryrd": "llbracket rrbracket",
    }
)
# These give formulas nothing, or quarrel with what pandoc's template loads.
_NEVER = frozenset(
    """amsmath amssymb amsfonts amsthm ntheorem bm unicode-math fontspec xeCJK ctex ctexcap
    CJK CJKutf8
    inputenc fontenc babel polyglossia lmodern times mathptmx mathpazo txfonts pxfonts newtxtext
    newtxmath mathspec mtpro2 fourier geometry hyperref cleveref bookmark url xurl graphicx graphics
    natbib biblatex gbt7714 cite chapterbib bibunits bibentry caption subcaption subfig subfigure
    bicaption ccaption float floatrow wrapfig placeins booktabs longtable tabularx tabulary multirow
    makecell threeparttable diagbox tabu supertabular fancyhdr titlesec titletoc tocloft tocbibind
    setspace enumitem enumerate paralist footmisc appendix listings minted fancyvrb verbatim
    algorithm algorithmic algorithmicx algpseudocode algorithm2e glossaries nomencl makeidx imakeidx
    pdfpages lipsum zhlipsum microtype indentfirst ulem soul lineno multicol lscape pdflscape
    rotating import subfiles comment etoolbox xparse expl3 kvoptions ifthen calc""".split()
)
# Loads a package only while a name that the formulas use has no meaning.
_LOADER = r"""\newif\ifformulaslack
\newcommand\forformulas[2][]{\formulaslackfalse
  \@for\formulas@name:=NAMES\do{\@ifundefined{\formulas@name}{\formulaslacktrue}{}}%
  \ifformulaslack\@ifpackageloaded{#2}{}{\IfFileExists{#2.sty}{\usepackage[#1]{#2}}{}}\fi}"""
# Under unicode-math these two would lose Greek letters or their weight.
_BOLD = {"boldsymbol": "symbfit", "mathbf": "symbfup"}
_AS_SYMBOLS = r"\@ifundefined{symbfit}{}{\AtBeginDocument{\let\%s\%s}}"

# In place of soul, which pandoc would load: it takes no Chinese, and small installations lack it.
ULEM = r"""\IfFileExists{ulem.sty}{\usepackage[normalem]{ulem}
  \ifdefined\xeCJKsetup\usepackage{xeCJKfntef}\fi}{}"""
LINES = r"""\providecommand\uline{\underline}
\providecommand\sout[1]{\leavevmode{\sbox0{#1}\rlap{\rule[.5ex]{\wd0}{.4pt}}\box0}}
\providecommand\ul{\uline}\providecommand\st{\sout}"""


class Packages:
    def __init__(
        self, declared: Declarations, used: Mapping[str, Token], programs: Mapping[str, Macro]
    ) -> None:
        """`used` are the names in formulas, and `programs` the macros that were not expanded."""
        self._used = {name: token for name, token in used.items() if name[:1].isalpha()}
        self._programs = programs
        own = {p.name: p.typed_options for p in declared.packages if p.name not in _NEVER}
        usual = [_PROVIDERS[name] for name in self._used if name in _PROVIDERS]
        self._wanted = dict.fromkeys(usual, "") | own

    def header(self) -> str:
        if not self._used:
            return ""
        lines = [_AS_SYMBOLS % pair for pair in _BOLD.items() if pair[0] in self._used]
        needed = [name for name in self._used if name in self._programs]
        for name in needed:
            lines.append(self._programs[name].definition())
            inner = (token.name for token in walk(self._programs[name].body))
            needed += {other for other in inner if other in self._programs} - set(needed)
        if self._wanted:
            lines.append(_LOADER.replace("NAMES", ",".join(self._used)))
            lines += [f"\\forformulas[{{{o}}}]{{{name}}}" for name, o in self._wanted.items()]
        return "\n".join(("\\makeatletter", *lines, "\\makeatother")) if lines else ""

    def explained(self, said: str) -> Problem | None:
        """Give LaTeX's complaint about a formula, at its place in the manuscript."""
        lacking = re.search(r"Environment (\S+) undefined", said) or re.search(
            r"Undefined control sequence\.\s*\n.*\\([A-Za-z]+) *$", said, re.MULTILINE
        )
        if not lacking or lacking[1] not in self._used:
            return None
        token = self._used[lacking[1]]
        missing = tuple(name for name in self._wanted if not _is_installed(name))
        remedy = Message("remedy.install-packages", names=missing) if missing else None
        return token.problem("tex-package", remedy=remedy, command=token.shown)


def _is_installed(package: str) -> bool:
    finder = shutil.which("kpsewhich")
    command = [finder or "", "--", f"{package}.sty"]
    return not finder or bool(subprocess.run(command, capture_output=True, check=False).stdout)
