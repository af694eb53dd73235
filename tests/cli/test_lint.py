"""What `check` finds, and what it leaves in peace."""

import json

import pytest
from support import gbt

from pandoc_gbt.base.problems import Report
from pandoc_gbt.citing.formatter import Formatter
from pandoc_gbt.cli.lint.library import lint
from pandoc_gbt.settings.given import GivenSetting
from pandoc_gbt.settings.resolve import resolve

ARTICLE = "author={林望舒}, title={甲}, journal={学报}, year=2020, volume=1"
BOOK = "author={Voss, Carl}, year=2020, address={Oslo}, publisher={Fernhill}"


@pytest.fixture
def findings(tmp_path):
    def of(bib, **settings):
        path, report = tmp_path / "refs.bib", Report(thorough=True)
        path.write_text(bib, encoding="utf-8")
        given = [GivenSetting(*item) for item in settings.items()]
        lint(Formatter([str(path)], resolve(given, report), report), ["*"])
        return report.problems

    return of


def articles(*fields):
    return "\n".join(
        f"@article{{k{n}, author={{A Voss}}, title={{T{n}}}, year=2020, volume=1, pages=1, {more}}}"
        for n, more in enumerate(fields)
    )


@pytest.mark.parametrize(
    ("entry", "codes"),
    [
        ("@book{k, title={甲}, year=2020}", {"missing-place", "missing-publisher"}),
        (f"@article{{k, {ARTICLE}}}", {"missing-pages"}),
        ("@online{k, title={甲}, url={https://example.org}}", {"missing-urldate"}),
        ("@patent{k, title={甲}, year=2020}", {"missing-author", "missing-number", "missing-date"}),
        (f"@article{{k, {ARTICLE}, pages={{50--45}}, doi={{10/x}}}}", {"bad-pages", "bad-doi"}),
        (f"@article{{k, {ARTICLE}, pages=1, date={{2016-14-01}}}}", {"bad-date"}),
        (
            f"@article{{k, {ARTICLE}, pages=1，translator={{Ann1 Voss}}}}",
            {"bad-comma", "suspicious-name"},
        ),
        (f"@article{{k, {ARTICLE}, pages={{7:1--7:12}}, numbre=2}}", {"misspelt-field"}),
        (f"@article{{k, {ARTICLE}, pages=1, url={{<Go to ISI>://WOS:1}}}}", {"bad-url"}),
        (f"@book{{k, title={{Fate of As Under Rice}}, {BOOK}}}", {"lost-capital"}),
        ("book{k, title={甲}}\n@string{a = {b}}", {"skipped-entry"}),
        (f"@book{{j, title={{X}}, {BOOK}}} @book{{k, title={{X}}, {BOOK}}}", {"duplicate-work"}),
        (f"@book{{k, title={{Floods With Floodline}}, {BOOK}}}", {"lost-capital"}),
    ],
)
def test_findings(findings, entry, codes):
    found = findings(entry)
    assert {problem.code for problem in found} == codes
    assert all((problem.line, problem.key) == (1, "k") and problem.remedy for problem in found)


@pytest.mark.parametrize(
    "entry",
    [
        f"@article{{k, {ARTICLE}, number={{03}}, pages={{45-50+62}}, date={{2020/3/9}}}}",
        f"@article{{k, {ARTICLE}, pages={{129-36}}, doi={{https://doi.org/10.1234/a}}}}",
        f"@book{{k, title={{Raman Spectra of Nanostructured Oxidoreductases}}, {BOOK}}}",
        articles("journal={J. Rivers}", "journal={J Rivers}").replace("A Voss", "林望舒,顾清和"),
        articles("journal={Rivers}").replace("A Voss", "WANG, Y. and WANG, Y. and E, Weinan"),
        f"@article{{k, {ARTICLE}, pages={{816-21; discussion 821-2}}}}",
        f"@article{{k, {ARTICLE}, pages={{1234-45.e6}}}}",
        articles("journal={Mol. Cell}", "journal={Molecules and Cells}"),
        articles("journal={J. Riv.}", "journal={Journal of Rivers}", "journal={Journal of Rivets}"),
        articles(
            "journal={J. Riv.}, issn={1111-1111}", "journal={Journal of Rivers}, issn={2222-2222}"
        ),
        articles("journal={River Review}", "journal={River Reviews}"),
    ],
)
def test_what_prints_correctly_is_not_flagged(findings, entry):
    assert findings(entry) == []


def test_the_edition_decides(findings):
    standard = "@standard{k, title={钢板}, number={GB 1—2020}}"
    assert "missing-place" in {problem.code for problem in findings(standard)}
    assert findings(standard, style="gbt7714-2025-numeric") == []


def test_printed_works_with_a_url_are_one_finding(findings):
    bib = articles(*["journal={Rivers}, url={https://example.org}"] * 3)
    [problem] = findings(bib)
    assert problem.code == "missing-urldate"
    assert len(problem.others) == 2 and "(also " in problem.describe()
    assert "`url: false`" in str(problem.remedy)
    assert findings(bib, url=False) == []


def test_a_journal_spelt_two_ways(findings):
    bib = articles(*["journal={Journal of Rivers}"] * 2, "journal={J. Riv.}")
    spelt = [problem for problem in findings(bib) if problem.code == "journal-spelling"]
    what = "`J Riv` may be short for `Journal of Rivers` in @k0"
    assert [(p.key, str(p.what)) for p in spelt] == [("k2", what)]
    bib = articles("journal={Journal of Rivers}", "journal={Journal of rivers}")
    assert {problem.code for problem in findings(bib)} == {"journal-spelling", "tidy-change"}
    assert {problem.code for problem in findings(bib, tidy=True)} == {"tidy-change"}


@pytest.mark.parametrize(("tidy", "verb"), [(True, "made"), (False, "would make")])
def test_the_changes_of_tidy(findings, tidy, verb):
    thesis = "@phdthesis{k, author={林望舒}, title={甲}, school={河海大学}, year=2020}"
    [change] = (str(p.what) for p in findings(thesis, tidy=tidy) if p.code == "tidy-change")
    assert f"{verb} this change: `address` gets `南京`" in change


def test_the_labels_of_a_manuscript_are_checked():
    done = gbt("check", "-", "--json", given="![甲](a.png){#fig:a}\n\n见 @fig:b 。\n")
    assert {"unknown-label", "unmentioned-label"} <= {f["code"] for f in json.loads(done.stdout)}


def test_a_change_of_braces_is_shown_as_printed(findings):
    bib = f"@book{{k, title={{Mixing in {{Small}} {{Lakes}}}}, {BOOK}}}"
    [change] = findings(bib)
    assert "to `Mixing in small lakes`" in str(change.what)
    assert findings(bib, sentence_case=False) == []


def test_preprints_with_our_url_are_one_finding(findings):
    bib = articles(*(f"journal={{arXiv preprint arXiv:2101.0000{n}}}" for n in range(3)))
    [problem] = findings(bib)
    assert (problem.code, len(problem.others)) == ("missing-urldate", 2)
    assert "(also " in problem.describe()


def test_a_change_that_was_made_does_not_fail_the_check():
    thesis = "@phdthesis{k, author={林望舒}, title={甲}, school={河海大学}, year=2020}"
    done = gbt("check", "-", "--set", "tidy=true", given=thesis)
    assert (done.returncode, "tidy-change" in done.stdout) == (0, True)


def test_the_older_name_of_a_code_is_still_ignored(tmp_path):
    (tmp_path / "a.bib").write_text("@book{a, title={FLOODS IN THE ALPS}}", encoding="utf-8")
    said = [
        gbt("check", "a.bib", *more, cwd=tmp_path).stdout
        for more in ([], ["--ignore=tidied-value"])
    ]
    assert ["[tidy-change]" in text for text in said] == [True, False]
