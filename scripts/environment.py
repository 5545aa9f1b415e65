"""Sets up the checkout's own virtual environment, for `scripts/run` and `scripts/test`."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def prepare(*, development: bool) -> None:
    """Install loadcalc, unless this `pyproject.toml` is installed already."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("loadcalc needs Python 3.11 or later")
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamps = [HOME / "installed-dev"] if development else [HOME / "installed-dev", HOME / "installed"]
    if any(stamp.exists() and stamp.read_text() == wanted for stamp in stamps):
        return
    print(f"Setting up {HOME} ...", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(HOME, with_pip=True)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary"]
    if development:  # a recent pip installs this many packages in less time, even with its own download
        subprocess.call([*install, "--upgrade", "pip"], stdout=sys.stderr)
    # Compiling every module of the tools would double the time, and most are never imported.
    install += ["--no-compile", "--editable", ".[dev]"] if development else ["--editable", "."]
    # Standard output is kept for results, even on the first run.
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("pip could not install loadcalc's dependencies; its message is above")
    # As pip does for an installed package; it matters where Python is set not to write its cache.
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", "-j0", "loadcalc"], cwd=ROOT, stdout=sys.stderr)
    stamps[-1].write_text(wanted)


def run_module(*arguments: str, cwd: Path | None = None) -> int:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or the libraries would be compiled again on every run
    try:
        return subprocess.call([str(PYTHON), "-m", *arguments], cwd=cwd)
    except KeyboardInterrupt:
        return 130
