"""Imports run one way, in the order that docs/architecture.md gives."""

import re

from support import ROOT

PACKAGE = ROOT / "pandoc_gbt"


def layers():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    table = page.partition("\n## ")[0]
    cells = [line.split("|")[1] for line in table.splitlines() if line.startswith("| `")]
    return {name: row for row, cell in enumerate(cells) for name in re.findall(r"`(\w+)`", cell)}


def test_no_part_imports_from_a_later_one():
    row_of, backwards = layers(), []
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        if part.startswith("__"):
            continue
        source = path.read_text(encoding="utf-8")
        for imported in re.findall(r"from pandoc_gbt(?:\.| import )([a-z]\w*)", source):
            if row_of[imported] > row_of[part]:
                backwards.append(f"{path.name} imports {imported}")
        if "panflute" in re.findall(r"(?:from|import) (\w+)", source):
            assert row_of[part] >= row_of["filter"]
    assert backwards == []
