"""The headings over a typed list, inside it and after it, which may be mere paragraphs."""

from __future__ import annotations

import re

from pandoc_gbt.library.typed_lists.lines import is_heading
from pandoc_gbt.library.typed_lists.syntax import cleaned

_LONGEST = 60
_NUMBER = r"(?:第.{1,3}(?:[章节]|部分)|[\d.]+|[IVX]+(?=\.)|[(（]?[一二三四五六七八九十]+[)）]?)"
_AROUND = re.compile(rf"^[^\w(（]*(?:{_NUMBER})?|[(（][^()（）]*[)）]\W*$|\W")
_TITLE = re.compile(
    r"(?i)(?:本[章文]|主要|附录?)?(?:[参參]考(?:文[献獻]|资料|书目)?|引用(?:文[献獻])?)"
    r"(?:列?表|目录|[及与和]\w{2,4})?(?:references?)?"
    r"|references?(?:list)?|bibliography|(?:works|literature)cited|(?:список)?литератур[аы]"
)
_NEXT_SECTION = re.compile(
    r"(?i)致谢|谢辞|后记|附[录件]|攻读|在[读学校]|(?:作者|个人)简[介历]|acknowledge?ments?|appendi"
    r"|.{0,12}(?:期间|发表的|成果|声明)"
)
_CHAPTER = re.compile(r"\W{0,3}第.{1,3}章")


def without_tags(text: str) -> str:
    return re.sub(r"</?\w+>", "", text)


def _bare(text: str) -> str:
    """Give a short line without its number, its remark in brackets, its marks and its spaces."""
    return _AROUND.sub("", cleaned(without_tags(text))) if len(text) < _LONGEST else ""


def is_title(text: str) -> bool:
    return bool(_TITLE.fullmatch(_bare(text)))


def is_subheading(text: str) -> bool:
    return len(text) < _LONGEST and (is_heading(text) or is_heading(_bare(text)))


def may_be_subheading(text: str) -> bool:
    """Whether it is a few words with the number or the colon of a heading, as 二、英文类 is."""
    has_sign = re.match(r"[(（]?[一二三四五六七八九十]+[)）、.]", text) or text.endswith(
        (":", "：")
    )
    return bool(has_sign and re.fullmatch(r"[^\W\d]{2,8}", _bare(text)))


def ends_list(text: str) -> bool:
    return bool(_NEXT_SECTION.match(_bare(text)) or (len(text) < _LONGEST and _CHAPTER.match(text)))
