"""Details that say what they are, such as `2nd ed.` or 顾清和译, and so may stand anywhere."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists.names import read_names
from pandoc_gbt.library.typed_lists.syntax import (
    LABELLED_PAGES,
    Fields,
    areas,
    pattern,
    trimmed,
)

_OPENS = r"(?:^|，|。|（| )"
_CLOSES = r"(?:）|(?=，|。| |$))"
_ORDINAL = r"(?:\d{1,2}(?:st|nd|rd|th)|(?i:second|third|fourth|fifth|sixth|revised|rev\.))"
_EDITION = (
    rf"(?P<edition>{_ORDINAL} ?(?i:edition|edn\.?|ed\b\.?)"
    r"|(?:原书)?第 ?(?:\d{1,2}|[一二三四五六七八九十]{1,3}) ?版"
    r"|(?<![\d第])(?<!第 )\d{1,2} ?版|[修增]订[本版])"
)
EDITION = pattern(rf"(?:{_OPENS}|(?<=[^\x00-\x7f])(?=第)){_EDITION}{_CLOSES}")
# After a colon it is a subtitle, as the standard writes the edition that was translated.
FINAL_EDITION = pattern(rf"(?<![:：])(?<![:：] ){EDITION.pattern}$")
PAGES = pattern(rf"(?:{_OPENS}|：|(?<=[年版])){LABELLED_PAGES}{_CLOSES}")
VOLUME = pattern(
    r"(?:^|，|。|（)[Vv]ol\.? ?(?P<volume>\d{1,5})(?:, No\. (?P<number>\d{1,3}))?(?:）|(?=，|。|$))"
)
_DEGREE_NAME = (
    r"(?:Ph\.? ?D|M\.? ?(?:Sc?|A|Eng|Phil)|B\.? ?(?:Sc?|A)|(?i:doctoral|master|bachelor))"
)
DEGREE = pattern(
    r"(?:：|，|。)?(?:［|（)?(?P<type>^[博硕]士(?=，)|(?:[博硕学]士|本科)(?:研究生|专业)?(?:学位|毕业)?论文|(?:学位|毕业)论文"
    rf"|\b(?:Unpublished )?{_DEGREE_NAME}(?:\.|['’]?s)? (?i:thesis|dissertation|diss\b\.?)"
    r"|(?:^|(?<=[\[(])|(?<=[.,] ))(?:(?i:thesis|dissertation)(?=[\]),.]|$)|Diss\.))(?:］|）)?"
)
FINAL_DEGREE = pattern(rf"(?=：|［|（){DEGREE.pattern}$")
_TRANSLATORS = (
    # Not the journal 中国翻译, which its year follows.
    pattern(
        r"^(?P<names>[^:：/\d《]{2,120}?)(?:，?(?:翻?译|訳|譯)|，(?:역|trans|tr|пер))"
        r"(?:(?:。|，| )(?! ?(?:[(（]|\d+(?!\d| ?版)))|$)"
    ),
    pattern(r"(?:。|，)(?P<names>[^\x00-\x7f。，：][^.。:：/\d社]{1,40}?)，? ?翻?译(?=。|，|$)"),
    pattern(r"（(?P<names>[^()（）]{2,120}?)(?:，Trans\.|，? ?译)）"),
    pattern(r"(?:^|。|，)(?:[Tt]ranslated by|Trans\.) (?P<names>(?:[A-Z]\.|[^.,]){2,120})"),
)


def lifted(detail: re.Pattern[str], text: str, fields: Fields) -> str:
    """Move the named groups of a pattern into `fields`, and leave a full stop in its place."""
    match = detail.search(text)
    if not match or fields.keys() & match.groupdict().keys():
        return text
    fields.update({name: value for name, value in match.groupdict().items() if value})
    return _without(match, text)


def without_translators(text: str, fields: Fields) -> str:
    for form in _TRANSLATORS if "translator" not in fields else ():
        match = form.search(text)
        if match and len(areas(match["names"])) == 1:
            fields["translator"] = read_names(match["names"]).value
            return _without(match, text)
    return text


def _without(match: re.Match[str], text: str) -> str:
    before, after = text[: match.start()], text[match.end() :]
    # The detail may have opened a bracket that holds more: `(2nd ed., pp. 1-9)`.
    if sum(map(match[0].count, "([（")) > sum(map(match[0].count, ")]）")):
        after = re.sub(r"[)\]）]", "", after, count=1)
    if after.startswith((":", "：")) and after[1:].strip()[:1].isdigit():
        return trimmed(before) + after
    before, after = trimmed(before), trimmed(after)
    return f"{before.removesuffix('.')}. {after}" if before and after else before or after
