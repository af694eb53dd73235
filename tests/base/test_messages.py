"""The language of messages, and how problems of one cause become one warning."""

import plistlib
import sys

import pytest
from support import references

from pandoc_gbt import GbtError
from pandoc_gbt.base.characters import columns
from pandoc_gbt.base.console import wrapped
from pandoc_gbt.base.messages import Message, catalogue, language
from pandoc_gbt.base.messages.language import current_language, in_system_language
from pandoc_gbt.base.problems import Problem, one_for_each_cause

BOOK = "@book{lin, author={林望舒}, title={水库调度}, year=2020}"


@pytest.fixture
def system(monkeypatch):
    def set_up(platform="linux", **variables):
        for name in ("PANDOC_GBT_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
            monkeypatch.setenv(name, variables.get(name, ""))
        with monkeypatch.context() as patch, in_system_language():
            patch.setattr(sys, "platform", platform)
            return current_language()

    return set_up


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({}, "en"),
        ({"LANG": "zh_CN.UTF-8"}, "zh"),
        ({"LANG": "zh_TW.Big5"}, "zh"),
        ({"LANG": "ru_RU.UTF-8"}, "en"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_US.UTF-8", "LC_MESSAGES": "zh_CN.GBK"}, "zh"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "zh_CN:en"}, "zh"),
        ({"LANG": "zh_CN.UTF-8", "PANDOC_GBT_LANG": "en"}, "en"),
        ({"LANG": "en_US.UTF-8", "PANDOC_GBT_LANG": "zh-CN "}, "zh"),
        ({"LANG": "zh_CN.UTF-8", "PANDOC_GBT_LANG": "fr"}, "zh"),
    ],
)
def test_the_language_follows_the_system(system, variables, expected):
    assert system(**variables) == expected


def test_windows_decides_whatever_a_terminal_has_set(system, monkeypatch):
    monkeypatch.setattr(language, "_windows_is_chinese", lambda: True)
    assert system("win32", LANG="en_US.UTF-8") == "zh"
    assert system("win32", PANDOC_GBT_LANG="en") == "en"


def test_an_editor_on_a_mac_has_no_variables(system, monkeypatch, tmp_path):
    preferences = tmp_path / "Library" / "Preferences" / ".GlobalPreferences.plist"
    preferences.parent.mkdir(parents=True)
    preferences.write_bytes(plistlib.dumps({"AppleLanguages": ["zh-Hans-CN", "en"]}))
    for home in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(home, str(tmp_path))
    assert system("darwin") == "zh"


def test_the_api_stays_in_english_unless_it_is_asked(system, monkeypatch, tmp_path):
    assert system(LANG="zh_CN.UTF-8") == "zh"
    assert "no library has this key" in references(tmp_path, BOOK, keys=["x"]).warnings[0]
    monkeypatch.setenv("PANDOC_GBT_LANG", "zh")
    assert "文献库中没有这个引用键" in references(tmp_path, BOOK, keys=["x"]).warnings[0]
    with pytest.raises(GbtError, match=r"^error: `url` 不能是 `maybe`；"):
        references(tmp_path, BOOK, url="maybe")


def test_a_run_with_nothing_to_say_loads_no_catalogue(tmp_path):
    catalogue.cache_clear()
    assert references(tmp_path, BOOK, tidy=True).warnings == []
    assert catalogue.cache_info().currsize == 0


def test_what_the_user_typed_is_never_a_placeholder():
    assert "`$key {0} %s`" in str(Message("unknown-style", name="$key {0} %s"))


def missing(count):
    return [Problem("missing-image", "a.md", n, example=f"{n}.png") for n in range(1, count + 1)]


def test_a_few_places_are_all_named():
    [warning] = one_for_each_cause(missing(3))
    assert warning.describe().startswith("a.md:1: warning: the image `1.png` is not found")
    assert "(also a.md:2 `2.png`, a.md:3 `3.png`); check" in warning.describe()


def test_a_flood_gives_its_first_places_and_a_count():
    other = Problem("no-key", "refs.bib", 3)
    first, second = one_for_each_cause([*missing(539), other])
    assert "(539 in all, such as a.md:2 `2.png`, " in first.describe()
    assert ("a.md:5 " in first.describe(), "a.md:6 " in first.describe()) == (True, False)
    assert second == other
    assert one_for_each_cause([first, second]) == [first, second]


def test_other_causes_stay_apart():
    commands = [Problem("formula.command", example="x", command=name) for name in (r"\a", r"\b")]
    keys = [Problem("unknown-key", key=key) for key in "abcdefg"]
    assert one_for_each_cause(commands + keys) == commands + keys


def test_a_flood_of_keys_has_one_cause():
    [warning] = one_for_each_cause(Problem("unknown-key", key=f"k{n}") for n in range(200))
    assert "(200 in all, such as k1, k2, k3, k4)" in warning.describe()


def test_with_no_library_the_keys_have_one_cause():
    [warning] = one_for_each_cause(Problem("unknown-key.no-library", key=key) for key in "abc")
    assert warning.describe().startswith("warning: a: no library has this key (also b, c); ")


def test_chinese_is_wrapped_by_its_width_and_not_before_a_mark():
    lines = wrapped("著录项，" * 40 + " pandoc-gbt", indent=6).split("\n")
    assert all(columns(line) <= 78 and line[6] != "，" for line in lines)
    assert "".join(line[6:] for line in lines).replace(" ", "") == "著录项，" * 40 + "pandoc-gbt"
