"""Every setting, declared once: validation, `pandoc-gbt options` and the manual follow this."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar

from pandoc_gbt.base import terms as fixed_words
from pandoc_gbt.library.kinds import KINDS
from pandoc_gbt.settings.format_lines.syntax import Written
from pandoc_gbt.settings.kinds import (
    ENCODING,
    FLAG,
    FOLDERS,
    LABEL,
    LENGTH,
    LINES,
    MARK,
    MARKS,
    MORE_WORDS,
    SETS,
    TEXT,
    TYPE_MARK,
    WORDS,
    Kind,
    choice,
    count,
    mapping,
    ranking,
)
from pandoc_gbt.settings.name_rules import NAMES, Rules
from pandoc_gbt.settings.styles import StyleName

T = TypeVar("T")
Convert = Callable[[object], object]
OPTIONS: list[Option[Any]] = []


class Option(Generic[T]):
    """`by` gives other defaults by a style's tags, or names the setting whose value it follows.

    `older` has the names that the LaTeX packages use, with a function where the values differ.
    """

    def __init__(
        self,
        group: str,
        kind: Kind[T],
        default: T,
        help: str,
        by: Mapping[str, T] | str | None = None,
        older: str | Mapping[str, Convert] = "",
    ) -> None:
        self.group, self.kind, self.default, self.help = group, kind, default, help
        self.follows = by if isinstance(by, str) else ""
        self.by_tag: Mapping[str, T] = {} if by is None or isinstance(by, str) else by
        self.older = dict.fromkeys(older.split(), _same) if isinstance(older, str) else older

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute
        self.name = attribute.strip("_").replace("_", "-")
        OPTIONS.append(self)

    def __get__(self, settings: Settings, owner: type) -> T:
        """The default. A value that was set lives in the instance, and is found first."""
        value = next((v for tag, v in self.by_tag.items() if tag in settings.tags), self.default)
        if self.follows:
            value = getattr(settings, self.follows.replace("-", "_"))
        settings.__dict__[self.attribute] = value
        return value


def _same(value: object) -> object:
    return value


def _either(if_true: object, if_false: object) -> Convert:
    return lambda value: if_true if FLAG.parse(value) else if_false


def _part_label(label: str) -> dict[str, Convert]:
    return {"component.part.label": lambda v: choice("slash", "in", "none").parse(v) == label}


_CITE, _LIST, _NAME, _TITLE = "Citations", "Lists", "Names", "Titles"
_MARK, _PUB, _DATA, _DOC, _RUN = "Marks", "Publication", "Data", "Document", "Running"
_UNITS = choice("none", "chapter", "section")


class Settings:
    def __init__(self, style: StyleName) -> None:
        self.style = style
        self.tags = style.tags
        # The names of those that were set, the latest last.
        self.given: list[str] = []

    def is_set(self, name: str) -> bool:
        """Whether the user or a house style gave it a value."""
        return name in self.given

    def named(self, name: str) -> object:
        return getattr(self, "in_" if name == "in" else name.replace("-", "_"))

    def overrides(self, name: str, other: str) -> bool:
        """Whether the first setting was given, and later than the other."""
        return next((n for n in reversed(self.given) if n in (name, other)), "") == name

    # fmt: off
    inline = Option(_CITE, FLAG, False, "Set numeric citations on the baseline.",
        {"bibtex": True, "gost": True})
    inline_after = Option[tuple[str, ...]](_CITE, WORDS, (),
        "Words, such as 文献, after which a citation sits on the baseline.")
    sort = Option(_CITE, FLAG, True, "Sort the numbers in a citation.", {"bibtex": False})
    compress = Option(_CITE, FLAG, True, "Join consecutive numbers into ranges.", {"bibtex": False})
    min_compress = Option(_CITE, count(2), 2, "The fewest numbers that make a range.", {"gost": 3})
    locator_in_brackets = Option(_CITE, FLAG, False,
        "Put cited pages inside the brackets, not raised after them.",
        {"bibtex": True, "gost": True})
    cite_label = Option(_CITE, LABEL, "",
        "What stands round a citation, in place of the usual brackets.")
    cite_delim = Option(_CITE, MARK, "",
        "The mark between the works of a citation or a note, in place of the style's.")
    cite_range_delim = Option(_CITE, MARK, "",
        "The mark in a range of numbers, in place of the style's.")
    cite_order = Option(_CITE, choice("written", "name", "year"), "written",
        "The order of the works in an author-year citation.")
    cite_punct = Option(_CITE, choice("full", "half", "bylanguage"), "half",
        "The width of the marks in author-year citations.", {"2025": "full"})
    max_cite_names = Option(_CITE, count(1), 1, "The most names that a citation gives in full.",
        {"bibtex": 2, "gost": 2})
    min_cite_names = Option(_CITE, count(1), 1, "The names that a citation keeps before 等.")
    cite_final_and = Option(_CITE, FLAG, True, "Put 和 or “and” before a citation's last name.",
        {"gost": False})
    cite_lang = Option(_CITE, choice("byentry", "chinese", "english"), "byentry",
        "The language of 等 and 和 in citations.")
    space_before_et_al = Option(_CITE, FLAG, True, "Put a space between a Chinese name and 等.")
    note_repeat = Option(_CITE, choice("short", "full"), "short",
        "In note styles, repeat a work as 同①42. or in full.")
    note_marks = Option(_CITE, choice("circled", "plain"), "circled",
        "In note styles, mark the footnotes ①② or 1, 2.")
    note_restart = Option(_CITE, choice("none", "chapter", "page"), "none",
        "Number the footnotes afresh in each chapter or on each page.")

    refsection = Option(_LIST, _UNITS, "none",
        "A list for each level-1 or level-2 heading; numbers restart.")
    refsegment = Option(_LIST, _UNITS, "none",
        "A list for each level-1 or level-2 heading; numbers run on.")
    sets = Option[dict[str, tuple[str, ...]]](_LIST, SETS, {},
        "New keys, each printing several entries under one number.")
    backref = Option(_LIST, FLAG, False, "Link each entry to the places that cite it.")
    label = Option(_LIST, LABEL, "[{}]", "The form of an entry's number.")
    list_order = Option(_LIST, choice("cited", "name", "oldest", "newest"), "cited",
        "The order of a numeric list.")
    layout = Option[tuple[tuple[Written, ...], ...]](_LIST, LINES, (),
        "Format lines, each replacing one of the style's.")
    align = Option(_LIST, choice("left", "right", "item", older={"gb7714-2015": "item"}), "left",
        "Labels flush left or right in their column, or each followed by a space.")
    hanging_indent = Option[float | bool](_LIST, LENGTH, True,
        "The indent of entries: true fits the labels, false leaves it to the template.")
    numbered_list = Option(_LIST, FLAG, False, "Number an author-year list.")
    language_order = Option[tuple[str, ...]](_LIST, ranking("zh", "ja", "western", "ru", "other"),
        ("zh", "ja", "western", "ru", "other"), "The order of languages in a sorted list.",
        {"gost": ("ru", "western", "zh", "ja", "other")})
    chinese_order = Option(_LIST, choice("pinyin", "stroke"), "pinyin",
        "Sort Chinese by its reading or by the count of strokes.")

    max_bib_names = Option(_NAME, count(0), 3, "The most names that an entry gives; 0 for all.",
        {"bibtex": 0}, "max.num.authors")
    min_bib_names = Option(_NAME, count(1), 3, "The names that an entry keeps before 等.",
        older={"max.num.authors": lambda value: count(0).parse(value) or 1})
    names = Option[dict[str, Rules]](_NAME, NAMES, {},
        "The form of names and the marks between them, by language and role.")
    uppercase_family = Option(_NAME, FLAG, True, "Print Western family names in capitals.",
        {"2025": False}, "uppercase.name")
    initialize_with_hyphen = Option(_NAME, FLAG, False, "Abridge Jean-Luc to J-L, not J L.",
        {"2025": True})
    check_pinyin = Option(_NAME, FLAG, True, "Recognise names written in pinyin.")
    initialize_pinyin = Option(_NAME, FLAG, True, "Abridge Wang Xinya to Wang X Y.",
        {"2025": False})
    bib_final_and = Option(_NAME, FLAG, False, "Put 和 or “and” before an entry's last name.")
    anonymous = Option(_NAME, FLAG, True,
        "In author-year, print 佚名 or Anon for a missing author; else the title leads.",
        older="gbnoauthor")
    year_before_title = Option(_NAME, FLAG, False, "Put the year after the names.",
        {"author-year": True}, "year.after.author")
    name_year_delim = Option(_NAME, choice("comma", "period"), "comma",
        "The mark between the names and that year.", {"2005": "period"},
        {"period.after.author": _either("period", "comma")})

    sentence_case = Option(_TITLE, FLAG, True, "Put English titles in sentence case.",
        older="sentence.case.title")
    sentence_case_booktitle = Option(_TITLE, FLAG, True,
        "The same for the title of a containing book.", "sentence-case")
    sentence_case_journal = Option(_TITLE, FLAG, False, "The same for journals.")
    keep_case = Option[tuple[str, ...]](_TITLE, MORE_WORDS, (),
        "Words and phrases that keep their capitals in sentence case.")
    capitalize_subtitle = Option(_TITLE, FLAG, False, "Start a subtitle with a capital.")
    lower_subtitle = Option(_TITLE, FLAG, True,
        "Lower a subtitle's first word also in a title that was typed in sentence case.")
    article_title = Option(_TITLE, FLAG, True, "Print the titles of articles and patents.",
        older="title.in.journal")
    emph_booktitle = Option(_TITLE, FLAG, False, "Italicise the titles of Western books.",
        older="italic.book.title")
    emph_journal = Option(_TITLE, FLAG, False, "Italicise Western journals.",
        older="italic.journal")
    bold_volume = Option(_TITLE, FLAG, False, "Print a journal's volume in bold.")
    short_journal = Option(_TITLE, FLAG, False,
        "Use the `shortjournal` field; with `tidy`, abbreviate by ISO 4 where there is none.")
    journal_dots = Option(_TITLE, FLAG, False, "Keep the dots of abbreviated journals.")
    link_title = Option(_TITLE, FLAG, False, "Link the title to the work's URL or DOI.")
    link_journal = Option(_TITLE, FLAG, False, "Link the journal to the work's URL or DOI.")
    translation = Option(_TITLE, FLAG, False,
        "After an entry, print its `translation` field or the version in its `original-*` fields.",
        older="show.english.translation")

    bib_punct = Option(_MARK, choice("GB", "half", "bylanguage"), "half",
        "Marks in entries: full-width but for the period, half-width, or as the language has them.",
        {"2025": "GB"})
    marks = Option[dict[str, dict[str, str]]](_MARK, MARKS, {},
        "Replace single marks in entries or citations, as in `{zh: {brackets: ［］}}`.")
    convert_punct = Option(_MARK, FLAG, True, "Convert the marks inside titles and names too.")
    entry_type_id = Option(_MARK, FLAG, True, "Print the type mark, such as [M].",
        older="show.mark")
    type_marks = Option[dict[str, str]](_MARK, mapping(choice(*KINDS), TYPE_MARK), {},
        "Other letters for a kind of work, as in `{preprint: EB}`.")
    entry_medium_id = Option(_MARK, FLAG, True, "Print the medium, such as /OL.",
        older="show.medium.type")
    space_before_type_id = Option(_MARK, FLAG, False, "Put a space before the type mark.",
        older="space.before.mark")
    slash = Option(_MARK, FLAG, True, "Put // before a containing work.",
        older=_part_label("slash"))
    in_ = Option(_MARK, FLAG, False, "Put 见 or “In” before a containing work.",
        older=_part_label("in"))
    end_dot = Option(_MARK, FLAG, True, "End each entry with a period.", older="end.with.period")
    terms = Option[dict[str, dict[str, str]]](_MARK,
        mapping(choice(*fixed_words.LANGUAGES), mapping(choice(*fixed_words.NAMES), TEXT)), {},
        "Replace fixed words, as in `{zh: {et-al: 等人}}`.")
    gost_dash = Option(_MARK, FLAG, True, "In GOST styles, put a dash between the areas.")

    unknown_publisher = Option(_PUB, FLAG, False,
        "Print [出版地不详] or [S.l.] and the like for a missing place or publisher.",
        older="show.missing.address.publisher gbpub")
    patent_country = Option(_PUB, FLAG, False, "Print a patent's country.", {"2005": True},
        "show.patent.country")
    page_ranges = Option(_PUB, FLAG, True, "Print page ranges, not the first page alone.",
        older={"only.start.page": _either(False, True)})
    page_range_delim = Option(_PUB, MARK, "-", "The mark in a range of pages.",
        {"bibtex": "–", "gost": "–"}, {"wave.dash.in.pages": _either("～", "-")})
    space_before_pages = Option(_PUB, FLAG, True,
        "Put a space between a half-width colon and the pages.")
    url = Option(_PUB, FLAG, True, "Print URLs. Works that are only online always keep theirs.",
        older="show.url")
    urldate = Option(_PUB, FLAG, True, "Print access dates.", older="show.urldate")
    doi = Option(_PUB, FLAG, True, "Print DOIs and CSTRs.", {"2005": False}, "show.doi")
    eprint = Option(_PUB, FLAG, False, "Print a preprint's number.", {"gost": True})
    note = Option(_PUB, FLAG, False, "Print the `note` field.", older="show.note")

    tidy = Option(_DATA, FLAG, False,
        "Mend and complete records by what is known of journals, publishers and universities.")

    numbering = Option(_DOC, choice("none", "document", "chapter"), "none",
        "Number labelled figures, tables and equations as 图3 or 图2-1. `convert` turns it on.")
    number_delim = Option(_DOC, MARK, "-", "The mark between a chapter's number and a figure's.")
    word_fields = Option(_DOC, choice("ref", "zotero", "none"), "ref",
        "In Word a citation is a cross-reference, a field of Zotero's, or plain text.")

    strict = Option(_RUN, FLAG, False, "Fail the run on any warning.")
    quiet = Option(_RUN, FLAG, False, "Print errors only.")
    resource_path = Option[tuple[str, ...]](_RUN, FOLDERS, (),
        "More folders to search for libraries and styles.")
    encoding = Option(_RUN, ENCODING, "", "The encoding of the libraries, if detection fails.")
    # fmt: on
