from types import SimpleNamespace

import pytest
from csl_support import TITLE, item, layout, library_file, listed, style_file

from pandoc_gbt import GbtError, format_references
from pandoc_gbt.library.files import user_folders

CITATION = f"<citation>{layout(TITLE)}</citation>"


def run(folder, style, **settings):
    library = library_file(folder, [item("a", "Doe, J.", year=2000)])
    return format_references(library, style=style, settings=settings)


def calling(name):
    return f"<citation><layout><text macro='{name}'/></layout></citation>"


def chain(length, calls):
    call = "<text macro='m{}'/>"
    macros = (f"<macro name='m{n}'>{call.format(n + 1) * calls}</macro>" for n in range(length))
    return f"{''.join(macros)}<macro name='m{length}'>{TITLE}</macro>{calling('m0')}"


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("<citation>", r"own.csl:2: error: this is not valid XML \(mismatched tag"),
        ("", "has no <citation>"),
        (f"<macro name='title'>{TITLE}</macro>{calling('titel')}", "csl:2: .*did you mean `title`"),
        (f"<macro name='a'><text macro='a'/></macro>{calling('a')}", "`a` calls itself"),
        (
            "<macro name='a'><text macro='b'/></macro><macro name='b'><text macro='a'/></macro>"
            + calling("a"),
            "calls itself",
        ),
        (chain(30, 2), "expand too far"),
        (chain(2000, 1), "expand too deeply"),
        ("<group>" * 5000, "nested more than"),
        (f"<citation et-al-min='few'>{layout(TITLE)}</citation>", "`et-al-min` cannot be `few`"),
        (f"<citation name-delimiter='{'x' * 2000}'/>", "attribute is longer"),
        (f"<locale><terms><term>{'x' * 2000}</term></terms></locale>{CITATION}", "too long"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_style_is_refused(tmp_path, body, said):
    with pytest.raises(GbtError, match=said):
        run(tmp_path, style_file(tmp_path, body))


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ('<!DOCTYPE s [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><style>&b;</style>', "XML entity"),
        ("<html><body/></html>", "not a CSL <style>"),
        ("", "not valid XML"),
    ],
)
def test_what_is_no_style(tmp_path, source, said):
    (tmp_path / "x.csl").write_text(source, encoding="utf-8")
    with pytest.raises(GbtError, match=said):
        run(tmp_path, str(tmp_path / "x.csl"))


def test_the_deepest_style_runs(tmp_path):
    assert run(tmp_path, style_file(tmp_path, chain(55, 1))).references[0].text == "a"


def test_what_is_ignored_warns_once(tmp_path):
    odd = '<text variable="title" glow="1"/><text value="" glow="2"/><spin macro="a"/><spin/>'
    branch = '<choose><if type="map"><text macro="gone"/></if></choose>'
    body = f"<macro name='a'>{odd}{branch}</macro>{calling('a')}"
    result = run(tmp_path, style_file(tmp_path, body), end_dot=False)
    assert result.references[0].text == "a"
    wanted = ("`glow` on <text>", "<spin>", "no macro `gone`", "`end-dot` has no effect")
    assert len(result.warnings) == len(wanted)
    assert all(words in warning for words, warning in zip(wanted, result.warnings, strict=True))


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE", "APPDATA"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    return tmp_path


@pytest.mark.parametrize(
    ("platform", "folder"),
    [("linux", "Zotero/styles"), ("linux", ".local/share/pandoc/csl"), ("win32", "pandoc/csl")],
)
def test_style_folders(home, monkeypatch, platform, folder):
    monkeypatch.setattr(user_folders, "sys", SimpleNamespace(platform=platform))
    (home / folder).mkdir(parents=True)
    style_file(home / folder, CITATION, name="某大学.csl")
    assert run(home, "某大学.csl").references[0].text == "a"


def test_a_dependent_style_gives_its_parent_a_locale(home):
    link = '<info><link rel="independent-parent" href="https://example.org/styles/elder"/></info>'
    child = style_file(home, link, 'default-locale="de-DE"')
    with pytest.raises(GbtError, match=r"its parent, elder\.csl, which was not found"):
        run(home, child)
    (hidden := home / "Zotero/styles/hidden").mkdir(parents=True)
    style_file(hidden, "<citation><layout><text term='and'/></layout></citation>", name="elder.csl")
    assert run(home, child).references[0].text == "und"


def test_own_terms_by_dialect_then_language_then_any(tmp_path):
    def words(language, *names):
        terms = "".join(f'<term name="{name}">{language or "any"}</term>' for name in names)
        return f'<locale xml:lang="{language}"><terms>{terms}</terms></locale>'

    head = words("en-GB", "at") + words("en", "at", "by") + words("", "at", "by", "in")
    terms = "".join(f'<text term="{t}" form="short"/>' for t in ("at", "by", "in", "no date"))
    content = f'<group delimiter=" ">{terms}</group>'
    texts = listed(tmp_path, content, [item("a")], 'default-locale="en-GB"', head)
    assert texts == ["en-GB en any n.d."]
