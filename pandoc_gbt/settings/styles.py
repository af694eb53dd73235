"""The names of styles, and what each stands for."""

from __future__ import annotations

import os
from typing import NamedTuple

DEFAULT_STYLE = "gbt7714-2015-numeric"
HOUSE_FOLDER = os.path.join(os.path.dirname(__file__), "house")
_SYSTEMS = {
    "numeric": "numeric",
    "numerical": "numeric",
    "author-year": "author-year",
    "authoryear": "author-year",
    "note": "note",
}


class StyleName(NamedTuple):
    # The name without aliases, or the path of a .bst or .csl.
    name: str
    # gbt, bibtex, gost, bst or csl
    family: str
    # numeric, author-year or note
    system: str = "numeric"
    edition: str = ""
    # GOST's suffix letters.
    variant: str = ""

    @property
    def tags(self) -> frozenset[str]:
        """What the defaults of settings may depend on."""
        if self.family == "gbt":
            return frozenset({self.edition, self.system})
        return frozenset({"bibtex" if self.family == "bst" else self.family, self.system})


def _built_in() -> dict[str, StyleName]:
    styles = {}
    for edition in ("2025", "2015", "2005"):
        for spelling, system in _SYSTEMS.items():
            style = StyleName(f"gbt7714-{edition}-{system}", "gbt", system, edition)
            styles[f"gbt7714-{edition}-{spelling}"] = style
            if edition == "2015":
                styles[spelling] = styles[f"gbt7714-{spelling}"] = style
        styles[f"gb7714-{edition}"] = styles[f"gbt7714-{edition}-numeric"]
        styles[f"gb7714-{edition}ay"] = styles[f"gbt7714-{edition}-author-year"]
    for name in ("plain", "unsrt", "alpha", "abbrv"):
        styles[name] = StyleName(name, "bibtex")
    for edition in ("2008", "2003", "780"):
        for variant in ("", "s", "l", "ls", "n", "ns", "ln", "lns"):
            name, system = f"gost{edition}{variant}", "author-year" if "n" in variant else "numeric"
            styles[name] = styles[f"u{name}"] = StyleName(name, "gost", system, edition, variant)
    return styles


BUILT_IN = _built_in()


# The house styles that come with the product: the name of each file, and its Chinese name.
SHIPPED = {
    "tsinghua-numeric": "清华大学（顺序编码）",
    "tsinghua-author-year": "清华大学（著者-出版年）",
    "pku-numeric": "北京大学（顺序编码）",
    "ucas-author-year": "中国科学院大学（著者-出版年）",
    "sjtu": "上海交通大学",
    "buaa": "北京航空航天大学",
    "seu": "东南大学",
    "tongji": "同济大学",
    "sysu": "中山大学",
    "sdu-numeric": "山东大学（顺序编码）",
    "hust-science": "华中科技大学（理工科）",
    "tju-numeric": "天津大学（顺序编码）",
    "xidian": "西安电子科技大学",
    "chinese-journal-of-computers": "计算机学报",
    "management-world": "管理世界",
    "social-sciences-in-china": "中国社会科学",
    "thuthesis-numeric": "",
    "ustcthesis-numeric": "",
}


def shipped_path(name: str) -> str | None:
    """The file of a shipped house style, by either name. Brackets may have either width."""
    wanted = name.lower().replace(" ", "").replace("(", "（").replace(")", "）")
    stems = (stem for stem, chinese in SHIPPED.items() if wanted and wanted in (stem, chinese))
    return next((os.path.join(HOUSE_FOLDER, f"{stem}.yaml") for stem in stems), None)
