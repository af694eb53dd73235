"""Every setting, declared once: validation, `pandoc-gbt options` and the manual follow this.

The catalogues of messages say what each does, as `setting.NAME`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar

from pandoc_gbt.base import terms as fixed_words
from pandoc_gbt.base.messages import Message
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
        by: Mapping[str, T] | str | None = None,
        older: str | Mapping[str, Convert] = "",
    ) -> None:
        self.group, self.kind, self.default = group, kind, default
        self.follows = by if isinstance(by, str) else ""
        self.by_tag: Mapping[str, T] = {} if by is None or isinstance(by, str) else by
        self.older = dict.fromkeys(older.split(), _same) if isinstance(older, str) else older

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.attribute = attribute
        self.name = attribute.strip("_").replace("_", "-")
        self.effect = Message(f"setting.{self.name}")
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


_CITE, _LIST, _NAME, _TITLE = "citations", "lists", "names", "titles"
_MARK, _PUB, _DATA, _DOC, _RUN = "marks", "publication", "data", "document", "running"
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

    inline = Option(_CITE, FLAG, False, {"bibtex": True, "gost": True})
    inline_after = Option[tuple[str, ...]](_CITE, WORDS, ())
    sort = Option(_CITE, FLAG, True, {"bibtex": False})
    compress = Option(_CITE, FLAG, True, {"bibtex": False})
    min_compress = Option(_CITE, count(2), 2, {"gost": 3})
    locator_in_brackets = Option(_CITE, FLAG, False, {"bibtex": True, "gost": True})
    cite_label = Option(_CITE, LABEL, "")
    cite_delim = Option(_CITE, MARK, "")
    cite_range_delim = Option(_CITE, MARK, "")
    cite_order = Option(_CITE, choice("written", "name", "year"), "written")
    cite_punct = Option(_CITE, choice("full", "half", "bylanguage"), "half", {"2025": "full"})
    max_cite_names = Option(_CITE, count(1), 1, {"bibtex": 2, "gost": 2})
    min_cite_names = Option(_CITE, count(1), 1)
    cite_final_and = Option(_CITE, FLAG, True, {"gost": False})
    cite_lang = Option(_CITE, choice("byentry", "chinese", "english"), "byentry")
    space_before_et_al = Option(_CITE, FLAG, True)
    note_repeat = Option(_CITE, choice("short", "full"), "short")
    note_marks = Option(_CITE, choice("circled", "plain"), "circled")
    note_restart = Option(_CITE, choice("none", "chapter", "page"), "none")

    refsection = Option(_LIST, _UNITS, "none")
    refsegment = Option(_LIST, _UNITS, "none")
    sets = Option[dict[str, tuple[str, ...]]](_LIST, SETS, {})
    backref = Option(_LIST, FLAG, False)
    label = Option(_LIST, LABEL, "[{}]")
    list_order = Option(_LIST, choice("cited", "name", "oldest", "newest"), "cited")
    layout = Option[tuple[tuple[Written, ...], ...]](_LIST, LINES, ())
    align = Option(_LIST, choice("left", "right", "item", older={"gb7714-2015": "item"}), "left")
    hanging_indent = Option[float | bool](_LIST, LENGTH, True)
    numbered_list = Option(_LIST, FLAG, False)
    language_order = Option[tuple[str, ...]](
        _LIST,
        ranking("zh", "ja", "western", "ru", "other"),
        ("zh", "ja", "western", "ru", "other"),
        {"gost": ("ru", "western", "zh", "ja", "other")},
    )
    chinese_order = Option(_LIST, choice("pinyin", "stroke"), "pinyin")

    max_bib_names = Option(_NAME, count(0), 3, {"bibtex": 0}, "max.num.authors")
    min_bib_names = Option(
        _NAME, count(1), 3, older={"max.num.authors": lambda value: count(0).parse(value) or 1}
    )
    names = Option[dict[str, Rules]](_NAME, NAMES, {})
    uppercase_family = Option(_NAME, FLAG, True, {"2025": False}, "uppercase.name")
    initialize_with_hyphen = Option(_NAME, FLAG, False, {"2025": True})
    check_pinyin = Option(_NAME, FLAG, True)
    initialize_pinyin = Option(_NAME, FLAG, True, {"2025": False})
    bib_final_and = Option(_NAME, FLAG, False)
    anonymous = Option(_NAME, FLAG, True, older="gbnoauthor")
    year_before_title = Option(_NAME, FLAG, False, {"author-year": True}, "year.after.author")
    name_year_delim = Option(
        _NAME,
        choice("comma", "period"),
        "comma",
        {"2005": "period"},
        {"period.after.author": _either("period", "comma")},
    )

    sentence_case = Option(_TITLE, FLAG, True, older="sentence.case.title")
    sentence_case_booktitle = Option(_TITLE, FLAG, True, "sentence-case")
    sentence_case_journal = Option(_TITLE, FLAG, False)
    keep_case = Option[tuple[str, ...]](_TITLE, MORE_WORDS, ())
    capitalize_subtitle = Option(_TITLE, FLAG, False)
    lower_subtitle = Option(_TITLE, FLAG, True)
    article_title = Option(_TITLE, FLAG, True, older="title.in.journal")
    emph_booktitle = Option(_TITLE, FLAG, False, older="italic.book.title")
    emph_journal = Option(_TITLE, FLAG, False, older="italic.journal")
    bold_volume = Option(_TITLE, FLAG, False)
    short_journal = Option(_TITLE, FLAG, False)
    journal_dots = Option(_TITLE, FLAG, False)
    link_title = Option(_TITLE, FLAG, False)
    link_journal = Option(_TITLE, FLAG, False)
    translation = Option(_TITLE, FLAG, False, older="show.english.translation")

    bib_punct = Option(_MARK, choice("GB", "half", "bylanguage"), "half", {"2025": "GB"})
    marks = Option[dict[str, dict[str, str]]](_MARK, MARKS, {})
    convert_punct = Option(_MARK, FLAG, True)
    entry_type_id = Option(_MARK, FLAG, True, older="show.mark")
    type_marks = Option[dict[str, str]](_MARK, mapping(choice(*KINDS), TYPE_MARK), {})
    entry_medium_id = Option(_MARK, FLAG, True, older="show.medium.type")
    space_before_type_id = Option(_MARK, FLAG, False, older="space.before.mark")
    slash = Option(_MARK, FLAG, True, older=_part_label("slash"))
    in_ = Option(_MARK, FLAG, False, older=_part_label("in"))
    end_dot = Option(_MARK, FLAG, True, older="end.with.period")
    terms = Option[dict[str, dict[str, str]]](
        _MARK,
        mapping(choice(*fixed_words.LANGUAGES), mapping(choice(*fixed_words.NAMES), TEXT)),
        {},
    )
    gost_dash = Option(_MARK, FLAG, True)

    unknown_publisher = Option(_PUB, FLAG, False, older="show.missing.address.publisher gbpub")
    patent_country = Option(_PUB, FLAG, False, {"2005": True}, "show.patent.country")
    page_ranges = Option(_PUB, FLAG, True, older={"only.start.page": _either(False, True)})
    page_range_delim = Option(
        _PUB, MARK, "-", {"bibtex": "–", "gost": "–"}, {"wave.dash.in.pages": _either("～", "-")}
    )
    space_before_pages = Option(_PUB, FLAG, True)
    url = Option(_PUB, FLAG, True, older="show.url")
    urldate = Option(_PUB, FLAG, True, older="show.urldate")
    doi = Option(_PUB, FLAG, True, {"2005": False}, "show.doi")
    eprint = Option(_PUB, FLAG, False, {"gost": True})
    note = Option(_PUB, FLAG, False, older="show.note")

    tidy = Option(_DATA, FLAG, False)
    typed_citations = Option(_DATA, FLAG, False)

    numbering = Option(_DOC, choice("none", "document", "chapter"), "none")
    number_delim = Option(_DOC, MARK, "-")
    word_fields = Option(_DOC, choice("ref", "zotero", "none"), "ref")

    strict = Option(_RUN, FLAG, False)
    quiet = Option(_RUN, FLAG, False)
    resource_path = Option[tuple[str, ...]](_RUN, FOLDERS, ())
    encoding = Option(_RUN, ENCODING, "")
