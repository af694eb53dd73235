"""The catalogues agree with each other, and with the code that names their messages."""

import ast
import re
from functools import cache
from string import Template

import pytest
from support import ROOT

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import catalogue, sections
from pandoc_gbt.cli.commands import COMMANDS
from pandoc_gbt.settings.options import OPTIONS
from pandoc_gbt.settings.styles import SHIPPED
from pandoc_gbt.styles.gbt.elements.values import CONDITIONS, ELEMENTS

# The functions that take an id, with the arguments that they add themselves.
TAKERS = {
    **dict.fromkeys("Message Problem warn _warn _refuse _fault refusal error _error".split(), ()),
    "problem": ("setting",),
    "refuse": ("limit",),
    "gather": ("names",),
    "with_slip": ("example",),
    "about": ("example",),
    "counted": ("done", "count"),
}
ID = r"[a-z][a-z0-9-]*(?:\.[a-z0-9-]+)?"
# Ids that the code builds from a name.
BUILT = {
    *(f"{kind}.{name}" for name in COMMANDS for kind in ("summary", "help")),
    *(id for option in OPTIONS for id in (f"setting.{option.name}", f"group.{option.group}")),
    *(f"style.{name}" for name in SHIPPED),
    *(f"element.{name}" for name in ELEMENTS),
    *(f"condition.{name}" for name in CONDITIONS),
    *(f"styles.{system}" for system in ("numeric", "author-year", "note")),
    *(f"missing-{name}" for name in "author title year date place publisher journal".split()),
    *(f"missing-{name}" for name in "volume pages booktitle number url urldate".split()),
}


def names_in(text):
    found = list(Template.pattern.finditer(text))
    assert all(match["invalid"] is None for match in found), text
    return {match["named"] or match["braced"] for match in found} - {None}


@cache
def nodes():
    files = sorted((ROOT / "pandoc_gbt").rglob("*.py"))
    return [(p.name, n) for p in files for n in ast.walk(ast.parse(p.read_text(encoding="utf-8")))]


def calls():
    """Each call that spells its id out, with the names of the arguments that it gives."""
    for file, node in nodes():
        called = getattr(node, "func", None)
        name = getattr(called, "attr", None) or getattr(called, "id", None)
        # `terms.counted` words a number, and is another function.
        if name not in TAKERS or (name == "counted" and isinstance(called, ast.Attribute)):
            continue
        texts = [given.value for given in node.args if isinstance(given, ast.Constant)]
        if texts and re.fullmatch(ID, str(texts[0])):
            yield file, texts[0], {*TAKERS[name], *(keyword.arg for keyword in node.keywords)}


def test_each_message_exists_in_both_languages_with_the_same_arguments():
    english, chinese = catalogue("en"), catalogue("zh")
    assert list(english) == list(chinese)
    assert [id for id in english if names_in(english[id]) != names_in(chinese[id])] == []


def test_each_call_names_a_message_and_gives_its_arguments():
    english, faults = catalogue("en"), []
    for file, id, given in calls():
        needed = names_in(english.get(id, "$unknown_id"))
        needed |= names_in(english.get(f"{id}/remedy", ""))
        if needed - given:
            faults.append((file, id, needed - given))
    assert faults == []
    assert len(list(calls())) > 350


def test_each_problem_has_a_remedy_of_its_own_or_from_its_call():
    problems = {**sections("en")["warnings"], **sections("en")["errors"]}
    lacking = {id for id in problems if f"{id}/remedy" not in catalogue("en")}
    assert [id for _, id, given in calls() if id in lacking and "remedy" not in given] == []


def test_no_message_is_unused_and_none_that_is_built_is_missing():
    spelt = {node.value for _, node in nodes() if isinstance(node, ast.Constant)}
    own = {
        id for name, ids in sections("en").items() for id in ids if name not in ("codes", "system")
    }
    assert own - spelt - BUILT == set()
    assert BUILT - own == set()


def test_each_id_in_a_table_or_a_variable_has_a_message():
    english = catalogue("en")
    families = {id.partition(".")[0] for id in english if "." in id}
    spelt = {node.value for _, node in nodes() if isinstance(node, ast.Constant)}
    ids = {text for text in spelt if isinstance(text, str) and re.fullmatch(ID, text)}
    unknown = {id for id in ids if "." in id and id.partition(".")[0] in families} - english.keys()
    # These are a module and a part of a Word file.
    assert unknown == {"styles.gbt", "styles.xml"}


def test_each_warning_has_its_code_explained():
    codes = {id.partition(".")[0] for id in sections("en")["warnings"]}
    assert [id.removeprefix("code.") for id in sections("en")["codes"]] == sorted(codes)


@pytest.mark.parametrize("section", ["warnings", "errors", "remedies", "reasons", "codes"])
def test_the_chinese_is_translated(section):
    lines = (line for text in sections("zh")[section].values() for line in text.split("\n"))
    assert [line for line in lines if not (has_cjk(line) or re.fullmatch(r"\$\w+", line))] == []


def test_code_page_936_has_every_character_of_the_chinese():
    text = "".join(catalogue("zh").values())
    assert text.encode("cp936", "replace").decode("cp936") == text
