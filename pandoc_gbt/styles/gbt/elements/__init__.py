"""The elements and conditions that the lines of a GB/T 7714 entry may name."""

from __future__ import annotations

from pandoc_gbt.settings.format_lines.syntax import Vocabulary
from pandoc_gbt.settings.kinds import FLAG
from pandoc_gbt.settings.options import OPTIONS
from pandoc_gbt.styles.date_patterns import is_date_pattern

# Importing a module declares what it holds.
from pandoc_gbt.styles.gbt.elements import others, people, publication, titles  # noqa: F401
from pandoc_gbt.styles.gbt.elements.values import CONDITIONS, ELEMENTS, LOOKS

_TYPE_NAMES = {
    "book": "专著 图书",
    "chapter": "专著析出文献 incollection inbook",
    "inproceedings": "会议论文 paper-conference",
    "conference": "会议录 proceedings",
    "article": "期刊论文 期刊 article-journal",
    "newspaper": "报纸 article-newspaper",
    "thesis": "学位论文",
    "report": "报告 techreport",
    "standard": "标准",
    "patent": "专利",
    "online": "电子资源 网页 webpage",
}


def _takes(element: str, format: str) -> bool:
    if element == "mark":
        return titles.is_type_mark(format)
    return element in publication.DATES and is_date_pattern(format)


VOCABULARY = Vocabulary(
    elements={name: (*declared.formats, *LOOKS) for name, declared in ELEMENTS.items()},
    conditions=[*CONDITIONS, *(option.name for option in OPTIONS if option.kind is FLAG)],
    aliases={
        second: name for name, declared in ELEMENTS.items() for second in declared.second_names
    }
    | {second: name for name, seconds in _TYPE_NAMES.items() for second in seconds.split()},
    takes=_takes,
    keep_mark=("pages", "cited-pages"),
    clinging=("mark",),
)
