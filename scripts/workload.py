"""Write a seeded, invented manuscript and library for timing: workload.py SIZE DIR."""

import random
import sys
from pathlib import Path

# size: (paragraphs, works cited, works in the library)
SIZES = {
    "paper": (60, 40, 60),
    "thesis": (900, 300, 400),
    "library": (900, 300, 10_000),
    "book": (9_000, 3_000, 4_000),
}
FAMILY = "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗高曾单"
GIVEN = "伟芳娜敏静丽强磊军洋勇艳杰娟涛明超秀霞平刚"
TERMS = "模型 算法 结构 分析 网络 系统 优化 实验 数据 理论 评价 方法 机制 影响 区域 发展".split()
WORDS = "adaptive sparse network model theory of analysis in robust learning field data".split()
SURNAMES = "Smith Müller García Okafor Rossi Novak Dubois Larsen Tanaka Brown Ivanov".split()
FORENAMES = "Anna Peter Jean-Luc Maria Tom Ingrid Luis Grace".split()


def chinese(rng: random.Random, terms: int) -> str:
    return "".join(rng.choices(TERMS, k=terms))


def english(rng: random.Random, words: int) -> str:
    return " ".join(rng.choices(WORDS, k=words)).title()


def entry(rng: random.Random, number: int) -> str:
    is_chinese = rng.random() < 0.5
    phrase = chinese if is_chinese else english
    names = [
        rng.choice(FAMILY) + "".join(rng.choices(GIVEN, k=2))
        if is_chinese
        else f"{rng.choice(SURNAMES)}, {rng.choice(FORENAMES)}"
        for _ in range(rng.randint(1, 6))
    ]
    page = rng.randint(1, 900)
    fields = {
        "author": " and ".join(names),
        "title": phrase(rng, 7) + ("" if is_chinese else " with {MRI}"),
        "year": str(rng.randint(1980, 2026)),
        "pages": f"{page}--{page + rng.randint(2, 20)}",
        "abstract": phrase(rng, 60),
    }
    kind = rng.choices(["article", "book", "inproceedings"], [6, 2, 2])[0]
    if kind == "article":
        fields |= {
            "journal": phrase(rng, 3),
            "volume": str(rng.randint(1, 80)),
            "number": str(rng.randint(1, 12)),
            "doi": f"10.5555/w.{number}",
        }
    else:
        fields |= {"address": "北京" if is_chinese else "London", "publisher": phrase(rng, 2)}
    if kind == "inproceedings":
        fields["booktitle"] = phrase(rng, 5)
    body = ",\n".join(f"  {name} = {{{value}}}" for name, value in fields.items())
    return f"@{kind}{{w{number},\n{body}\n}}\n"


def table_and_equation(number: int) -> str:
    return (
        f"结果见[@tbl:t{number}]和[@eq:e{number}]。\n\n"
        f"| 模型 | 误差 |\n|-|-|\n| 甲 | {number} |\n\n: 误差 {{#tbl:t{number}}}\n\n"
        f"$$y = {number} x$$ {{#eq:e{number}}}"
    )


def manuscript(rng: random.Random, paragraphs: int, keys: list[str], labelled: bool) -> str:
    uncited = list(keys)
    blocks = ["---\nbibliography: refs.bib\n---"]
    for number in range(paragraphs):
        if number % 30 == 0:
            blocks.append(f"# 第{number // 30 + 1}节 {chinese(rng, 3)}")
        text = f"{chinese(rng, 30)}，**{chinese(rng, 2)}** {english(rng, 12)}"
        text += f" $x_{number}$ {chinese(rng, 20)}"
        if number % 3 == 0:
            cited = [uncited.pop() if uncited else rng.choice(keys) for _ in range(3)]
            text += "[" + "; ".join(f"@{key}" for key in dict.fromkeys(cited)) + "]"
        elif number % 9 == 1:
            text += f"[@{rng.choice(keys)}, p. {rng.randint(1, 99)}]"
        blocks.append(text + "。")
        if labelled and number % 15 == 7:
            blocks.append(table_and_equation(number))
    return "\n\n".join(blocks) + "\n"


def typed_entry(rng: random.Random) -> str:
    year, page = rng.randint(1980, 2026), rng.randint(1, 900)
    numbering = f"{year},{rng.randint(1, 80)}({rng.randint(1, 12):02}):{page}-{page + 9}."
    if rng.random() < 0.5:
        names = ",".join(rng.choice(FAMILY) + rng.choice(GIVEN) for _ in range(rng.randint(1, 3)))
        source = rng.choice([f"[J].{chinese(rng, 2)}学报,{numbering}", f"[D].江岚大学,{year}."])
        return f"{names}.{chinese(rng, 7)}{source}"
    names = ", ".join(f"{rng.choice(SURNAMES)} {rng.choice(FORENAMES)[0]}" for _ in range(3))
    return f"{names}. {english(rng, 7)}[J]. {english(rng, 2)} Letters, {numbering}"


def typed_draft(entries: int) -> str:
    """A thesis with three paragraphs for each entry. Its numbers are typed, and out of order."""
    rng = random.Random(7714)
    blocks = []
    for number in rng.sample(range(1, entries + 1), entries):
        mark = rng.choice([f"[{number}]", f"[{max(number - 2, 1)}-{max(number, 2)}]"])
        for ending in (mark, "", ""):
            blocks.append(f"{chinese(rng, 30)}，{english(rng, 12)} {chinese(rng, 20)}{ending}。")
    listed = (f"[{number}] {typed_entry(rng)}" for number in range(1, entries + 1))
    return "\n\n".join([*blocks, "# 参考文献", *listed]) + "\n"


def write(size: str, folder: Path, labelled: bool = False) -> None:
    """`labelled` adds tables and equations, with references to them."""
    paragraphs, cited, works = SIZES[size]
    rng = random.Random(7714)
    folder.mkdir(parents=True, exist_ok=True)
    library = "\n".join(entry(rng, number) for number in range(works))
    keys = [f"w{number}" for number in rng.sample(range(works), cited)]
    (folder / "refs.bib").write_text(library, encoding="utf-8")
    (folder / "doc.md").write_text(manuscript(rng, paragraphs, keys, labelled), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in SIZES:
        sys.exit(f"usage: workload.py {{{'|'.join(SIZES)}}} DIR")
    write(sys.argv[1], Path(sys.argv[2]))
