"""The zip for ships. Building a real one needs a network, so these use small stand-ins for the wheels."""

import runpy
import subprocess
import sys
import zipfile

import pytest


@pytest.fixture(scope="module")
def script(root):
    return runpy.run_path(str(root / "scripts" / "make_bundle.py"))


def wheel(folder, name, *requirements):
    path = folder / f"{name}-1-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as archive:
        lines = [f"Name: {name}", *(f"Requires-Dist: {each}" for each in requirements)]
        archive.writestr(f"{name}-1.dist-info/METADATA", "\n".join(lines))
    return path


def test_what_only_windows_needs_is_found(script, tmp_path):
    wheels = [
        wheel(tmp_path, "loadcalc", "Some_Library[fast]", 'pytest; extra == "dev"'),
        wheel(tmp_path, "some-library", 'colorama>=0.4; os_name == "nt"', 'turbo; extra == "fast"'),
    ]
    missing = {
        name: script["missing_requirements"](wheels, each["markers"]) for name, each in script["SYSTEMS"].items()
    }
    assert missing == {"windows": {"colorama>=0.4", "turbo"}, "linux": {"turbo"}}


@pytest.mark.parametrize(
    ("python", "words"),
    [("{}.{}".format(*sys.version_info), "is missing or damaged"), ("3.99", "needs 64-bit Python 3.99")],
)
def test_a_damaged_copy_or_another_python_installs_nothing(script, tmp_path, python, words):
    script["write_bundle"](tmp_path / "kit.zip", "windows", [python], {"wheels/a.whl": wheel(tmp_path, "a")})
    with zipfile.ZipFile(tmp_path / "kit.zip") as archive:
        archive.extractall(tmp_path)
    starter = (tmp_path / "kit" / "install.cmd").read_bytes()
    assert starter.count(b"\n") == starter.count(b"\r\n") > 0
    (tmp_path / "kit" / "wheels" / "a.whl").write_bytes(b"cut short")
    ran = subprocess.run([sys.executable, tmp_path / "kit" / "install.py", tmp_path / "to"], capture_output=True)
    assert (ran.returncode, (tmp_path / "to").exists()) == (1, False)
    assert words in ran.stderr.decode()
