"""Commands of the usual packages, in terms of those that are known. A class may define them too."""

from __future__ import annotations

from functools import cache

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import substituted
from pandoc_gbt.tex.nest import nested
from pandoc_gbt.tex.tokens import Token, Tokens, tokenize

LANGUAGES = """english american british french german ngerman spanish italian portuguese dutch
    russian ukrainian polish czech greek latin arabic hebrew persian turkish hindi sanskrit thai
    vietnamese chinese japanese korean""".split()
# The arguments, and what stands for them. `n` is the notes of a citation, with their brackets.
PARAPHRASES = by_name(
    {
        # csquotes and epigraph
        r"mm \enquote{#2}": "foreignquote hyphenquote",
        r"oom \enquote{#3#2}#1": "textquote",
        r"nmom \enquote{#4#3}\cite#1{#2}": "textcquote",
        r"oom \begin{quote}#3#2\par#1\end{quote}": "blockquote",
        r"moom \begin{quote}#4#3\par#2\end{quote}": "foreignblockquote hyphenblockquote",
        r"nmom \begin{quote}#4#3\cite#1{#2}\end{quote}": "blockcquote",
        r"mnmom \begin{quote}#5#4\cite#2{#3}\end{quote}": "foreignblockcquote hyphenblockcquote",
        r"mm \begin{quote}#1\par#2\end{quote}": "epigraph",
        # biblatex
        r"m \enquote{#1}": "mkbibquote",
        r"m \emph{#1}": "mkbibemph mkbibitalic",
        r"m \textbf{#1}": "mkbibbold alert structure",
        r"m (#1)": "mkbibparens",
        r"m [#1]": "mkbibbrackets",
        # Headings of beamer and KOMA-Script, letters and the breaks of memoir
        r"om \subsubsection*{#2}": "frametitle",
        r"m \paragraph*{#1}": "framesubtitle minisec",
        r"om \section*{#2}": "addsec",
        r"om \chapter*{#2}": "addchap",
        r" \hrule{}": "pfbreak",
        r"m \hrule{}": "plainbreak fancybreak",
        r"mmm \hrule{}": "plainfancybreak",
        # Thesis classes, and ccaption's captions in two languages
        r"m \chapter*{#1}": "specialchap",
        r" \printbibliography{}": "makebiblio",
        r"m \texttt{\textbackslash#1}": "cs",
        r"m \par#1\par": "opening closing appendixcaption",
        r"ommmmm \bicaption[#1]{}{#3}{Fig}{#6}": "bionenumcaption",
        r"mmmmmmm \bicaption{#2}{#5}{}": "longbionenumcaption",
        # changes, todonotes and others whose arguments are not all text
        r"om #2": "added highlight " + " ".join(f"text{name}" for name in LANGUAGES),
        r"omm #2": "replaced",
        r"omm #3": "textlang",
        r"om ": """deleted todo missingfigure glsadd glossary special pdfannot ignore pagecolor
            markleft setdefaultlanguage setmainlanguage setotherlanguage usetheme""",
        r"omm ": "nomenclature pdfstringdef",
        r"mmm ": "PackageError",
        r"mommmmo ": "titleformat",
        r"o ": """pause titlepage tightlist newblock makeindex makeglossary makeglossaries
            makenomenclature listoftodos listofchanges onslide nhttfamily""",
        r"m #1": """autocap bibstring nohyphens passthrough pandocbounded only uncover visible so
            LR RL""",
        r"mm #1": "alt",
        r"m \texttt{#1}": "textnhtt path pkg env file",
        r"m \textsc{#1}": "caps",
        r"m \MakeUppercase{#1}": "MakeTextUppercase",
        r"m \MakeLowercase{#1}": "MakeTextLowercase",
        r"omm #2\textsc{#3}": "lettrine",
        r"omm #2/#3": "nicefrac sfrac",
        r"om \footnote{#2}": "endnote sidenote marginnote",
    }
)


def paraphrased(token: Token, cursor: Cursor) -> tuple[Tokens, Tokens]:
    """Give what stands for the command, and all its arguments."""
    form, _, tex = PARAPHRASES[token.text].partition(" ")
    if cursor.star() and token.text == "titleformat":
        form = "mm"
    arguments = [
        cursor.raw_arguments("oo") if kind == "n" else cursor.arguments(kind)[0] for kind in form
    ]
    return substituted(_tokens(tex), token, arguments), [t for tokens in arguments for t in tokens]


@cache
def _tokens(tex: str) -> Tokens:
    return nested(tokenize(tex))
