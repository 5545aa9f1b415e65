"""Run the tests on the lowest version of each library that pyproject.toml allows.

    python scripts/check_lowest_versions.py [PYTEST ARGUMENTS]

Use the oldest Python that loadcalc supports: old libraries have no wheels for a new one. The environment is made
in a temporary folder, and needs the network. The tools that run the tests are the newest that fit.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest(requirement: str) -> str:
    """The requirement, pinned to its lower bound."""
    found = re.fullmatch(r"([\w.\[\]-]+)>=([\w.]+)[^;]*(;.*)?", requirement)
    if found is None:
        sys.exit(f'"{requirement}" in pyproject.toml has no lower bound; give it one with >=')
    return f"{found[1]}=={found[2]}{found[3] or ''}"


def main() -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    pins = [lowest(each) for each in project["dependencies"]]
    print("Testing with", " ".join(pins), flush=True)
    with tempfile.TemporaryDirectory(prefix="loadcalc-lowest-") as folder:
        venv.create(folder, with_pip=True)
        python = str(Path(folder, "Scripts" if os.name == "nt" else "bin", "python"))
        install = [python, "-m", "pip", "install", "--quiet", "--no-compile", "--prefer-binary", "-e", ".[dev]", *pins]
        failed = subprocess.run(install, cwd=ROOT).returncode
        return failed or subprocess.run([python, "-m", "pytest", "-q", *sys.argv[1:]], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main())
