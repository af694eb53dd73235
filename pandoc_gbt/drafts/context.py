"""Tell a citation from an index, an interval or a power, by the words around it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple

from pandoc_gbt.drafts.marks import CODE, Mark, Passage, as_ascii

Verdict = Literal["citation", "doubtful", "text"]

_REACH = 40
# A number this far past the list's last is no slip for one of them.
_FAR = 20
_LEAST_YEAR = 1000

_NAME = r"[A-Za-z_α-ωΑ-Ω][A-Za-z\d_.]{0,30}"
# As in a[0], a[i], a[i+1], a[7:0] and a[].
_SURE_INDEX = r"\[(?:0|[a-z](?:[-+]\d)?|\d*:\d*|)\]"
_INDEXED = re.compile(rf"({_NAME})(?:\[\d+\])?{_SURE_INDEX}")
_NAME_BEFORE = re.compile(rf"(?<![A-Za-z\d_])(?:[A-Za-z]+[-'’])*({_NAME})$")
_VARIABLE = re.compile(r"[a-zα-ωΑ-Ω]\d*|[a-z]\w*(?:[_.][a-z]\w*)+|arr\w*|arg[sv]|buf\w*|dp|nums")
_OPERATOR_BEFORE = re.compile(rf"(?:[=∈∉⊂⊆∪∩×÷≈≠≤≥]|{_SURE_INDEX}) ?$")
_OPERATOR_AFTER = re.compile(rf" ?(?:[=∈∪∩×÷≈≠≤≥]|[-+*/]=)|{_SURE_INDEX}")
_INTERVAL_AFTER = re.compile(
    r" ?(?:之间|的?[闭开]?区间|的?范围|[内上中]的?(?:均匀|随机|连续|取值))"
)
_VALUES_BEFORE = re.compile(
    r"(?i)(?:区间|范围|取值|[值义]域|向量|数组|矩阵|列表|序列|坐标|形状|维度|尺寸|大小|步长"
    r"|(?<![认行])为|(?<!但)是|即|(?<![存所潜内现])在|[属介位处]于|(?:映射|化|缩放|压缩)[到至]"
    r"|interval|range|vector|array|shape|size|between|\bis)"
    r"(?: of)?[:： ]*$"
)
_OTHER_NUMBER = re.compile(r"(?:[如见由据](?:图|表|公?式)|(?<!等)第|步骤|附录) ?$")
# These make a word of the mark, which then stays on the baseline.
_LEADS_IN = re.compile(
    r"(?i)(?:文[献獻]|[参详]见|(?<!\w)见|\b(?:refs?\.?|references?|see|in|by|from|of))[:： ]?$"
)
_GOES_ON = re.compile(r" ?(?:[和与及或至到，,]|以及|and|or)? ?")
# A raised number after these is no power, index or mass number.
_PROSE_BEFORE = re.compile(r"(?:[一-鿿](?<![米寸尺里秒])|[。，；”》]|[A-Za-z][a-z]{3}[.,;]?)$")
_SENTENCE = re.compile(r"[。！？]|[a-z\d]\.(?: |$)")


class Habits(NamedTuple):
    """What the whole draft tells of a single mark."""

    # The names that it also uses with a sure index, as the `data` of data[0].
    arrays: frozenset[str]
    # Whether any of its marks has brackets. If none has, a bare raised number is one.
    has_brackets: bool

    @classmethod
    def of(cls, passages: Iterable[Passage], marks: Iterable[Mark]) -> Habits:
        texts = (passage.text for passage in passages if "[" in passage.text)
        arrays = frozenset(name for text in texts for name in _INDEXED.findall(text))
        return cls(arrays, any(mark.has_brackets and all(mark.values) for mark in marks))


def verdict(passage: Passage, mark: Mark, listed: Collection[int], habits: Habits) -> Verdict:
    """Judge a mark. `listed` are the numbers of the entries."""
    before, after = _around(passage, mark)
    if any(number.start in passage.linked for number in mark.numbers):
        return "citation"
    values = mark.values
    is_known = any(number.value in listed for number in mark.numbers)
    if 0 in values or (max(values) >= _LEAST_YEAR and max(values) not in listed):
        return "text"
    if _OPERATOR_BEFORE.search(before) or _OPERATOR_AFTER.match(after):
        return "text"
    if not mark.has_brackets:
        return _without_brackets(passage, before, after, habits) if is_known else "text"
    is_far = len(values) > 1 and max(values) not in listed and max(values) > len(listed) + _FAR
    if is_far or any(group.runs_backwards for group in mark.groups):
        return "doubtful" if is_known else "text"
    if mark.is_raised or (_LEADS_IN.search(before) and not _could_be_interval(passage, mark)):
        return "citation"
    found = _on_the_baseline(passage, mark, before, after, habits)
    return "text" if found == "doubtful" and not is_known else found


def stays_on_baseline(passage: Passage, mark: Mark, inline_before: Mark | None) -> bool:
    """Whether the mark is a word of its sentence, as in 文献[1]和[2], or fills a table's cell."""
    before, after = _around(passage, mark)
    if mark.is_raised:
        return False
    if inline_before and _GOES_ON.fullmatch(passage.text, inline_before.end, mark.start):
        return True
    return bool(_LEADS_IN.search(before)) or not (before.strip() or after.strip())


def _around(passage: Passage, mark: Mark) -> tuple[str, str]:
    before = passage.text[max(mark.start - _REACH, 0) : mark.start]
    return before, passage.text[mark.end : mark.end + _REACH]


def _without_brackets(passage: Passage, before: str, after: str, habits: Habits) -> Verdict:
    """Outside a sentence, a raised number is mostly an author's affiliation."""
    is_isotope = re.match("[A-Z]", after)
    if is_isotope or not (_PROSE_BEFORE.search(before) and _SENTENCE.search(passage.text)):
        return "text"
    return "doubtful" if habits.has_brackets else "citation"


def _could_be_interval(passage: Passage, mark: Mark) -> bool:
    """Only English `in [1, 5]` leads in to either."""
    before, _ = _around(passage, mark)
    return _is_tuple(passage, mark) and bool(
        re.search(r"\b(?:[a-z]|lies?|values?|ranges?|is|are) (?:in|of) $", before)
    )


def _is_tuple(passage: Passage, mark: Mark) -> bool:
    typed = as_ascii(passage.text[mark.start : mark.end])
    return bool(re.fullmatch(r"\[[\d ]+(?:[,，~-][\d ]+)+\]", typed))


def _on_the_baseline(
    passage: Passage, mark: Mark, before: str, after: str, habits: Habits
) -> Verdict:
    if _is_tuple(passage, mark):
        if len(set(mark.values)) < len(mark.values) or _INTERVAL_AFTER.match(after):
            return "text"
        if _could_be_interval(passage, mark) or _VALUES_BEFORE.search(before):
            return "doubtful"
    if name := _NAME_BEFORE.search(before):
        return _after_name(name, habits)
    # At the start of a line it may number a point.
    starts_line = not before.rpartition("\n")[2].strip() and after.strip()
    if starts_line or before.endswith(CODE) or _OTHER_NUMBER.search(before):
        return "doubtful"
    return "citation"


def _after_name(name: re.Match[str], habits: Habits) -> Verdict:
    """ResNet[3] and `et al.[3]` cite, and a[3] does not. Among Chinese words, dropout[3] may."""
    word, earlier = name[1], name.string[: name.start()]
    if word.endswith(".") or word != name[0]:
        return "citation"
    if word in habits.arrays or _VARIABLE.fullmatch(word):
        return "text"
    in_english = re.search(r"[!-~] $", earlier)
    is_unsure = re.fullmatch(r"[A-Z]\d*|\w*_\w*", word) or (word[0].islower() and not in_english)
    return "doubtful" if is_unsure else "citation"
