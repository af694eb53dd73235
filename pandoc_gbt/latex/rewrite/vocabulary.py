"""What the commands and environments of LaTeX and its usual packages mean for a converted text.

The forms of arguments are those of `tex/layout.py`.
"""

from __future__ import annotations

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.layout import LAYOUT

UNITS = ("chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph")
# A wide space, of characters that every font has.
QUAD = "\u00a0" * 4

# These pandoc reads itself.
STYLES = frozenset(
    """textbf textit textsl textsc texttt emph underline textsubscript sout enquote MakeUppercase
    MakeLowercase uppercase lowercase""".split()
)
ACCENTS = frozenset("` ' ^ \" ~ = . u v H t c d b r k h G f U newtie textogonekcentered".split())
BARE_ACCENTS = {"^": "\\^{}", "~": "\\~{}"}
SIGNS = frozenset(
    """ldots dots mdots vdots TeX LaTeX today slash backslash lq rq ps sep bar sim P S pounds euro
    copyright hyp bshyp fshyp dothyp colonhyp hyphen adddot adddotspace addabbrvspace abstractname
    ccname chaptername enclname glossaryname headtoname indexname listfigurename listtablename
    lstlistingname pagename partname prefacename proofname seename seealsoname""".split()
)
ALIASES = by_name(
    {
        "underline": "uline uuline uwave ul CJKunderline CJKunderwave CJKunderdblline",
        "emph": "CJKunderdot",
        "sout": "st xout CJKsout",
    }
)
# Switches, by the command that does the same to an argument.
SWITCHES = by_name(
    {"textbf": "bf bfseries", "emph": "it itshape em sl slshape", "textsc": "sc scshape"}
)
# What these print.
CHARACTERS = by_name(
    {
        "\n\n": "par newpage clearpage eject",
        QUAD: "quad",
        QUAD * 2: "qquad",
        QUAD[:2]: "enspace enskip",
        QUAD[:1]: "thinspace nobreakspace , ; :",
        " ": "space",
        "\u3000": "ccwd",
        "ı": "i",
        "□": "qed",
        "✓": "checkmark Checkmark faCheck",
        "✗": "faClose",
        "‡": "ddag",
        "¢": "textcentoldstyle",
        "℃": "textcelsius celsius",
        "°": "degree",
        "‰": "textperthousand permil",
        "×": "texttimes",
        "±": "textpm",
        "µ": "textmu",
        "—": "textemdash",
        "–": "textendash",
        "LaTeX2ε": "LaTeXe",
    }
)
CHARACTERS |= {logo: logo for logo in "XeLaTeX XeTeX LuaLaTeX LuaTeX pdfTeX BibTeX CTeX".split()}
_QUOTES = "flq frq flqq frqq guillemetleft guillemetright glq grq glqq grqq dq"
CHARACTERS |= dict(zip(_QUOTES.split(), '‹›«»«»‚‘„“"', strict=True))
COMMANDS = frozenset((*LAYOUT, *STYLES, *ACCENTS, *SIGNS, *ALIASES, *SWITCHES, *CHARACTERS))
# Environments that only arrange their content, with their arguments.
WRAPPERS = by_name(
    {
        "": """center flushleft flushright landscape sloppypar samepage singlespace onehalfspace
            doublespace titlepage ThreePartTable sideways small footnotesize
            scriptsize tiny normalsize large Large mainmatter frontmatter backmatter fullwidth
            Main""",
        "o": "threeparttable framed shaded mdframed tcolorbox columns acronym",
        "om": "spacing adjustbox otherlanguage otherlanguage* hyphenrules turn rotate column",
        "K": "letter",
        "mO": "multicols multicols*",
        "mm": "adjustwidth CJK CJK* CSLReferences",
    }
)
# What only LaTeX can draw.
DRAWINGS = frozenset(
    "tikzpicture picture pspicture circuitikz forest tikzcd axis pgfpicture asy ganttchart".split()
)
# The author may define any name but these, since the document's structure hangs on them.
RESERVED = frozenset(
    """begin end part chapter section subsection subsubsection paragraph subparagraph caption label
    ref eqref autoref item footnote maketitle tableofcontents appendix title author date abstract
    figure table equation itemize enumerate description proof includegraphics input include emph url
    bibliography bibliographystyle printbibliography thebibliography bibitem cleardoublepage
    headrule footrule""".split()
)
# Chinese, then English.
WORDS = {
    "figure": ("图{}", "Figure {}"),
    "table": ("表{}", "Table {}"),
    "equation": ("式({})", "Equation ({})"),
    "part": ("第{}部分", "Part {}"),
    "chapter": ("第{}章", "Chapter {}"),
    "section": ("第{}节", "Section {}"),
    "appendix": ("附录{}", "Appendix {}"),
    "algorithm": ("算法{}", "Algorithm {}"),
    "listing": ("代码{}", "Listing {}"),
    "and": ("和", " and "),
    "comma": ("、", ", "),
    "aside": ("（{}）", " ({})"),
    "proof": ("证明", "Proof."),
    "abstract": ("摘要", "Abstract"),
    "keywords": ("关键词：", "Keywords: "),
    "thanks": ("致谢", "Acknowledgements"),
    "notation": ("符号说明", "Notation"),
    "conclusions": ("结论", "Conclusions"),
    "resume": ("个人简历", "Curriculum vitae"),
    "publications": ("研究成果", "Publications"),
    "preface": ("前言", "Preface"),
    "committee": ("指导小组与答辩委员会名单", "Committee"),
    "comments": ("指导教师评语", "Comments"),
    "resolution": ("答辩委员会决议书", "Resolution"),
    "contentsname": ("目录", "Contents"),
    "figurename": ("图", "Figure"),
    "tablename": ("表", "Table"),
    "bibname": ("参考文献", "Bibliography"),
    "refname": ("参考文献", "References"),
    "input": ("输入：", "Input:"),
    "output": ("输出：", "Output:"),
}
