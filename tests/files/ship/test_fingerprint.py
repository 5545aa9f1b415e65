"""Seals hold these sums, so the way they are made must never change within a file format."""

import hashlib

from loadcalc import load_ship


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
