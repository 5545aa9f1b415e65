"""The trim correction from a pipe's position, against a yard's own trim columns for a Capesize's ballast tanks."""

from msgspec.structs import replace
from pytest import approx

from loadcalc import load_ship
from loadcalc.model.ship.gauging import gauged_volume
from loadcalc.model.ship.soundings import Attitude, Gauging

LBP = 279  # assumed: the tables do not print it


def test_the_even_keel_column_and_the_pipe_give_the_trim_columns(cli, write, shared_data):
    path = write({"name": "Capesize", "particulars": {"lbp": LBP, "breadth": 45}}, "ship.yaml")
    tables = shared_data / "public" / "capesize" / "sounding-tables.txt"
    assert cli("ship", "import", tables, "--as", "soundings", "--ship", path.parent).code == 0
    ship = load_ship(path)
    assert (len(ship.tanks), ship.warnings) == (9, ())

    # The yard prints 484.58 m3 at 100 cm under Tr=-1, which is by the stern.
    assert gauged_volume(ship.tanks["R2.01"], Gauging("sounding", 1.0), Attitude(1.0), LBP).volume == approx(484.58)

    for tank in ship.tanks.values():
        table = tank.soundings
        level = replace(tank, soundings=replace(table, trims=(0.0,), volumes=(table.volumes[table.even_keel_index],)))
        for trim, column in zip(table.trims, table.volumes, strict=True):
            found = [gauged_volume(level, Gauging("sounding", each), Attitude(trim), LBP).volume for each in column.xs]
            assert found == approx(column.ys, abs=0.005 * tank.capacity), (tank.id, trim)
