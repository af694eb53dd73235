"""Imports run one way, in the order that docs/architecture.md gives, and never in a circle."""

import ast
import re
from graphlib import TopologicalSorter

from support import ROOT

PACKAGE = ROOT / "pandoc_gbt"
MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
    if path.parent != PACKAGE or not path.name.startswith("__")
}


def imported_by(module):
    """Also inside functions, and for type checkers."""
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner.removeprefix("pandoc_gbt.") in MODULES else node.module


IMPORTS = {module: set(imported_by(module)) for module in MODULES}
OWN_IMPORTS = {
    module: {name.removeprefix("pandoc_gbt.") for name in names if name.startswith("pandoc_gbt.")}
    for module, names in IMPORTS.items()
}


def layers():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    table = page.partition("\n## ")[0]
    cells = [line.split("|")[1] for line in table.splitlines() if line.startswith("| `")]
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)`", cell)}


def row_of(module):
    return layers()[module.partition(".")[0]]


def test_no_part_imports_from_a_later_one():
    pairs = ((module, name) for module, names in OWN_IMPORTS.items() for name in names)
    assert [(module, name) for module, name in pairs if row_of(name) > row_of(module)] == []


def test_no_circles():
    assert set(TopologicalSorter(OWN_IMPORTS).static_order()) == MODULES.keys()


def test_the_core_knows_nothing_of_pandoc():
    users = [m for m, names in IMPORTS.items() if any(n.startswith("panflute") for n in names)]
    assert min(map(row_of, users)) > row_of("api")


def test_citations_and_numbering_are_apart():
    for module, names in OWN_IMPORTS.items():
        if module.startswith("filter.citations"):
            assert not any(name.startswith("filter.numbering") for name in names), module
