"""Sentence case, and the names that it spares."""

import pytest
from support import references

from pandoc_gbt import format_references


@pytest.fixture
def cased(entry):
    def title_of(title, more="", **settings):
        return entry("book", f"title={{{title}}}, {more}", **settings).removesuffix("[M].")

    return title_of


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("The Use of DNA, pH and CO2 in {Lake Tarn}", "The use of DNA, pH and CO2 in Lake Tarn"),
        ("Vitamin A: A X-Ray Study of Cu in China", "Vitamin A: a X-ray study of Cu in China"),
        (r"On {\'E}lite Models and Co$_3$O$_4$", "On élite models and Co3O4"),
        (
            "Films of Co-Doped ZnO for As Removal by He Ions",
            "Films of Co-doped ZnO for As removal by He ions",
        ),
        (
            "N and S Co-Doped Carbon As Anode In Alloys",
            "N and S co-doped carbon as anode in alloys",
        ),
        ("A Ka-Band Radar With U-Net and SE-Net", "A Ka-band radar with U-Net and SE-Net"),
        ("Why Now? The Long View", "Why now? The long view"),
        ("Small Basins: {A} Survey", "Small basins: a survey"),
        ("Small basins: Evidence from Peru", "Small basins: evidence from Peru"),
        ("Small basins: Xinjiang and beyond", "Small basins: Xinjiang and beyond"),
        ("Small basins: {Evidence} from Peru", "Small basins: Evidence from Peru"),
    ],
)
def test_marks_and_symbols(cased, typed, printed):
    assert cased(typed) == printed


@pytest.mark.parametrize(
    "title",
    [
        "Long-term Monte Carlo runs, June 5",
        "Raman spectra of Schottky barriers by Newton’s method",
        "Green’s functions for green roofs and the farmer’s market",
        "Floods of the Tarim River Basin and Lake Victoria in southern Xinjiang",
        "Arctic sea ice, the Indian Ocean and an Indian city",
        "Soils of Xiaojiagou Village near Xi’an, North China",
        "Growth of Escherichia coli, E. coli and Zea mays in situ",
        "On the Zorvik inequality and the Halden-Fourier transform",
        "Phosphorylation of mitochondrial oxidoreductases in hepatocytes",
        "Lie groups and the Black-Scholes model with a Dirac delta",
        "Trade under the Belt and Road Initiative after World War II",
        "Poems of Su Shi and Du Fu, Zhu Xi, Li Bai and Lu Xun",
        "Ritual in Song and Ming China and the French Revolution",
        "Slip of the Tan-Lu Fault Zone after Hurricane Sandy",
        "Broiler and turkey production in Turkey",
        "Wear of Ni-Co alloys, La-doped glass and co-training",
    ],
)
def test_title_case_is_undone(cased, title):
    small = {"of", "by", "for", "and", "the", "in", "an", "with", "a"}
    words = (w if w in small else w[0].upper() + w[1:] for w in title.split())
    assert cased(" ".join(words)) == title


@pytest.mark.parametrize(
    "title",
    [
        "Deep learning in Python with Keras",
        "Rainfall patterns along the Severn valley",
        "On the Floodline conjecture",
        "Rain in Blorth",
        "Catalysts for water splitting: Co and Ni oxides",
        "Platform labour: Apple, Amazon and others",
        "Safe systems: Rust in the kernel",
        "A study of the National Water Act",
    ],
)
def test_sentence_case_loses_nothing(cased, title):
    assert cased(title) == title


def test_keep_case(cased):
    title = "Routing in the Long Valley With Floodline"
    assert cased(title) == "Routing in the long valley with floodline"
    kept = cased(title, keep_case=["Long Valley", "Floodline"])
    assert kept == "Routing in the Long Valley with Floodline"


def test_the_abstract_shows_a_name(cased):
    abstract = "abstract={We route floods with Floodline, in Swift code.}"
    assert cased("Fast Floodline Routing in Swift", abstract) == "Fast Floodline routing in Swift"


@pytest.mark.parametrize(
    ("other", "printed"),
    [
        ("Testing {Floodline} on Small Rivers", "Floodline"),
        ("Some tests of Floodline on rivers", "Floodline"),
        ("Testing {Floodline} on {Small} {Rivers}", "floodline"),
        ("Testing Floodline on Small Rivers", "floodline"),
    ],
)
def test_an_uncited_title_shows_a_name(tmp_path, other, printed):
    bib = f"@book{{a, title={{Fast Floodline Routing}}}}\n@book{{b, title = {{{other}}}}}"
    assert references(tmp_path, bib, keys=["a"]).references[0].text == f"Fast {printed} routing[M]."


@pytest.mark.parametrize(
    ("kind", "container", "printed"),
    [
        ("inproceedings", "Proc. IEEE Veh. Technol. Conf., Graz", None),
        ("inproceedings", "Advances in Flood Routing", None),
        ("incollection", "Proceedings of the Ninth Workshop on Rivers", None),
        ("incollection", "Advances in Flood Routing", "Advances in flood routing"),
    ],
)
def test_a_conference_is_a_proper_name(entry, kind, container, printed):
    text = entry(kind, f"title={{Small Floods}}, booktitle={{{container}}}")
    assert text.startswith("Small floods[")
    assert text.endswith(f"//{printed or container}.")


def test_a_csl_title_follows_the_rule_after_a_colon(tmp_path):
    library = tmp_path / "refs.json"
    library.write_text('[{"id": "a", "type": "book", "title": "Small basins: Evidence from Peru"}]')
    assert format_references(library).references[0].text == "Small basins: evidence from Peru[M]."
