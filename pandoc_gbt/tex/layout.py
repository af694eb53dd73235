"""LaTeX's commands that only arrange or decorate, so that they go without a word.

A form spells the arguments as `Cursor.arguments` reads them. Those marked K or O are kept as text,
and the others are dropped.
"""

from __future__ import annotations

from pandoc_gbt.base.tables import by_name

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
