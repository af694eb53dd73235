"""Run real BibTeX and flatten its .bbl to plain text, using none of the package's own code."""

import functools
import re
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest
from pylatexenc.latex2text import LatexNodes2Text

_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_ITEM = re.compile(r"\\bibitem(?:\[(.*?)\])?\{([^{}\s]+)\}", re.DOTALL)
_ADDRESS = re.compile(rf"\\(?:url|doi|BibUrl|nolinkurl) ?{_GROUP}")
# What the commands of the standard, natbib, gbt7714 and GOST styles print.
_REWRITES = (
    (rf"\\(?:selectlanguageifdefined|noopsort|BibAnnote|href|eprint) ?{_GROUP}", ""),
    (r"\\(?:newblock|allowbreak|penalty0|natexlab|BibEmph|etalchar)\b ?|\\/", ""),
    (r"\\(?:BibDash|cyrdash)\b", "—{}"),
    (r"\\(?:No|textnumero)\b ?", "№"),
    (r"\\quad\b", " "),
    (r"(?<![\\'])'(?!')", "’"),
)


@functools.cache
def installed(style):
    """The path of an installed style such as "plain", or "" without it or without BibTeX."""
    if not (shutil.which("bibtex") and shutil.which("kpsewhich")):
        return ""
    found = subprocess.run(["kpsewhich", f"{style}.bst"], capture_output=True, check=False)
    return found.stdout.decode().strip()


def needs_style(*styles):
    """A marker that skips a test unless BibTeX and these styles are installed."""
    reason = f"needs bibtex with {', '.join(styles)}"
    return pytest.mark.skipif(not all(map(installed, styles)), reason=reason)


needs_bibtex = needs_style("plain")


def run_bibtex(style, bib_path, keys, tmp_path):
    """The .bbl and the log. `style` is an installed style's name; `keys` None means all."""
    shutil.copyfile(bib_path, Path(tmp_path, "judged.bib"))
    lines = [rf"\citation{{{key}}}" for key in keys or ["*"]]
    lines += [rf"\bibstyle{{{style}}}", r"\bibdata{judged}", ""]
    Path(tmp_path, "judged.aux").write_text("\n".join(lines), encoding="utf-8")
    subprocess.run(["bibtex", "judged"], cwd=tmp_path, capture_output=True, check=False)
    return tuple(
        Path(tmp_path, f"judged.{kind}").read_text(encoding="utf-8", errors="replace")
        for kind in ("bbl", "blg")
    )


def bibtex_entries(style, bib_path, keys, tmp_path):
    """{key: (label, plain text)} in the order of the list. A label has no brackets."""
    bbl, _ = run_bibtex(style, bib_path, keys, tmp_path)
    pieces = _ITEM.split(bbl.replace("%\n", "").partition(r"\end{thebibliography}")[0])[1:]
    items = list(zip(pieces[1::3], pieces[0::3], pieces[2::3], strict=True))
    labels = {key: flatten(label or str(n)) for n, (key, label, _) in enumerate(items, 1)}

    def cited(match):
        return f"[{labels.get(match[1], '?')}]"

    return {
        key: (labels[key], flatten(re.sub(r"\\cite\{([^{}]*)\}", cited, body)))
        for key, _, body in items
    }


def flatten(tex):
    """What LaTeX would print, with every kind of space as one plain space."""
    addresses = []

    def set_aside(match):
        addresses.append(match[1])
        return "\ue000"

    # The GOST styles spell Cyrillic in TeX's notation for bytes.
    tex = re.sub(
        r"(?:\^\^[0-9a-f]{2})+", lambda m: bytes.fromhex(m[0].replace("^", "")).decode(), tex
    )
    tex = _ADDRESS.sub(set_aside, " ".join(tex.split()))
    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    text = LatexNodes2Text().latex_to_text(tex)
    return squeezed(re.sub("\ue000", lambda _: addresses.pop(0), text))


def squeezed(text):
    """Apply this to the package's text before comparing it with `bibtex_entries`."""
    return " ".join(unicodedata.normalize("NFC", str(text)).split())
