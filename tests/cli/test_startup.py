"""Deferring the modules of other packages may only cost time, whatever those packages become."""

import sys

import pytest
from support import BUNDLED, ROOT, run

from pandoc_gbt.cli import startup

pytestmark = pytest.mark.slow

SCRIPT = """
from pandoc_gbt.cli import startup
startup._DEFERRED = {"other": "", "other.tool": "work gone", "other.removed": "", "absent": ""}
startup.trim_start_up()
from other.core import RESULT
print(RESULT)
"""
UNDEFERRED = """
import sys
from pandoc_gbt import cli
cli.trim_start_up = lambda: None
sys.exit(cli.main())
"""


@pytest.mark.parametrize(
    ("core", "printed"),
    [
        ("from other.tool import work\nRESULT = 7", "7"),
        ("from other.tool import work\nRESULT = work(4)", "tool 8"),
        ("from other.tool import Base\nclass A(Base): n = 7\nRESULT = A.n", "tool 7"),
        ("from other import VERSION as RESULT", "other 3"),
        ("from other import *\nRESULT = VERSION", "other 3"),
        ("import other.tool\nRESULT = other.tool.work(other.VERSION)", "other tool 6"),
        ("try:\n import other.removed\nexcept ImportError:\n RESULT = 0", "0"),
    ],
)
def test_a_module_runs_once_and_only_when_it_is_used(tmp_path, core, printed):
    package = tmp_path / "other"
    package.mkdir()
    (package / "__init__.py").write_text("print('other')\nVERSION = 3")
    (package / "tool.py").write_text("print('tool')\nclass Base: pass\ndef work(n): return 2 * n")
    (package / "core.py").write_text(core)
    done = run(sys.executable, "-c", SCRIPT, cwd=tmp_path)
    assert (done.stderr, done.stdout.split()) == ("", printed.split())


@pytest.mark.parametrize("sample", ["thesis", "paper", "russian"])
def test_the_installed_packages_give_the_same_either_way(sample):
    folder = ROOT / "samples"
    document = run(BUNDLED, f"{sample}.md", "-t", "json", cwd=folder).stdout
    deferred = run("pandoc-gbt", "docx", given=document, cwd=folder)
    plain = run(sys.executable, "-c", UNDEFERRED, "docx", given=document, cwd=folder)
    assert "Bibliography" in deferred.stdout
    assert (deferred.stdout, deferred.stderr) == (plain.stdout, plain.stderr)


def test_the_standard_library_is_left_alone():
    assert not {name.partition(".")[0] for name in startup._DEFERRED} & sys.stdlib_module_names
