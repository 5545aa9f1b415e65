"""Writes the model ships and their conditions, and prints how near they come to the published figures.

Every run writes the same bytes. --refit first fits the hulls anew, which takes minutes and needs scipy.
"""

import argparse
from pathlib import Path

from model_ships import barge, bulk_carrier, container_ship, tanker
from model_ships.fitting import refit
from model_ships.nearness import nearness_table

_FITTED = {model.SHIP: model for model in (barge, container_ship)}
_MODELS = _FITTED | {model.SHIP: model for model in (tanker, bulk_carrier)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ships", nargs="*", metavar="SHIP", help=f"{', '.join(_MODELS)}; default all")
    parser.add_argument("--refit", action="store_true", help="fit the hulls to the published figures anew")
    parser.add_argument(
        "-o", "--output", type=Path, default=Path(__file__).resolve().parent.parent, help="default the repository"
    )
    arguments = parser.parse_args()
    if unknown := [ship for ship in arguments.ships if ship not in _MODELS]:
        parser.error(f"no model ship {unknown[0]}; choose from {', '.join(_MODELS)}")
    for ship in arguments.ships or _MODELS:
        model = _MODELS[ship]
        if arguments.refit and ship in _FITTED:
            refit(ship, model.LBP, model.RANGES, model.lines_from)
        model.write(arguments.output)
        if ship in _FITTED:
            print(f"{ship}\n\n{nearness_table(arguments.output, ship)}\n")


if __name__ == "__main__":
    main()
