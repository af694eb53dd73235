"""`typed-citations`: the typed list becomes a library, and the typed numbers its citations."""

import json
import random
import re

import pytest
from support import BUNDLED, Filtered, gbt, run, with_metadata

from pandoc_gbt.base.problems import GbtError

LIN = "林望舒. 水库调度[M]. 北京: 青岚出版社, 2020."
GU = "顾清和. 山洪预警[M]. 北京: 青岚出版社, 2016."
HAN = "韩亦川. 滑坡预测[M]. 北京: 青岚出版社, 2021."
LIST = f"\n\n# 参考文献\n\n[1] {LIN}\n\n[2] {GU}\n\n[3] {HAN}\n"
REORDERED = ["# 参考文献", f"[1] {HAN}", f"[2] {LIN}", f"[3] {GU}"]


@pytest.fixture
def typed(filtered):
    return lambda markdown, **settings: filtered(markdown, typed_citations=True, **settings)


def lines(result):
    return [" ".join(line.split()) for line in result.lines]


@pytest.mark.parametrize(
    "mark",
    [
        *"[3] ［3］ ^[3]^ ^\\[3\\]^ <sup>[3]</sup> [<sup>3</sup>] **[3]** [[3]] [^3]".split(),
        *("$^{[3]}$", r"${}^{\left[3\right]}$", r"\textsuperscript{[3]}", "^[3]"),
        *("[[3]](#r3)", "[3](#r3)", "[<sup>3</sup>](#r3)", '<sup><a href="#r3">[3]</a></sup>'),
        *(
            "<sup>[</sup><sup>3</sup><sup>]</sup>",
            "[[3]](https://example.org)",
            "[3](https://example.org)",
        ),
    ],
)
def test_forms_of_mark(typed, mark):
    result = typed(f"甲{mark}，乙[1-2]。{LIST}")
    assert (lines(result), result.warnings) == (["甲^[1]^，乙^[2-3]^。", *REORDERED], [])


def test_carets_in_a_row_raise_nothing_else(typed):
    result = typed(f"甲^[3]^，乙^[1][2]^，面积m^2^，丙^[3]42^，丁 ^[1]^ 戊。{LIST}")
    assert result.lines[0] == "甲^[1]^，乙^[2-3]^，面积m^2^，丙^[1]42^，丁^[2]^戊。"


@pytest.mark.parametrize(
    "entries",
    [
        f"1. {LIN}\n2. {GU}\n3. {HAN}",
        f"[1] {LIN}\n[2] {GU}\n[3] {HAN}",
        f"［1］{LIN}<br>［2］{GU}<br>［3］{HAN}",
        f"1.{LIN}\n2.{GU}\n3.{HAN}",
        f"- {LIN}\n- {GU}\n- {HAN}",
        f"- [1] {LIN}\n- [2] {GU}\n- [3] {HAN}",
        f"{LIN}\n{GU}\n{HAN}",
        f"> [1] {LIN}\n>\n> [2] {GU}\n>\n> [3] {HAN}",
        f"    [1] {LIN}\n    [2] {GU}\n    [3] {HAN}",
        f"**[1]** {LIN}\n\n[3] {HAN}\n\n[2] {GU}",
        f"| | |\n|-|-|\n| [1] | {LIN} |\n| [2] | {GU} |\n| [3] | {HAN} |",
        f'<div id="r1"></div>\n\n[1] {LIN}\n\n<span id="r2">[2] {GU}</span>\n\n[3] {HAN}',
        f"::: {{#refs}}\n[1] {LIN}\n\n[2] {GU}\n\n[3] {HAN}\n:::",
        f"[1] 林望舒. 水库调度[M]. 北京:\n青岚出版社, 2020.\n[2] {GU}\n[3] {HAN}",
    ],
)
def test_forms_of_list(typed, entries):
    result = typed(f"甲[3]，乙[1-2]。\n\n# 参考文献\n\n{entries}\n\n# 致谢\n\n谢谢。")
    assert lines(result) == ["甲^[1]^，乙^[2-3]^。", *REORDERED, "# 致谢", "谢谢。"]
    assert result.warnings == []


def test_carets_round_several_numbers(typed):
    result = typed(f"甲^[1, 3]^，乙^[1]、[2]^。丙^[3]^。{LIST}")
    assert result.lines[0] == "甲^[1-2]^，乙^[1,3]^。丙^[2]^。"


@pytest.mark.parametrize(
    "text", ["如图[1](#fig1)所示", "用<code>print(Data[1])</code>", "[绪论 [2](#绪论)](#绪论)"]
)
def test_other_numbers_stay(typed, text):
    result = typed(f"{text}\n\n甲[3][1-2]。{LIST}")
    assert ("^" in result.lines[0], result.warnings) == (False, [])


def test_a_mark_in_raw_tex_is_reported(typed):
    (warning,) = typed(f"甲[1-3]，\\textbf{{水库[1]}}。{LIST}").warnings
    assert "cannot be changed" in warning


def test_marks_in_the_paragraph_of_the_title_are_read(typed):
    result = typed(f"甲[2]，乙[1]。\n参考文献\n[1] {LIN}\n[2] {GU}")
    assert lines(result) == ["甲^[1]^，乙^[2]^。", "参考文献", f"[1] {GU}", f"[2] {LIN}"]


def test_the_filter_cannot_tell_which_footnote_a_typed_number_means(typed):
    result = typed(f"甲[^2]，乙[^1]，文献[1]。\n\n[^1]: {LIN}\n[^2]: {GU}")
    assert ["文献[1]" in warning for warning in result.warnings] == [True]


def test_a_title_that_is_no_heading_stays_with_what_follows_the_list(typed):
    result = typed(f"甲[2][1]。\n\n**参考文献**\n[1] {LIN}\n[2] {GU}\n\n注：未完。")
    assert lines(result)[1:] == ["**参考文献**", f"[1] {GU}", f"[2] {LIN}", "注：未完。"]


def test_marks_inside_other_elements_count_where_they_stand(typed):
    result = typed(f"**甲[3]**^[见文献[1]。]*乙[2]*，`a[1]`，$[1,2]$，[[1]]{{.literal}}。{LIST}")
    assert result.lines[0] == "**甲^[1]^**<note>见文献[2]。</note>*乙^[3]^*，a[1]，[1,2]，[1]。"


def test_keys_mix_with_typed_numbers(typed):
    result = typed(f"新的[@lin]，旧的[3][@gu]，[1-2]。{LIST}")
    assert result.lines[0] == "新的^[1]^，旧的^[2-3]^，^[4-5]^。"


def test_author_year_does_not_repeat_a_name(typed):
    result = typed(f"林望舒[1]指出，山洪很急[2,3]。{LIST}", style="author-year")
    assert result.lines[0] == "林望舒(2020)指出，山洪很急(顾清和, 2016; 韩亦川, 2021)。"


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("林望舒（2020）[1]说", "林望舒(2020)说"),
        ("很急（林望舒，2020）[1]。", "很急(林望舒, 2020)。"),
    ],
)
def test_author_year_does_not_repeat_a_year(typed, text, wanted):
    assert typed(text + LIST, style="author-year").lines[0] == wanted


def test_footnotes_that_are_references(typed):
    notes = f"[^1]: {LIN}\n[^2]: {GU}\n[^3]: 这是说明。"
    result = typed(f"甲[^2]，文献[^1]，丙[^2][^3]。\n\n# 参考文献\n\n{notes}")
    assert lines(result) == [
        *("甲^[1]^，文献[2]，丙^[1]^<note>这是说明。</note>。", "# 参考文献"),
        *(f"[1] {GU}", f"[2] {LIN}"),
    ]


def test_each_chapter_may_have_its_list(typed):
    chapter = "# 章\n\n甲[2]，乙[1]。\n\n## 参考文献\n\n[1] {}\n\n[2] {}\n\n"
    text = chapter.format(LIN, GU) + chapter.format(HAN, LIN)
    entries = [line for line in lines(typed(text, refsection="chapter")) if line[0] == "["]
    assert entries == [f"[1] {GU}", f"[2] {LIN}", f"[1] {LIN}", f"[2] {HAN}"]
    assert typed(text).warnings == []


def test_a_number_with_no_entry_never_passes_for_another_work(typed):
    result = typed(f"甲[4]，乙[2]，丙[1,9]。\n\n# 参考文献\n\n[1] {LIN}\n\n[4] {GU}")
    assert result.lines[0] == "甲^[1]^，乙[2]**?**，丙^[2]^[9]。"
    assert [re.search(r"cites (\[\d\])", said)[1] for said in result.warnings] == ["[2]", "[9]"]


def test_a_work_that_is_listed_twice_is_printed_once(typed):
    result = typed(f"甲[1]，乙[2]。\n\n# 参考文献\n\n[1] {LIN}\n\n[2] {LIN}")
    assert lines(result) == ["甲^[1]^，乙^[1]^。", "# 参考文献", f"[1] {LIN}"]
    assert "repeats entry [1]" in result.warnings[0]


@pytest.mark.parametrize("style", ["numeric", "author-year", "plain", "gost2008"])
def test_an_entry_that_is_not_understood_prints_as_typed(typed, style):
    odd = "某某网 *水库* 词条, 2019 访问, 见 H~2~O 一节"
    result = typed(f"甲[1][2]。\n\n# 参考文献\n\n[1] {LIN}\n\n[2] {odd}", style=style)
    assert any(re.fullmatch(rf"(\[\d\] )?{re.escape(odd)}", line) for line in lines(result))
    assert "printed as typed" in result.warnings[0]


def test_author_year_cites_such_an_entry_by_its_start(typed):
    entries = "[1] 顾清和. 山洪[M]. 韩亦川, 点校. 北京: 青岚出版社, 2016.\n\n[2] 某某网, 水库[词条]"
    result = typed(f"甲[1]，乙[2]。\n\n# 参考文献\n\n{entries}", style="author-year")
    assert result.lines[0] == "甲(顾清和, 2016)，乙(某某网, 无日期)。"


@pytest.mark.parametrize("second", [f"[1] {GU}", "[2] 同上, 12页."])
def test_a_list_that_cannot_be_reordered_is_an_error(typed, second):
    with pytest.raises(GbtError, match="the entry"):
        typed(f"甲[1]。\n\n# 参考文献\n\n[1] {LIN}\n\n{second}")


def test_without_the_setting_one_warning_names_it(filtered):
    text = f"甲[3]，乙[1][@lin]。{LIST}"
    (warning,) = filtered(text).warnings
    assert "typed-citations: true" in warning
    assert filtered(text).lines[0] == "甲[3]，乙[1]^[1]^。"
    assert filtered(text, typed_citations=False).warnings == []
    assert filtered(f"数组a[1][@lin]。{LIST}").warnings == []


def test_the_setting_without_a_list_warns(typed):
    assert "no typed list" in typed("甲[1]。").warnings[0]


def converted(folder, markdown, *arguments):
    (folder / "a.md").write_text(markdown, encoding="utf-8")
    settings = ("-M", "gbt-typed-citations=true", "-t", "plain", "--wrap=none")
    done = gbt("convert", "a.md", *settings, *arguments, "-o", "-", cwd=folder)
    return " ".join(done.stdout.split()), done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    "entries",
    [
        f"1. {LIN}\n2. {GU}\n4. {HAN}",
        f"2. {GU}\n4. {HAN}\n1. {LIN}",
        f"[1]: {LIN}\n[4]: {HAN}".replace(". ", ".").replace("京: ", "京:").replace(", ", ","),
        f"# 致谢\n\n见[^1]和[^4]。\n\n[^1]: {LIN}\n[^4]: {HAN}",
    ],
)
def test_convert_goes_by_the_numbers_that_were_typed(tmp_path, entries):
    text, _ = converted(tmp_path, f"文献[4]。\n\n# 参考文献\n\n{entries}\n")
    assert text.startswith("文献[1]。")
    assert f"[1] {HAN}" in text


@pytest.mark.slow
def test_convert_keeps_chinese_lines_apart(tmp_path):
    entries = "\n".join(
        entry.replace("2020.", "2020。").replace("2016.", "2016。") for entry in (LIN, GU)
    )
    text, _ = converted(tmp_path, f"文献[2]\n和[1]。\n\n# 参考文献\n\n{entries}\n")
    assert text.endswith(f"[1] {GU} [2] {LIN}")


@pytest.mark.slow
def test_convert_lists_a_definition_that_is_never_cited(tmp_path):
    text, said = converted(tmp_path, f"文献[^2]。\n\n# 参考文献\n\n[^1]: {LIN}\n[^2]: {GU}\n")
    assert text.endswith(f"[1] {GU} [2] {LIN}")
    assert [line.split(": ")[1] for line in said.splitlines()] == ["a.md:5"]


@pytest.mark.slow
def test_a_record_that_was_imported_and_corrected_is_used(tmp_path):
    (tmp_path / "a.md").write_text(f"文献[1-3]。{LIST}", encoding="utf-8")
    library = gbt("import", "a.md", cwd=tmp_path).stdout.replace("北京", "南京")
    (tmp_path / "a.bib").write_text(library, encoding="utf-8")
    text, _ = converted(tmp_path, f"文献[1-3][@顾清和2016山洪预警]。{LIST}")
    assert (text.count("南京"), text.count("北京")) == (3, 0)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["a.md", "a.docx"])
def test_check(tmp_path, name):
    text = f"甲[3]，乙[1]。\n\n丙[9]。{LIST}\n[4] {LIN}\n\n[5] 苏若岩. 河流[M]. 2001.\n\n丁[4,5]。"
    (tmp_path / "a.md").write_text(text, encoding="utf-8")
    run(BUNDLED, "a.md", "-o", "a.docx", cwd=tmp_path)
    done = gbt("check", name, "--json", cwd=tmp_path)
    found = {(problem["code"], problem["line"]) for problem in json.loads(done.stdout)}
    codes = ["typed-order", "typed-missing", "uncited", "duplicate-work", "missing-publisher"]
    places = [1, 3, 9, 13, 15] if name == "a.md" else [1, 2, 5, 7, 8]
    assert done.returncode == 1
    assert found >= set(zip(codes, places, strict=True))


def random_draft(rng):
    """Give its text, and the works that each sentence cites."""
    count = rng.randint(2, 15)
    forms = ["[{}]", "［{}］", "<sup>[{}]</sup>", "^\\[{}\\]^", "$^{{[{}]}}$", "[[{}]](#r)"]
    sentences, cited = [], []
    for _ in range(rng.randint(1, 12)):
        first = rng.randint(1, count - 1)
        last = rng.randint(first + 1, count)
        inside, works = rng.choice(
            [
                (first, {first}),
                (f"{last},{first}", {first, last}),
                (f"{first}-{last}", {*range(first, last + 1)}),
            ]
        )
        noise = rng.choice(["", "`a[1]`", "x[2]的", "在[0,1]之间的", "**粗**"])
        sentences.append(f"{noise}山洪{rng.choice(forms).format(inside)}。")
        cited.append(works)
    label = rng.choice(["[{}] ", "{}. ", "［{}］"])
    entries = (
        f"{label.format(n)}林望舒. 题{n}名[M]. 北京: 青岚出版社, 2020." for n in range(1, count + 1)
    )
    return "\n\n".join([*sentences, "# 参考文献", rng.choice(["\n", "\n\n"]).join(entries)]), cited


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(40))
def test_a_mark_never_ends_up_on_another_work(seed):
    text, cited = random_draft(random.Random(seed))
    settings = {"typed-citations": True, "compress": False}
    result = Filtered(BUNDLED, with_metadata(text, settings, None))
    works = dict(re.findall(r"\[(\d+)\] 林望舒. 题(\d+)名", result.text.replace("\u2002", " ")))
    marks = re.findall(r"山洪\^\[([\d,]+)\]\^", result.text)
    assert [{int(works[n]) for n in mark.split(",")} for mark in marks] == cited
    in_order = list(dict.fromkeys(int(n) for mark in marks for n in mark.split(",")))
    assert in_order == list(range(1, len(in_order) + 1))
    printed = "\n\n".join(result.lines).replace("^[", "^\\[").replace("]^", "\\]^")
    assert Filtered(BUNDLED, with_metadata(printed, settings, None)).lines == result.lines
