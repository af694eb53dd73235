"""Set up .venv on first use, then do one task. Needs nothing but Python.

python scripts/dev.py sample          build samples/thesis.md into thesis.docx
python scripts/dev.py test [ARGS]     run the tests; ARGS go to pytest
python scripts/dev.py run COMMAND…    run any command with .venv and its pandoc on PATH
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")


def set_up() -> None:
    """Again whenever pyproject.toml has changed."""
    stamp, wanted = VENV / "installed.toml", (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up .venv ...", flush=True)
    venv.create(VENV, with_pip=True)
    install = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*install, "-e", ".[dev]"], cwd=ROOT):
        sys.exit("The installation failed; pip's message is above.")
    stamp.write_bytes(wanted)


def run(command: list[str]) -> int:
    """The bundled pandoc comes last, so that one on PATH stays in use."""
    bundled = [str(folder) for folder in VENV.glob("[Ll]ib/**/site-packages/pypandoc/files")]
    path = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", ""), *bundled])
    program = shutil.which(command[0], path=path) or command[0]
    return subprocess.call([program, *command[1:]], cwd=ROOT, env={**os.environ, "PATH": path})


def main(task: str = "", *arguments: str) -> int:
    commands = {
        "sample": ["pandoc-gbt", "convert", "samples/thesis.md", "-o", "thesis.docx"],
        "test": ["pytest", "-n", "auto", *arguments],
        "run": list(arguments),
    }
    if not commands.get(task):
        sys.exit(__doc__)
    set_up()
    status = run(commands[task])
    if task == "sample" and not status:
        print("Wrote thesis.docx")
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
