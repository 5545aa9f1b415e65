"""Builds the zips that install loadcalc on a ship's PC, with no network and no administrator.

    .venv/bin/python scripts/make_bundle.py [--system windows] [--python 3.12] [--include FILE] [-o dist]

Each zip holds loadcalc's wheel, the wheels that it needs, the manual and an install script.
Building needs a network. Any system can build both zips.
"""

import argparse
import hashlib
import subprocess
import sys
import tempfile
import zipfile
from email import message_from_bytes
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from loadcalc.version import __version__

ROOT = Path(__file__).resolve().parent.parent
INSTALLERS = ROOT / "scripts" / "bundle"
MARKERS = ("sys_platform", "platform_system", "os_name", "platform_machine")
SYSTEMS = {
    "windows": {
        "platforms": ["win_amd64"],
        "markers": dict(zip(MARKERS, ("win32", "Windows", "nt", "AMD64"), strict=True)),
        "starter": "install.cmd",
    },
    "linux": {
        "platforms": ["manylinux2014_x86_64", *(f"manylinux_2_{minor}_x86_64" for minor in range(17, 29))],
        "markers": dict(zip(MARKERS, ("linux", "Linux", "posix", "x86_64"), strict=True)),
        "starter": "install.sh",
    },
}


def run(module, *arguments):
    if subprocess.call([sys.executable, "-m", module, *map(str, arguments)], cwd=ROOT):
        sys.exit(f"{module} failed; its message is above")


def missing_requirements(wheels, markers):
    """What these wheels need on the ship's PC and do not include.

    pip judges a line such as `colorama; os_name == "nt"` by the PC that it runs on, so it leaves these out.
    """
    described = {}
    for wheel in wheels:
        with zipfile.ZipFile(wheel) as archive:
            [name] = (
                each for each in archive.namelist() if each.endswith(".dist-info/METADATA") and each.count("/") == 1
            )
            metadata = message_from_bytes(archive.read(name))
        described[canonicalize_name(metadata["Name"])] = [
            Requirement(each) for each in metadata.get_all("Requires-Dist", [])
        ]
    missing, seen, waiting = set(), set(), [("loadcalc", "")]
    while waiting:
        name, extra = waiting.pop()
        for needed in described[name]:
            if needed.marker and not needed.marker.evaluate(markers | {"extra": extra}):
                continue
            known_as = canonicalize_name(needed.name)
            if known_as not in described:
                missing.add(f"{needed.name}{needed.specifier}")
                continue
            further = {(known_as, each) for each in ("", *needed.extras)} - seen
            seen |= further
            waiting += further
    return missing


def fetch_wheels(own_wheel, system, python, folder):
    target = SYSTEMS[system]
    markers = target["markers"] | {"python_version": python, "python_full_version": f"{python}.0"}
    options = [
        "--only-binary=:all:",
        f"--python-version={python}",
        *(f"--platform={each}" for each in target["platforms"]),
    ]
    wanted = {str(own_wheel), "pip"}
    while True:
        run("pip", "download", "--quiet", "--disable-pip-version-check", "--dest", folder, *options, *sorted(wanted))
        missing = missing_requirements(folder.glob("*.whl"), markers)
        if not missing:
            return sorted(folder.glob("*.whl"))
        if missing <= wanted:
            sys.exit(f"pip did not fetch {', '.join(sorted(missing))}")
        wanted |= missing


def write_bundle(path, system, pythons, files):
    """`files` gives the file to pack for each name in the zip."""
    starter = SYSTEMS[system]["starter"]
    line_end = "\r\n" if system == "windows" else "\n"
    texts = {name: (INSTALLERS / name).read_text("utf-8") for name in ("install.py", "README.txt", starter)}
    fields = {"@VERSION@": __version__, "@PYTHONS@": " ".join(pythons), "@STARTER@": starter}
    sums = []
    with zipfile.ZipFile(path, "w") as archive:

        def pack(name, data):
            entry = zipfile.ZipInfo(f"{path.stem}/{name}")
            entry.external_attr = (0o100755 if name == starter else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_STORED if name.endswith(".whl") else zipfile.ZIP_DEFLATED)
            sums.append(f"{hashlib.sha256(data).hexdigest()}  {name}\n")

        for name, text in texts.items():
            for field, value in fields.items():
                text = text.replace(field, value)
            pack(name, text.replace("\n", line_end).encode())
        for name, source in files.items():
            pack(name, source.read_bytes())
        pack("SHA256SUMS", "".join(sums).encode())


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--system", choices=SYSTEMS, action="append", help="default: both")
    parser.add_argument(
        "--python", action="append", help="the version on the ship's PC; repeat for more; default: this one"
    )
    parser.add_argument(
        "--include", type=Path, action="append", default=[], help="a further file, such as Python's installer"
    )
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist", help="the folder for the zips")
    options = parser.parse_args()
    pythons = [".".join(each.split(".")[:2]) for each in options.python or [sys.version]]
    for path in options.include:
        if not path.is_file():
            parser.error(f"no such file: {path}")
    options.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        run("pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps", "--wheel-dir", work, ".")
        run("mkdocs", "build", "--quiet", "--site-dir", work / "manual")
        [own_wheel] = work.glob("loadcalc-*.whl")
        common = {
            path.relative_to(work).as_posix(): path for path in sorted(work.glob("manual/**/*")) if path.is_file()
        }
        common |= {path.name: path for path in (ROOT / "LICENSE", *options.include)}
        for system in options.system or SYSTEMS:
            wheels = [
                each for python in pythons for each in fetch_wheels(own_wheel, system, python, work / system / python)
            ]
            path = options.output / f"loadcalc-{__version__}-{system}.zip"
            write_bundle(path, system, pythons, common | {f"wheels/{wheel.name}": wheel for wheel in wheels})
            print(f"Wrote {path}: {path.stat().st_size / 1e6:.0f} MB, for Python {' or '.join(pythons)}")


if __name__ == "__main__":
    main()
