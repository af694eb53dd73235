"""Citations from readers that leave them as text, or make links of them."""

import json

import pytest
from support import BUNDLED, LIBRARY, Filtered, elements, run


@pytest.fixture
def plain(pandoc):
    def convert(source, reader="gfm"):
        told = "pandoc-gbt-keys-are-text"
        return Filtered(pandoc, source, "-f", reader, "--bibliography", LIBRARY, "-M", told)

    return convert


@pytest.mark.parametrize(
    "source",
    [
        "甲[@lin; @gu]，乙[@voss, 42]。",
        "see @lin [42], [-@gu, p. 3] and [see @voss; also @lin]",
        "x (@gu) @voss. 如@lin所述，[见@lin；@gu][@voss]",
        "[@lin]{.inline}[@gu]{.author}，[@gu, 3]{.footnote}，[@lin]{.literal}",
        "甲^[[@lin]]乙 ^[@gu]^ 丙[[@voss]]",
        r"甲\cite[p. 4]{lin, gu}，\citet{voss}",
        "[@lin](见下)，[@gu; @fig:a]，[@fig-b]",
        "[@lni]，[@lin; @gx]",
    ],
)
@pytest.mark.parametrize("reader", ["gfm", "html"])
def test_text_gives_what_markdown_does(plain, filtered, reader, source):
    result, expected = plain(source, reader), filtered(source)
    assert (result.lines, set(result.warnings)) == (expected.lines, set(expected.warnings))


@pytest.mark.parametrize(
    "source", ["ask @bob or a@lin", "x.org/@lin", "[@lin](https://x.org/lin)", "`[@lin]`", "@fig-a"]
)
def test_handles_and_addresses_stay(plain, source):
    result = plain(source)
    assert (result.tree["blocks"], result.warnings) == (json.loads(result.source)["blocks"], [])


@pytest.mark.parametrize("source", ["[见@zzz9]", "[see @zzz9, 4]", "如 @haldne 所述"])
def test_a_mistyped_key_that_stays_text_warns(plain, source):
    result = plain(source)
    assert result.lines == [source]
    assert "no library has this key" in result.warnings[0]


@pytest.mark.parametrize(
    "html",
    [
        "甲<sup>[@lin; @gu]</sup>",
        "<span>甲[</span><span lang=en>@</span><span>lin;</span> @gu]",
        '甲<a class="internal-link" href="@lin">@lin</a><a href="%40gu.md">@gu</a>',
    ],
)
def test_what_editors_wrap_a_citation_in(plain, html):
    assert plain(html, "html").lines[0] == "甲^[1-2]^"


@pytest.mark.parametrize(
    "place",
    [
        "::: {#refs}\n:::",
        '<div id="refs"></div>',
        r"\printbibliography[heading=none]",
        "六、参考文献",
    ],
)
def test_a_typed_place_for_the_list(plain, place):
    lines = plain(f"[@lin]\n\n{place}\n\n致谢").lines
    assert lines[-2].startswith("[1] 林望舒")
    assert lines[:-2] == ["^[1]^", *([place] if "六" in place else [])]


def test_wikilinks():
    source = "[[@lin]]，[[@gu|顾文]]，[[@voss, 42]]，[[笔记]]"
    reader = "markdown+wikilinks_title_after_pipe"
    result = Filtered(BUNDLED, source, "-f", reader, "--bibliography", LIBRARY)
    assert result.lines[0] == "^[1]^，顾文^[2]^，^[3]42^，笔记"


def test_r_markdown_keeps_only_true_mail_links(pandoc):
    source = "如@lin所述 [见@gu] 如@fig:a所示 王@lin.example.org"
    reader = "markdown+autolink_bare_uris"
    result = Filtered(pandoc, source, "-f", reader, "--bibliography", LIBRARY)
    assert result.lines[0].startswith("如林望舒^[1]^所述见^[2]^如@fig:a所示")
    targets = [link["c"][2][0] for link in elements(result.tree["blocks"][0], "Link")]
    assert targets == ["#ref-lin", "#ref-gu", "mailto:王@lin.example.org"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reader", "source", "cites"),
    [
        ("gfm", "[@lin]", True),
        ("html", "[@lin]", True),
        ("native", '[Para [Str "[@lin]"]]', True),
        ("markdown-citations", "[@lin]", True),
        ("markdown", r"[\@lin]", False),
        ("latex", "[@lin]", False),
        ("org", "@lin", False),
    ],
)
def test_the_bare_filter_knows_the_reader(pandoc, reader, source, cites):
    arguments = ["-f", reader, "--bibliography", LIBRARY, "-F", "pandoc-gbt", "-t", "plain"]
    assert ("水库调度" in run(pandoc, *arguments, given=source).stdout) == cites


def test_a_parsed_citation_shows_that_the_rest_was_escaped(plain):
    assert plain(r"[@gu] [\@lin]", "markdown").lines[0] == "^[1]^ [@lin]"
