"""What the commands and environments of LaTeX and its usual packages mean for a converted text.

A form spells the arguments as `Cursor.arguments` reads them. Those marked K or O are kept as text,
and the others are dropped.
"""

from __future__ import annotations

from pandoc_gbt.base.tables import by_name

UNITS = ("chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph")
# A wide space, of characters that every font has.
QUAD = "\u00a0" * 4


# These only arrange or decorate, so they go without a word and their text stays.
LAYOUT = by_name(
    {
        "": """relax protect centering raggedright raggedleft noindent indent leavevmode hfill hfil
            vfill vfil hss null strut tiny scriptsize footnotesize small normalsize large Large
            LARGE huge Huge normalfont rmfamily sffamily ttfamily mdseries upshape rm sf tt
            selectfont songti heiti kaishu fangsong lishu youyuan song hei kai fs li smallskip
            medskip bigskip sloppy fussy phantomsection FloatBarrier onecolumn singlespacing
            onehalfspacing doublespacing makeatletter makeatother ignorespaces unskip nobreak
            allowbreak xspace expandafter global long boldmath unboldmath frenchspacing raggedbottom
            flushbottom maketitle MAKETITLE makecover qedhere arraybackslash ExplSyntaxOn
            ExplSyntaxOff hline - / @ ! balance linenumbers nolinenumbers BlankLine SetAlgoLined
            DontPrintSemicolon LinesNumbered SetAlgoNoLine CTEXindent CTEXnoindent dotfill
            endfirsthead endhead ContinuedFloat the makeabstract endlist trivlist endtrivlist""",
        "o": """pagebreak nopagebreak nolinebreak allowdisplaybreaks toprule midrule bottomrule
            footnotemark chuhao yihao erhao xiaoer sanhao xiaosan sihao xiaosi wuhao xiaowu liuhao
            dawu""",
        "sm": """vspace enlargethispage pagestyle thispagestyle pagenumbering zihao ziju linespread
            setstretch CJKfamily index markright phantom vphantom hphantom hypersetup lstset ctexset
            graphicspath geometry newgeometry selectlanguage theoremstyle sisetup tikzset algsetup
            usetikzlibrary noalign stepcounter refstepcounter newlength hyphenation urlstyle
            addvspace fontfamily cline SetAlCapSkip includeonly chaptermark sectionmark
            xeCJKsetup ltfontsize""",
        "om": """color rowcolor cellcolor arrayrulecolor captionsetup fancyhead fancyfoot
            lhead chead rhead lfoot cfoot rfoot floatsetup sindex""",
        "mo": "newcounter",
        "mm": """setlength addtolength markboth fontsize addtocontents settowidth
            numberwithin counterwithin counterwithout floatname fancypagestyle list""",
        "mom": "newcolumntype",
        "omm": "pdfbookmark",
        "mmm": "addcontentsline definecolor",
        "d": """vskip kern penalty parindent parskip baselineskip tabcolsep hangindent hangafter
            abovedisplayskip belowdisplayskip itemsep raise lower vrule topskip
            abovedisplayshortskip belowdisplayshortskip leftskip rightskip hyphenpenalty
            tolerance""",
        "K": """mbox fbox text textrm textsf textmd textup textnormal centerline leftline rightline
            shadowbox ovalbox doublebox smash llap rlap turnbox lefteqn ensuretext hologo""",
        "dK": "hbox vbox vtop",
        "O": "twocolumn",
        "ooK": "makebox framebox",
        "oK": "shortstack makecell thead Gape",
        "mK": "adjustbox foreignlanguage hypertarget hyperlink tabincell",
        "omK": "rotatebox colorbox textcolor",
        "moK": "scalebox",
        "mooK": "raisebox",
        "smmK": "resizebox",
        "ommK": "fcolorbox",
        "ooomK": "parbox",
        "Km": "texorpdfstring",
    }
)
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
