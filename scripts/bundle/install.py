"""Installs loadcalc from the wheels beside this file. It needs no network and no administrator.

python install.py [FOLDER]
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

VERSION = "@VERSION@"
PYTHONS = "@PYTHONS@"
BUNDLE = Path(__file__).resolve().parent
ON_WINDOWS = os.name == "nt"
PROMPT = """\
@echo off
set "PATH=%~dp0bin;%PATH%"
cd /d "%USERPROFILE%"
cmd /k loadcalc --help
"""


def check_python():
    found = f"{sys.version_info[0]}.{sys.version_info[1]}"
    if found not in PYTHONS.split() or sys.maxsize < 2**32:
        wanted = " or ".join(PYTHONS.split())
        bits = sys.maxsize.bit_length() + 1
        sys.exit(f"This zip needs 64-bit Python {wanted}, but this is {bits}-bit Python {found}. See README.txt.")


def check_copy():
    """Files are often damaged on their way to a ship."""
    sums = BUNDLE / "SHA256SUMS"
    if not sums.is_file():
        sys.exit("SHA256SUMS is missing. Unpack the whole zip first, then run this from that folder.")
    for line in sums.read_text("utf-8").splitlines():
        checksum, name = line.split("  ", 1)
        path = BUNDLE / name
        if not path.is_file() or hashlib.sha256(path.read_bytes()).hexdigest() != checksum:
            sys.exit(f"{name} is missing or damaged, so nothing was installed. Copy and unpack the zip again.")


def run(doing, *command, cwd=None):
    print(f"{doing} ...", flush=True)
    settings = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    settings["PIP_CONFIG_FILE"] = os.devnull
    ran = subprocess.run([str(word) for word in command], cwd=cwd, env=settings, capture_output=True, input=b"")
    if ran.returncode:
        sys.exit(f"{(ran.stdout + ran.stderr).decode(errors='replace')}\n{doing} failed.")


def install(folder):
    """Each version has its own folder. The command changes over only when the new version has been seen to work."""
    home = folder / VERSION
    if home.exists() and any(home.iterdir()) and not (home / "pyvenv.cfg").exists():
        sys.exit(f"{home} holds other files. Name another folder.")
    venv.create(home, symlinks=not ON_WINDOWS)  # without pip, which some systems leave out of Python
    tools = home / ("Scripts" if ON_WINDOWS else "bin")
    ending = ".exe" if ON_WINDOWS else ""
    wheels = BUNDLE / "wheels"
    pip = [tools / f"python{ending}", max(wheels.glob("pip-*.whl")) / "pip", "--isolated"]
    options = ["--no-index", "--find-links", wheels, "--no-cache-dir", "--disable-pip-version-check"]
    print("This may take a few minutes.")
    run("Installing", *pip, "install", *options, "--force-reinstall", f"loadcalc=={VERSION}")
    command = tools / f"loadcalc{ending}"
    with tempfile.TemporaryDirectory() as trial:
        run("Copying the examples", command, "init", cwd=trial)
        run("Checking the real ship's test conditions", command, "ship", "verify", "spar-scorpio", cwd=trial)
        run("Writing a report", command, "calc", "conditions/spar-scorpio/loaded.yaml", "-o", "trial.pdf", cwd=trial)
    shutil.copytree(BUNDLE / "manual", home / "manual", dirs_exist_ok=True)
    (folder / "bin").mkdir(exist_ok=True)
    shutil.copy(command, folder / "bin")
    print(f"\nloadcalc {VERSION} is installed. The manual is {home / 'manual' / 'index.html'}")
    if ON_WINDOWS:
        (folder / "loadcalc-prompt.cmd").write_text(PROMPT, "ascii")
        print(f"To start, open {folder / 'loadcalc-prompt.cmd'}. You can make a shortcut to it on the desktop.")
    else:
        print(f'To start, add this line to ~/.profile:\n  export PATH="{folder / "bin"}:$PATH"')


def main():
    if len(sys.argv) > 2 or sys.argv[-1].startswith("-"):
        sys.exit(__doc__)
    check_python()
    check_copy()
    usual = Path(os.environ.get("LOCALAPPDATA") or Path.home()) if ON_WINDOWS else Path.home() / ".local" / "share"
    folder = Path(sys.argv[1]).resolve() if sys.argv[1:] else usual / "loadcalc"
    try:
        install(folder)
    except OSError as error:
        sys.exit(f"Cannot install into {folder} ({error}). Close loadcalc if it is running, or name another folder.")


if __name__ == "__main__":
    main()
