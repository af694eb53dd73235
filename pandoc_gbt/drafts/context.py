"""Tell a citation from an index, an interval or a power, by the words around it.

Only what is surely no citation is passed over in silence, since it keeps its old number.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from pandoc_gbt.base.characters import is_cjk
from pandoc_gbt.drafts.marks import CODE, Mark, Passage, as_ascii
from pandoc_gbt.drafts.titles import is_title
from pandoc_gbt.library.typed_lists.lines import looks_like_reference

# A label numbers an entry of some other list, such as that of the author's own papers.
Verdict = Literal["citation", "doubtful", "label", "text"]

_REACH = 40
# A number this far past the list's last is no slip for one of them.
_FAR = 20
_LEAST_YEAR = 1000
# With so many raised marks, and three for each other one, raising is the draft's habit.
_LEAST_RAISED = 5

_NAME = r"[A-Za-z_α-ωΑ-Ω][A-Za-z\d_.]{0,30}"
# As in a[0], a[i], a[i+1], a[7:0] and a[].
_SURE_INDEX = r"\[(?:0|[a-z](?:[-+]\d)?|\d*:0|)\]"
_INDEXED = re.compile(rf"({_NAME})(?:\[\d+\])?{_SURE_INDEX}")
_NAME_BEFORE = re.compile(rf"(?<![A-Za-z\d_])(?:[A-Za-z]+[-'’])*({_NAME})$")
_VARIABLE = re.compile(
    r"[a-zα-ωΑ-Ω]\d?|[a-z]\w*_\w+|(?:self|this|sys)\..+|arr\d?|arg[sv]|buf|dp|nums"
)
_DECLARATION = re.compile(r"\b(?:int|char|float|double) $")
_OPERATOR = "[=∈∉⊂⊆∪∩×÷≈≠≤≥]"
_OPERATOR_BEFORE = re.compile(rf"(?:(?<!=){_OPERATOR}|{_SURE_INDEX}) ?$")
_OPERATOR_AFTER = re.compile(rf" ?(?:{_OPERATOR}|[-+*/]=)|{_SURE_INDEX}")
_TUPLE = re.compile(r"\[[\d ]+(?:[,，-][\d ]+)+\]")
_INTERVAL_AFTER = re.compile(r" ?(?:之间|[闭开]?区间|范围)")
_VALUES_AFTER = re.compile(
    r" ?(?:的[闭开]?区间|的范围|[内上中]的?(?:均匀|随机|连续|取值)|[分级岁倍秒](?:$|\W|之间))"
)
_VALUES_BEFORE = re.compile(
    r"(?i)(?:区间|范围|取值|[值义]域|向量|数组|矩阵|列表|序列|坐标|形状|维度|尺寸|大小|步长"
    r"|(?<![认行])为|(?<!但)是|即|(?<![存所潜内现])在|[属介位处]于|(?:映射|化|缩放|压缩)[到至]|[设置]成"
    r"|interval|range|vector|array|shape|size|stride|between|\bis"
    r"|\b(?:[a-z]|lies?|values?|are) in)(?: of| in)?[:： ]*$"
)
# Of a figure or a step, of a point in a series, or of what code gives.
_OTHER_NUMBER = re.compile(
    r"(?:(?:[如见由据]|(?<!\w))(?:图|表|公?式)|(?<!等)第|步骤|附录|\b(?:Table|Fig\w*|Eq\w*)\.?"
    rf"|[:：;；{CODE}])\s?$"
)
# These make a word of the mark, which then stays on the baseline.
_LEADS_IN = re.compile(
    r"(?i)(?:文[献獻]|[参详]见|(?<!\w)见|来源|引自|\b(?:refs?\.?|references?|see|in|by|from|of))"
    r"[:：]?\s?$"
)
_GOES_ON = re.compile(r" ?(?:[和与及或，,]|以及|and|or)? ?")
_ENDS_CLAUSE = re.compile(r" ?(?:[，。；、,.;)）}]|$)")
# A raised number after these is no power, index or mass number.
_PROSE_BEFORE = re.compile(
    r"(?:[^\x00-\u3040米寸尺里秒\ud800-\udfff]|[。”》]|[A-Za-z][a-z]{3}[.,;]?)$"
)
_SENTENCE = re.compile(r"[。！？]|[a-z\d]\.(?: |$)")


class Habits(NamedTuple):
    """What the whole draft tells of a single mark."""

    # The names that it also uses with a sure index, as the `data` of data[0].
    arrays: frozenset[str]
    # Whether it cites by raised numbers with no brackets.
    is_bare: bool
    raises: bool

    @classmethod
    def of(cls, found: Sequence[tuple[Passage, Sequence[Mark]]], entries: int) -> Habits:
        texts = (passage.text for passage, _ in found if "[" in passage.text)
        arrays = frozenset(name for text in texts for name in _INDEXED.findall(text))
        marks = [mark for _, own in found for mark in own if all(mark.values)]
        bracketed = [mark for mark in marks if mark.form == "brackets"]
        numbers = {value for mark in marks for value in mark.values}
        raised = sum(mark.is_raised for mark in bracketed)
        return cls(
            arrays,
            is_bare=not bracketed and 2 * len(numbers) > entries,
            raises=raised >= max(_LEAST_RAISED, 3 * (len(bracketed) - raised)),
        )


class Context:
    def __init__(self, passage: Passage, mark: Mark) -> None:
        self._passage, self._mark = passage, mark
        self._before = passage.text[max(mark.start - _REACH, 0) : mark.start]
        self._after = passage.text[mark.end : mark.end + _REACH]
        self._is_led_in = bool(_LEADS_IN.search(self._before))
        self._starts_line = not self._before.rpartition("\n")[2].strip()

    @property
    def fills_passage(self) -> bool:
        return self._starts_line and not self._after.strip()

    def stays_on_baseline(self, inline_before: Mark | None) -> bool:
        """Whether it is a word of its sentence, as in 文献[1]和[2], or fills a table's cell."""
        text, mark = self._passage.text, self._mark
        goes_on = inline_before and _GOES_ON.fullmatch(text, inline_before.end, mark.start)
        return not mark.is_raised and bool(goes_on or self._is_led_in or self.fills_passage)

    def verdict(self, listed: Collection[int], habits: Habits) -> Verdict:
        """`listed` are the numbers of the entries."""
        passage, mark = self._passage, self._mark
        # A table of contents has links to its pages.
        if self._after.startswith("(#") or (mark.form == "bare" and self._follows_title()):
            return "text"
        if passage.links(mark):
            return "citation"
        if self._starts_line and looks_like_reference(passage.text[mark.end :].split("\n")[0]):
            return "label"
        highest = max(mark.values)
        if 0 in mark.values or (highest >= _LEAST_YEAR and highest not in listed):
            return "text"
        is_far = len(mark.values) > 1 and highest not in listed and highest > len(listed) + _FAR
        found = self._by_form(habits)
        if found == "citation" and (is_far or any(g.runs_backwards for g in mark.groups)):
            found = "doubtful"
        is_known = any(number.value in listed for number in mark.numbers)
        return found if is_known or (found == "citation" and mark.form == "brackets") else "text"

    def _follows_title(self) -> bool:
        return self._before[-1:].isspace() and is_title(self._before)

    def _by_form(self, habits: Habits) -> Verdict:
        mark = self._mark
        if _OPERATOR_BEFORE.search(self._before):
            return "text"
        if mark.form == "bare":
            return self._without_brackets(habits)
        if mark.form == "irregular" or self._passage.is_fixed:
            follows_chinese = is_cjk(self._before[-1:]) and _ENDS_CLAUSE.match(self._after)
            return "doubtful" if mark.is_raised or self._is_led_in or follows_chinese else "text"
        if _OPERATOR_AFTER.match(self._after):
            if is_cjk(self._before[-1:]):
                return "citation" if mark.is_raised else "doubtful"
            return "doubtful" if mark.is_raised else "text"
        return "citation" if mark.is_raised else self._on_the_baseline(habits)

    def _without_brackets(self, habits: Habits) -> Verdict:
        """Outside a sentence, a raised number is mostly an author's affiliation."""
        if not self._mark.is_raised:
            return "doubtful"
        is_isotope = re.match("[A-Z]", self._after)
        is_prose = _PROSE_BEFORE.search(self._before) and _SENTENCE.search(self._passage.text)
        if is_isotope or not is_prose:
            return "text"
        return "citation" if habits.is_bare else "doubtful"

    def _on_the_baseline(self, habits: Habits) -> Verdict:
        before, after, values = self._before, self._after, self._mark.values
        if _TUPLE.fullmatch(as_ascii(self._passage.text[self._mark.start : self._mark.end])):
            is_pair = len(self._mark.numbers) == 2 and not before.endswith("文献")
            if len(set(values)) == 1 or (is_pair and _INTERVAL_AFTER.match(after)):
                return "text"
            repeats = len(set(values)) < len(values)
            if repeats or _VALUES_BEFORE.search(before) or _VALUES_AFTER.match(after):
                return "doubtful"
        if self._is_led_in or self.fills_passage:
            return "citation"
        name = _NAME_BEFORE.search(before)
        if name and (found := _after_name(name, habits)) != "citation":
            return found
        is_out_of_habit = habits.raises and not _ENDS_CLAUSE.match(after)
        is_unsure = self._starts_line or is_out_of_habit or _OTHER_NUMBER.search(before)
        return "doubtful" if is_unsure else "citation"


def _after_name(name: re.Match[str], habits: Habits) -> Verdict:
    """ResNet[3] and `et al.[3]` cite, and a[3] does not. Among Chinese words, dropout[3] may."""
    word, earlier = name[1], name.string[: name.start()]
    if word.endswith(".") or word != name[0]:
        return "citation"
    if word in habits.arrays or _VARIABLE.fullmatch(word) or _DECLARATION.search(earlier):
        return "text"
    in_english = re.search(r"[!-~] $", earlier)
    is_unsure = re.fullmatch(r"[A-Z]\d*|\w*_\w*", word) or (word[0].islower() and not in_english)
    return "doubtful" if is_unsure else "citation"
