"""Which brackets are citations, and what they cite."""

import random
from itertools import pairwise

import pytest

from pandoc_gbt.drafts.draft import TypedDraft
from pandoc_gbt.drafts.lists import Line, find_lists
from pandoc_gbt.drafts.marks import CODE, FORMULA, Passage
from pandoc_gbt.drafts.order import with_ranges


def entry(number):
    return f"林望舒. 水库第{number}种[M]. 北京: 青岚出版社, 2020."


LISTS = find_lists([Line("参考文献"), *(Line(f"[{n}] {entry(n)}") for n in range(1, 7))])


def draft(*texts):
    """Braces stand round what is raised."""
    passages = []
    for position, text in enumerate(texts):
        shown, raised, is_up = "", set(), False
        for char in text:
            is_up = char == "{" or (is_up and char != "}")
            if char not in "{}":
                raised.update([len(shown)] if is_up else [])
                shown += char
        passages.append(Passage(shown, raised, position=(position,)))
    return TypedDraft(LISTS, [passages, []])


def cited(*texts):
    return [use.mark.values for use in draft(*texts).citations]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        *(
            (f"山洪{mark}。", [2])
            for mark in "[2] ［2］ 【2】 〔2〕 [２] [²] [[2]] [^2] ^[2]^".split()
        ),
        *((f"山洪[1{dash}3]。", [1, 2, 3]) for dash in ("-", "–", "--", "~", "～", "－", " - ")),
        *((f"山洪[1{comma}3]。", [1, 3]) for comma in (",", "，", "、", ", ", ";")),
        *((f"山洪[1]{joint}[3]。", [1, 3]) for joint in ("", " ", ",", ", ", "、")),
        ("山洪[1]-[3]。", [1, 2, 3]),
        ("山洪{[1]，[3]}。", [1, 3]),
        ("山洪[1,3-5][6]。", [1, 3, 4, 5, 6]),
        ("ResNet[2]很深", [2]),
        ("用YOLOv3[2]检测", [2]),
        ("用k-means[2]聚类", [2]),
        ("网络(CNN)[2]", [2]),
        ("Voss et al.[2] showed", [2]),
        ("as deep networks[2] do", [2]),
        ("as shown in [2, 3].", [2, 3]),
        ("[2]", [2]),
        (f"方程{FORMULA}[2]。", [2]),
        ("维生素C{[2]}", [2]),
        ("普遍存在[1,2]。", [1, 2]),
        ("有人认为[1,2]，", [1, 2]),
        ("这种方式[2]很好", [2]),
        ("山洪频发{1-4}，而且很急。", [1, 2, 3, 4]),
        ("山洪频发¹⁻⁴。", [1, 2, 3, 4]),
        ("文献[1]至[3]", [1, 2, 3]),
        ("文献[1和3]", [1, 3]),
        ("山洪{[1,  3,]}", [1, 3]),
        ("山洪{[\u200b2]}", [2]),
        ("阈值{[2]}≥0.5", [2]),
        ("很急。[2]研究表明", [2]),
        ("资料来源：[2]", [2]),
        ("cardiac arrhythmia[2] is", [2]),
    ],
)
def test_citations(text, values):
    assert cited(text) == [values]


@pytest.mark.parametrize(
    "text",
    [
        *"a[1] 数组arr[2] x[i][1] m[1][j] self.items[1] my_list[2] x1[2] dp[1][2]".split(),
        *"在[0,1]之间 在[1,2]之间 x∈[1,3] y=[1,2,3] 卷积核[3,3] [1,5]范围内 [1.5] [-1,1]".split(),
        *"国发〔2019〕4号 [2020-01-01] 像素值[128,255]".split(),
        "GPIO[0]与GPIO[2]",
        "int Num[3];",
        "共有文献3篇",
        "绪论 [2](#绪论)",
        "面积是5 m{2}，或5米{2}，即10{3}。",
        "同位素{3}He很少。",
        "林望舒{1}，顾清和{2}",
    ],
)
def test_what_is_surely_no_citation(text):
    found = draft(text)
    assert found.citations == found.doubtful == []


@pytest.mark.parametrize(
    "text",
    [
        *"使用dropout[2] 区间[1,2]上 维度为[3,4] 端口P1[2] 如图[1]所示 像素值[1,255]".split(),
        "山洪[5-3]",
        *"W{[1]}=0 准确率[1]≥90% 研究[1-2]中的随机试验 p53[1] node.js[1] 山洪[1,1,3]".split(),
        *"步骤：[1]取样 评分[1-2]分 设置成[1,2] 图[1] 见文献2。 山洪{[1.2]} 文献[2,定理3]".split(),
        "see Table [1]",
        "山洪频发{2}，而且很急。",
        "[1] 第一点",
        f"{CODE}[1]",
        "where x lies in [1, 5].",
    ],
)
def test_what_is_doubtful(text):
    found = draft(text)
    assert (len(found.citations), len(found.doubtful)) == (0, 1)


def test_where_marks_are_raised_one_inside_a_clause_is_doubtful():
    found = draft("山洪{[1]}。" * 6, "按下[1]键，滑坡[2]。")
    assert [use.mark.values for use in found.doubtful] == [[1]]


def test_numbers_after_a_list_of_the_authors_own_papers_are_doubtful():
    after = [Passage(f"[1] {entry(9)}", position=(1,)), Passage("其中论文[1]是", position=(2,))]
    found = TypedDraft(LISTS, [[], after])
    assert (len(found.citations), len(found.doubtful)) == (0, 1)


def test_the_answers_to_a_question_are_doubtful():
    assert len(draft("满意吗：【1】满意 【2】一般 【3】不满意").doubtful) == 3


def test_a_list_with_no_title_is_reported():
    assert "typed-list" in [problem.code for problem in draft(f"[1] {entry(9)}").findings()]


def test_a_number_inside_an_entry_is_reported():
    lists = find_lists([Line("参考文献"), Line(f"[1] {entry(1)}转引自文献[1]. 杯[1]芳烃")])
    assert [use.mark.values for use in TypedDraft(lists, [[], []]).doubtful] == [[1]]


def test_a_bare_raised_number_is_doubtful_where_others_have_brackets():
    found = draft("山洪[1]。", "滑坡{2}。")
    assert [len(found.citations), len(found.doubtful)] == [1, 1]


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("山洪{[2]42-45}。", [([2], "42-45")]),
        ("山洪{[2](P42)}。", [([2], "P42")]),
        ("山洪[2, p. 42]。", [([2], "p. 42")]),
        ("山洪[2，第42页]。", [([2], "第42页")]),
        ("山洪{[1]12,[2]34}。", [([1], "12"), ([2], "34")]),
        ("山洪[2]42次。", [([2], "")]),
    ],
)
def test_pages(text, groups):
    (use,) = draft(text).citations
    assert [(group.values, group.pages) for group in use.mark.groups] == groups


@pytest.mark.parametrize(
    ("text", "inline"),
    [
        ("文献[1]和[2]都说山洪[3]。", [True, True, False]),
        ("详见[1]，这很常见[2]。", [True, False]),
        ("大量文献{[1-3]}表明", [False]),
        ("see Ref. [1] and [2]", [True, True]),
    ],
)
def test_a_mark_that_is_a_word_stays_on_the_baseline(text, inline):
    assert [use.is_inline for use in draft(text).citations] == inline


def test_findings():
    problems = draft("甲[3]，乙[2,1]，", "丙[4-5]，丁[9]。").findings()
    assert [(p.code, p.what.arguments.get("number")) for p in problems] == [
        ("typed-order", "1"),
        ("typed-missing", "9"),
        ("uncited", None),
    ]


def test_ranges():
    assert with_ranges([7, 1, 2, 3, 5, 8]) == [
        *((1, False), (3, True), (5, False), (7, False), (8, True))
    ]


def numbered(*lines):
    found = find_lists([line if isinstance(line, Line) else Line(line) for line in lines])
    return [[(own.number, own.text) for own in typed.entries] for typed in found]


@pytest.mark.parametrize(
    "title",
    [
        "参考文献：",
        "参 考 文 献",
        "六、参考文献",
        "7 参考文献",
        "第六章 参考文献",
        "VI. REFERENCES",
        "参\u3000考\u3000文\u3000献",
        "参考文献/References",
        "七、主要参考文献（不少于15篇）",
        "主要参考文献及资料",
        "本章参考文献",
        "📚 参考文献",
        "参考资料",
    ],
)
def test_titles(title):
    assert numbered(title, f"1. {entry(1)}") == [[(1, entry(1))]]


@pytest.mark.parametrize(
    "end", ["致谢", "附录A", "硕士期间发表的论文", Line("成果", level=1), "参考文献"]
)
def test_where_a_list_ends(end):
    lists = numbered(Line("参考文献", level=1), f"[1] {entry(1)}", end, f"[2] {entry(2)}")
    assert lists[0] == [(1, entry(1))]


def test_remarks_round_a_list_are_no_entries():
    for labels in (["[1] ", "[2] "], ["", ""]):
        lines = [label + entry(n) for n, label in enumerate(labels, 1)]
        assert numbered("参考文献", "以下是文献：", *lines, "注：未完") == [
            [(1, entry(1)), (2, entry(2))]
        ]


def test_a_translation_belongs_to_its_entry():
    english = "LIN W S. Reservoirs[M]. Beijing: Qinglan, 2020."
    (found,) = numbered("参考文献", f"[1] {entry(1)}", english, f"[2] {entry(2)}")
    assert [(number, english in text) for number, text in found] == [(1, True), (2, False)]


def test_the_last_entry_has_its_translation_too():
    english = "LIN W S. Reservoirs[M]. Beijing: Qinglan, 2020."
    for is_apart in (True, False):
        second = Line(english, starts_paragraph=is_apart)
        lines = [line for n in (1, 2) for line in (Line(entry(n), number=n), second)]
        assert numbered("参考文献", *lines) == [[(n, f"{entry(n)} {english}") for n in (1, 2)]]


def test_what_follows_a_last_entry_that_lacks_its_stop_is_no_part_of_it():
    last = entry(1).rstrip(".")
    assert numbered("参考文献", f"[1] {last}", "指导教师意见", "同意。") == [[(1, last)]]


@pytest.mark.parametrize("heading", ["英文文献", "二、英文类", "（二）法律法规类", "学术期刊："])
def test_headings_inside_a_list(heading):
    texts = ["参考文献", f"[1] {entry(1)}", heading, f"[2] {entry(2)}"]
    assert find_lists([Line(text) for text in texts])[0].subheadings == (2,)


def test_a_stray_label_yields_to_the_lists_own_numbers():
    lines = [Line(entry(1), number=1), Line(f"[1]{entry(2)}", number=2)]
    assert numbered("参考文献", *lines) == [[(1, entry(1)), (2, entry(2))]]


def test_a_line_of_the_contents_is_no_title():
    assert numbered("参考文献", "1 绪论", "正文[1]。", "2 方法") == []


@pytest.mark.slow
def test_any_text_gets_an_answer():
    rng = random.Random(25)
    pieces = [*"[]［］()^{}-~,，、 :p.1239a文\n", "文献", "[1]", "[2-3]", "¹", "页", CODE]
    for _ in range(3000):
        found = draft("".join(rng.choices(pieces, k=rng.randint(1, 25))))
        marks = sorted(use.mark for use in found.citations + found.doubtful)
        assert all(a.end <= b.start for a, b in pairwise(marks))
        assert all(problem.example for problem in found.findings())
