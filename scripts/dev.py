"""Set up .venv on first use, then do one task. Needs nothing but Python.

python scripts/dev.py sample          build samples/thesis.md into thesis.docx
python scripts/dev.py test [ARGS]     run the tests; ARGS go to pytest, as -m "not slow" does
python scripts/dev.py lowest [ARGS]   the same, with the lowest versions that pyproject.toml allows
python scripts/dev.py run COMMAND…    run any command with .venv and its pandoc on PATH
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = "Scripts" if os.name == "nt" else "bin"


def set_up(folder: Path, extra: str, pins: list[str]) -> None:
    """Again whenever pyproject.toml has changed."""
    wanted = (ROOT / "pyproject.toml").read_bytes()
    # `dev` holds every other extra.
    stamps = [folder / f"installed-{name}.toml" for name in (extra, "dev")]
    if any(stamp.exists() and stamp.read_bytes() == wanted for stamp in stamps):
        return
    print(f"Setting up {folder.relative_to(ROOT)} ...", flush=True)
    venv.create(folder, with_pip=True)
    install = [str(folder / SCRIPTS / "python"), "-m", "pip", "install", "--quiet"]
    if subprocess.call(
        [*install, "--disable-pip-version-check", "-e", f".[{extra}]", *pins], cwd=ROOT
    ):
        sys.exit("The installation failed; pip's message is above.")
    stamps[0].write_bytes(wanted)


def lowest_versions() -> list[str]:
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8").partition("[project]")[2]
    return [f"{name}=={version}" for name, version in re.findall(r'"([\w-]+)>=([\d.]+)', project)]


def run(folder: Path, command: list[str]) -> int:
    """The bundled pandoc comes last, so that one on PATH stays in use."""
    bundled = [str(found) for found in folder.glob("[Ll]ib/**/site-packages/pypandoc/files")]
    path = os.pathsep.join([str(folder / SCRIPTS), os.environ.get("PATH", ""), *bundled])
    program = shutil.which(command[0], path=path) or command[0]
    return subprocess.call([program, *command[1:]], cwd=ROOT, env={**os.environ, "PATH": path})


def main(task: str = "", *arguments: str) -> int:
    commands = {
        "sample": ["pandoc-gbt", "convert", "samples/thesis.md", "-N", "-o", "thesis.docx"],
        "test": ["pytest", "-n", "auto", *arguments],
        "lowest": ["pytest", "-n", "auto", *arguments],
        "run": list(arguments),
    }
    if not commands.get(task):
        sys.exit(__doc__)
    folder, pins = (VENV / "lowest", lowest_versions()) if task == "lowest" else (VENV, [])
    set_up(folder, "pandoc" if task == "sample" else "dev", pins)
    status = run(folder, commands[task])
    if task == "sample" and not status:
        print("Wrote thesis.docx")
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
