"""Damage stability of gas carriers: IGC Code (2014), chapter 2."""

from msgspec.structs import replace

from loadcalc.damage.findings import damage_findings
from loadcalc.damage.requirements import Damage, Requirements, Size, Spared
from loadcalc.model.results.findings import Findings
from loadcalc.model.results.result import Result

_LOCAL_DEPTH = 0.76  # m: the least distance of a cargo tank from the shell


def _damages(size: Size) -> list[Damage]:
    """Clauses 2.3 and 2.6.1."""
    standard = size.standard(("1G", "2G", "2PG", "3G"))
    spared: Spared = "bulkheads"
    if standard in ("1G", "2G"):
        spared = "nothing" if standard == "1G" or size.is_over(150) else "machinery bulkheads"
    elif standard == "3G" and not size.is_over(80, or_at=True):
        spared = "bulkheads and machinery"
    damages = [size.side(spared), *size.bottom(spared, highest=2.0, longest_aft=size.damage_length)]
    cargo = [*size.ship.holds.values(), *(tank for tank in size.ship.tanks.values() if tank.group == "cargo")]
    ends = [end for each in cargo for end in (each.aft, each.fore) if end is not None]
    if spared.startswith("bulkheads") and ends:  # local damage falls on any bulkhead of the cargo area
        damages.append(replace(size.side("nothing"), depth=_LOCAL_DEPTH, aft=min(ends), fore=max(ends)))
    return damages


REQUIREMENTS = Requirements(
    name="igc-damage",
    damages=_damages,
    clauses=("IGC Code 2.7.1.1", "IGC Code 2.7.1.2", "IGC Code 2.7.2.1"),
    heel=30.0,
)


def evaluate(result: Result) -> Findings:
    return damage_findings(result, REQUIREMENTS)
