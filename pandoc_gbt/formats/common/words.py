"""The words around a number: their language, and those that the author has typed already."""

from __future__ import annotations

import re
from collections.abc import Mapping

from pandoc_gbt.base.characters import is_wide
from pandoc_gbt.base.terms import Terms
from pandoc_gbt.formats.common.numbered import TITLE, Target

TIE = "\u00a0"
_HEADINGS = (
    "第 附录 附錄 章节 小节 § section subsection chapter appendix sec. sect. chap. ch. app."
    " sections subsections chapters appendices secs. chaps. раздел разделе главе глава приложении"
)
# What authors type before a reference in place of the term.
_TYPED = {
    "figure": "图 圖 図 图片 figure fig. fig figures figs. figs рис. рисунок рисунке рисунка",
    "table": "表 表格 table tab. tbl. tables tabs. табл. таблица таблице таблицы таблицу",
    "equation": "式 方程 方程组 equation formula eq. eqn. eq equations formulas formulae eqs. eqns."
    " формула формуле формулы формулу",
    "chapter": _HEADINGS,
    "section": _HEADINGS,
    "appendix": _HEADINGS,
}
# Words that only end like a term. What stands before may part them again, as in 取代 + 表.
_COMPOUNDS = (
    r"(?:(?<![取替迭])代|(?<![出开触引])[发發]|[仪儀手钟]|(?<![此另之以])外)表$"
    r"|(?:(?<![上下前后平立])方|(?<!建)模|(?<![变變])形|(?<![同采抽])样|(?<![修纠校更改])正"
    r"|[格范款仪句]|嵌入|分布|开放|封闭)式$"
    r"|(?:地|(?<![测调考])[试試]|(?<![示注留])意|[企蓝版宏妄])[图圖]$"
)
_PLURALS = ("s", "s.", "ae")
_UNITS = ("章", "节", "節", "小节", "小節")


class Words:
    def __init__(self, own_terms: Mapping[str, Mapping[str, str]], language: str) -> None:
        self._terms, self._language = Terms(own_terms), language
        self.wide = language in ("zh", "ja")

    def around(self, kind: str) -> tuple[str, str]:
        """Give what the term of this kind has before and after the number."""
        if kind == TITLE:
            return "“", "”"
        before, slot, after = self._terms.get(kind, self._language).partition("{}")
        if not slot:
            before += " " if before and not is_wide(before[-1]) else ""
            return (before + "(", ")") if kind == "equation" else (before, "")
        return before, after

    def brackets(self) -> tuple[str, str]:
        """Give the brackets of an equation's number."""
        before, after = self.around("equation")
        return (before[-1], after[0]) if before.endswith(tuple("(（[")) and after else ("(", ")")

    def name(self, target: Target) -> str:
        before, after = self.around(target.kind)
        return before + target.number + target.part + after

    def joint(self, is_last: bool) -> str:
        """Give what stands between references in one bracket."""
        if self.wide:
            return "、"
        return f" {self._terms.get('and', self._language)} " if is_last else ", "

    def typed(self, kind: str, text: str) -> str:
        """Give the word for this kind with which a text ends, if it has one."""
        own = self.around(kind)[0].rstrip(" (（[").lower()
        text = text.rstrip().lower()
        if re.search(_COMPOUNDS, text[-4:]):
            return ""
        for word in filter(text.endswith, filter(None, (own, *_TYPED.get(kind, "").split()))):
            previous = text[: -len(word)][-1:]
            if is_wide(word[0]) or is_wide(previous) or not previous.isalpha():
                return word
        return ""

    def fitted(self, kind: str, before: str, after: str, named: bool = False) -> tuple[str, str]:
        """Give the term, less what the texts around it hold of it. `named` spares its word."""
        opening, closing = self.around(kind)
        if kind == "equation" and before.endswith(("(", "（")) and after.startswith((")", "）")):
            if self.typed(kind, before[:-1]):
                return "", ""
        elif named or (word := self.typed(kind, before)):
            if kind == "equation":
                return self.brackets()
            if named or word not in ("章节", "小节") or not after.startswith(_UNITS):
                keeps_closing = not named and word in (opening.strip(), "第")
                opening, closing = "", closing if keeps_closing else ""
        if closing in _UNITS and after.lstrip().startswith(_UNITS):
            closing = ""
        return opening.replace(" ", TIE), closing

    def is_plural(self, kind: str, text: str) -> bool:
        """Whether a text ends in a word such as the Figures of "Figures 1 and 2"."""
        return self.typed(kind, text).endswith(_PLURALS)
