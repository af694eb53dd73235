"""Choose among the fonts that a machine has."""

from __future__ import annotations

import shutil
import subprocess
from collections.abc import Collection
from typing import NamedTuple

from pandoc_gbt.base.problems import GbtError, Problem

# Each has Cyrillic too, which TeX's default font lacks.
_LATIN = ("Times New Roman", "Liberation Serif", "Noto Serif", "Libertinus Serif", "DejaVu Serif")
_SONG = (
    *("SimSun", "Songti SC", "Noto Serif CJK SC", "Noto Serif SC", "Source Han Serif SC"),
    *("FandolSong", "AR PL UMing CN", "AR PL SungtiL GB"),
)
_HEI = (
    *("SimHei", "Heiti SC", "Noto Sans CJK SC", "Noto Sans SC", "Source Han Sans SC"),
    *("Microsoft YaHei", "PingFang SC", "FandolHei", "WenQuanYi Micro Hei", "WenQuanYi Zen Hei"),
)


class Fonts(NamedTuple):
    """Family names; empty where none was found."""

    latin: str
    song: str
    hei: str


def choose(installed: Collection[str]) -> Fonts:
    latin, song, hei = (
        next((name for name in names if name in installed), "") for names in (_LATIN, _SONG, _HEI)
    )
    return Fonts(latin, song or hei, hei or song)


def listed_by(*command: str) -> set[str]:
    """The families that a program such as fc-list prints."""
    if not shutil.which(command[0]):
        return set()
    output = subprocess.run(command, capture_output=True, check=False).stdout
    return {
        name.strip() for name in output.decode("utf-8", "replace").replace(",", "\n").split("\n")
    }


def no_chinese_font() -> GbtError:
    return GbtError(Problem("no-font"))
