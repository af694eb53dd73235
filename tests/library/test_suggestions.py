"""The key that is offered for one that no library has."""

import pytest
from support import references

from pandoc_gbt.base.suggestions import Spellings

KEYS = """
    Song2019 zhang2018flood lin2020 miller2015 Smith2019 Anderson2011 wangFloodRouting2021
    Clark1999 zhangxy2017 欧阳明华2020 MacKay2003 ref12 韩亦川2021滑坡位移 张三2020 2019ApJ...870
""".split()


def offered(tmp_path, typed):
    bib = "".join(f"@misc{{{key}, title={{T}}}}\n" for key in KEYS)
    [warning] = references(tmp_path, bib, keys=[typed]).warnings
    return warning.partition("did you mean @")[2].removesuffix("?")


@pytest.mark.parametrize(
    "typed",
    """
    Dong2019 Sun2019 zhan2018flood chang2018flood ling2020 liu2020 muller2015 Smyth2019
    Andersen2011 Clarke1999 zhangxm2017 zhangx2017 欧阳明辉2020
    Henderson2011 yangFloodRouting2021 MacKie2003 韩亦山2021滑坡位移 张山2020 李四2020 nobody
    """.split(),
)
def test_another_author_is_never_offered(tmp_path, typed):
    assert offered(tmp_path, typed) == ""


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("song2019", "Song2019"),
        ("Song_2019", "Song2019"),
        ("Song2091", "Song2019"),
        ("Sogn2019", "Song2019"),
        ("zhnag2018flood", "zhang2018flood"),
        ("zhang2018", "zhang2018flood"),
        ("lin2021", "lin2020"),
        ("linn2020", "lin2020"),
        ("miler2015", "miller2015"),
        ("Smiht2019", "Smith2019"),
        ("Andersom2011", "Anderson2011"),
        ("wangFloodRoute2021", "wangFloodRouting2021"),
        ("rfe12", "ref12"),
        ("韩亦川2021", "韩亦川2021滑坡位移"),
        ("韩亦川2012滑坡位移", "韩亦川2021滑坡位移"),
        ("2019ApJ...871", "2019ApJ...870"),
    ],
)
def test_a_slip_is_mended(tmp_path, typed, meant):
    assert offered(tmp_path, typed) == meant


def test_a_guess_compares_few_names_however_many_there_are():
    compared = []
    spellings = Spellings(f"wang{n}flood" for n in range(20_000))
    assert (
        spellings.nearest("wang777flod", lambda name: compared.append(name) or True)
        == "wang777flood"
    )
    assert len(compared) < 10
