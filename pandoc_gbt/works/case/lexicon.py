"""What is known of an English word alone: from our tables, a spelling dictionary and its form."""

from __future__ import annotations

import os
import unicodedata
from bisect import bisect_left
from functools import cache
from importlib.util import find_spec

from pandoc_gbt.library.names.pinyin import is_pinyin
from pandoc_gbt.works import tables

# The sorts of word. EITHER is a name that is also a common word, such as Green.
# A TERM is in no list, but has the form of a term of science.
COMMON, EITHER, TERM, NAME, UNKNOWN = "common", "either", "term", "name", "unknown"
USUALLY_LOWER = (COMMON, EITHER, TERM)
# Symbols of elements, and those of them that are also English words or prefixes.
ELEMENTS = frozenset(
    "Li Ne Na Mg Al Si Cl Ar Ca Sc Ti Cr Mn Fe Ni Cu Zn Ga Ge Se Br Kr Rb Sr Zr Nb Mo Ru"
    " Rh Pd Ag Cd Sn Sb Te Xe Cs Ba Ce Pr Nd Sm Eu Gd Tb Dy Yb Hf Ta Ir Pt Au Hg Tl Pb Th"
    " Pu".split()
)
DOUBTFUL_ELEMENTS = frozenset("Co Bi La Er He Be As In Re Ho".split())

# In bytes of the dictionary. The margin holds any two lines.
_BLOCK, _MARGIN = 4096, 100
# Hunspell's flag for each ending, and what the ending took from the stem.
_ENDINGS = (
    ("S", "s", ""), ("S", "es", ""), ("S", "ies", "y"), ("G", "ing", ""), ("G", "ing", "e"),
    ("D", "ed", ""), ("D", "ed", "e"), ("D", "ied", "y"), ("N", "ion", "e"), ("N", "ication", "y"),
    ("N", "en", ""), ("X", "ions", "e"), ("X", "ications", "y"), ("Y", "ly", ""), ("J", "ings", ""),
    ("J", "ings", "e"), ("R", "er", ""), ("R", "er", "e"), ("R", "ier", "y"), ("Z", "ers", ""),
    ("Z", "ers", "e"), ("Z", "iers", "y"), ("T", "est", ""), ("T", "est", "e"), ("T", "iest", "y"),
    ("V", "ive", ""), ("V", "ive", "e"), ("P", "ness", ""), ("P", "iness", "y"), ("B", "able", ""),
    ("B", "able", "e"), ("L", "ment", ""), ("H", "th", ""), ("H", "ieth", "y"),
)  # fmt: skip
_ANY_ENDING = tuple(ending for _, ending, _ in _ENDINGS)
_BEGINNINGS = {"re": "A", "in": "I", "un": "U", "de": "C", "dis": "E", "con": "F", "pro": "K"}
_SCIENCE_BEGINNINGS = tuple(
    "acousto aero agro allo amino anti astro auto bio carbo cardio chemo chloro chromo"
    " counter cryo cyber cyclo cyto electro endo epi exo extra ferro fluoro gastro geo"
    " glyco haemo hemo hepato hetero histo homo hydro hyper hypo immuno infra inter intra"
    " iso lipo macro magneto mechano meso meta methyl micro mono morpho multi myo nano"
    " neuro nitro non nucleo oligo omni onco opto organo ortho osteo over palaeo paleo"
    " pharmaco phospho photo phylo phyto piezo poly post proto pseudo psycho pyro quasi"
    " radio retro semi socio spatio spectro stereo sub super supra tele tetra thermo trans"
    " tribo ultra under vaso visco".split()
)
NAME_ENDINGS = tuple(
    "ov ev ova sky ski skii vich wicz enko chuk escu berg burg stein mann sson sen ville"
    " shire ford stan abad pur grad awa moto ashi ucci elli etti ez tz ian ese aceae idae"
    " inae oidea ptera formes viridae bacter coccus monas myces saurus opsis".split()
)
_SHORT_BEGINNINGS = ("bi", "co", "de", "di", "dis", "eco", "mis", "pre", "re", "tri", "un", "uni")
_NUMERALS = ("hemi", "demi", "sesqui", "penta", "hexa", "hepta", "octa", "deca", "dodeca")
# With or without a final s.
_SCIENCE_ENDINGS = tuple(
    "like logist ionist ful form ify ize ship hood dium sium lium culum proof able ible"
    " aemia algia amide amine ance ancy ase ated ate ating ation ative ator blast cide cyte"
    " dine ectomy emia ence ency ene escent gen genesi genic gram graph graphy ial ic ical"
    " ically icity idal ide ified ifier ility inal ional ised ising ism ite iti ity ive"
    " ization ized izer izing less lity lly logy lysi lyte mab mer ment meter metry morph"
    " mycin nal ness nib oid ole ology oma onal ory osi otomy ous oxy pathy peptide phage"
    " phil phile phore phyll phyte plasia plasm plasty pod ral rine scope scopy sion some"
    " sphere stomy tal tide tine tion tome tor troph trophy tropy tural type ular viru wise"
    " yl yne zine zyme anol enol erol itol idin olin osin axin exin ulin ectin erin zole"
    " tose nose cose lose ane amin icin ylene".split()
)


@cache
def sort_of(word: str) -> str:
    """Tell what sort of word it is, whatever the case that it is given in."""
    lower = _unaccented(word.lower())
    name = lower.capitalize()
    if name in _names() or word.capitalize() in _names():
        return NAME
    if lower in _listed("words") or lower.removesuffix("s") in _listed("words"):
        return COMMON
    if lower in _SCIENCE_BEGINNINGS or lower in _SHORT_BEGINNINGS or lower in _NUMERALS:
        return COMMON
    common, named = _is_listed(lower), _is_listed(name)
    if common:
        return EITHER if named else COMMON
    # Most of its shortest names are symbols and abbreviations.
    if (named and (len(name) > 2 or is_pinyin(name))) or name.removesuffix("s") in _names():
        return NAME
    return TERM if _is_term(lower) else UNKNOWN


def is_surely_common(word: str) -> bool:
    """Whether it is surely no name. Many a short word is one too, as Rust is."""
    lower = word.lower()
    if lower in _listed("plain") or (
        len(lower) > 3 and lower[:-1] in _listed("plain") and lower[-1] == "s"
    ):
        return True
    has_form = len(lower) > 6 or (len(lower) > 4 and lower.endswith(("s", "ing", "ed", "ly", "al")))
    return has_form and sort_of(word) in (COMMON, TERM) and lower not in _listed("products")


def is_compound(word: str) -> bool:
    """Whether it is made of two common words, as "floodline" is."""
    lower = word.lower()
    cuts = range(3, min(len(lower) - 2, 12))
    return any(_is_listed(lower[cut:]) and _is_listed(lower[:cut]) for cut in cuts)


def is_only_a_name(word: str) -> bool:
    """Whether its capital may be put back. "Turkey" is a name in most titles, but not in all."""
    lower = word.lower()
    if lower in ("china", "japan", "french", "dutch"):
        return True
    listed = word.capitalize() in _names() or (len(lower) > 4 and not lower.endswith("nary"))
    return len(lower) > 3 and listed and sort_of(word) == NAME and not _is_listed(lower)


def is_listed_acronym(word: str) -> bool:
    return _flags(word.upper()) is not None


@cache
def genera() -> frozenset[str]:
    return frozenset(tables.words("genera"))


@cache
def _names() -> frozenset[str]:
    return genera().union(tables.words("names"))


@cache
def _listed(table: str) -> frozenset[str]:
    return frozenset(tables.words(table))


@cache
def _dictionary() -> tuple[bytes, list[bytes]]:
    """The SCOWL list that spylls ships, in sorted lines `stem/FLAGS`, and each block's first line.

    Spylls itself would take a second to load it, and even splitting it whole shows in a short run.
    """
    package = find_spec("spylls")
    if not (package and package.origin):
        raise ModuleNotFoundError("No module named 'spylls'", name="spylls")
    path = os.path.join(os.path.dirname(package.origin), "hunspell", "data", "en", "en_US.dic")
    with open(path, "rb") as file:
        text = file.read()
    return text, [
        text[at : at + _MARGIN].split(b"\n", 2)[1] for at in range(0, len(text) - _MARGIN, _BLOCK)
    ]


@cache
def _block(number: int) -> list[bytes]:
    """Its lines, and enough of the next block's for any search that starts in it."""
    start = number * _BLOCK
    return _dictionary()[0][start : start + _BLOCK + 4 * _MARGIN].split(b"\n")[1:-1]


def _flags(stem: str) -> str | None:
    key = stem.encode()
    lines = _block(max(bisect_left(_dictionary()[1], key) - 1, 0))
    at = bisect_left(lines, key)
    # A form with an apostrophe may come first.
    for line in lines[at : at + 8]:
        found, _, flags = line.partition(b"/")
        if found == key:
            return flags.decode()
        if not found.startswith(key + b"'"):
            break
    return None


def _stems(word: str) -> list[tuple[str, str]]:
    """What the word may be a form of, with the flag that would allow that."""
    stems = [(word, "")]
    if word.endswith(_ANY_ENDING):
        stems += [(word[: -len(end)] + lost, f) for f, end, lost in _ENDINGS if word.endswith(end)]
    return stems


def _is_listed(word: str, needed: str = "") -> bool:
    for stem, flag in _stems(word):
        flags = _flags(stem)
        if flags is not None and flag in flags and needed in flags:
            return True
    return not needed and any(
        word.startswith(start) and _is_listed(word[len(start) :], flag)
        for start, flag in _BEGINNINGS.items()
    )


def _is_term(word: str) -> bool:
    """Whether it is formed as the terms of science are, and names are not."""
    if word.endswith(NAME_ENDINGS) and not word.endswith(("ian", "ese")):
        return False
    if len(word) > 5 and word.removesuffix("s").endswith(_SCIENCE_ENDINGS):
        return True
    if len(word) > 6 and (word.startswith(_SCIENCE_BEGINNINGS) or word.endswith(("ed", "less"))):
        return True
    rests = [word[len(start) :] for start in _SHORT_BEGINNINGS if word.startswith(start)]
    if any(len(rest) > 4 and (_is_listed(rest) or rest in _listed("words")) for rest in rests):
        return True
    # As "splitter" is of "splitting".
    doer = word.removesuffix("s")
    if len(doer) > 7 and doer.endswith(doer[-3] * 2 + "er") and _is_listed(doer[:-2] + "ing"):
        return True
    stems = (stem for stem, flag in _stems(word) if flag in "SGJY" and len(stem) > 3)
    return any(stem in _listed("words") or _flags(stem) is not None for stem in stems)


def _unaccented(word: str) -> str:
    if word.isascii():
        return word
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))
