"""Seals hold these sums, so the way they are made must never change within a file format."""

import hashlib

import pytest

from loadcalc import load_ship
from loadcalc.files.ship.fingerprint import checksums
from loadcalc.files.ship.seal import checksums_as_sealed
from loadcalc.files.yaml_tree import read_tree


def sha(text):
    return hashlib.sha256(text.encode()).hexdigest()


def test_a_seal_of_format_1_stays_intact(write):
    table = "draft,displacement\n1,100\n2,200\n"
    write(table, "table.csv")
    ship = write("name: Bø  # a comment\nparticulars: {lbp: 10.0}\nhydrostatics: {file: table.csv}\n", "ship.yaml")
    description = sha(r'{"hydrostatics": {"file": "table.csv"}, "name": "B\u00f8", "particulars": {"lbp": "10.0"}}')
    fingerprint = sha(f'{{"ship.yaml": "{description}", "table.csv": "{sha(table)}"}}')[:12]
    sums = {"ship.yaml": description, "table.csv": sha(table)}
    write(
        {"format": 1, "kind": "seal", "fingerprint": fingerprint, "date": "2026-12-21", "checksums": sums}, "seal.yaml"
    )
    found = load_ship(ship)
    assert (found.fingerprint, found.seal.broken) == (fingerprint, "")


@pytest.mark.parametrize("sealed_with", [b"\n", b"\r\n"])
def test_line_ends_do_not_break_the_seal_of_a_large_mesh(write, tmp_path, sealed_with):
    """Version 0.1.0 took the sum of a file of over 20 MB from its very bytes."""
    mesh = (b"v 0 0 0".ljust(9999) + b"\n") * 2001
    root = read_tree(write("name: Box\n", "ship.yaml"))
    path = root.source.named_files["hull.obj"] = tmp_path / "hull.obj"
    sealed = hashlib.sha256(mesh.replace(b"\n", sealed_with)).hexdigest()
    write({"fingerprint": "any", "date": "2026-12-21", "checksums": {"hull.obj": sealed}}, "seal.yaml")
    for content, is_same in ((mesh, True), (mesh.replace(b"\n", b"\r\n"), True), (mesh + b"v 1 0 0\n", False)):
        path.write_bytes(content)
        assert (checksums_as_sealed(root)["hull.obj"] == sealed) == is_same
        assert (checksums(root)["hull.obj"] == sha(mesh.decode())) == is_same
