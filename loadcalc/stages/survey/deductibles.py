"""What a survey's deductibles leave in doubt."""

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.reading import Reading
from loadcalc.model.survey.results import ReadingFigures, Remarks
from loadcalc.model.wording import figure

_BOTH_READINGS = Criterion("survey.tanks", "Tanks in both readings", "UN ECE draught code", "t")
_DENSITY_STEP = 0.005  # t/m3


def compare_deductibles(initial: ReadingFigures, final: ReadingFigures, remarks: Remarks) -> None:
    """What is in one reading alone is taken as nil in the other, so all of it goes into the cargo."""
    forgotten = []
    for label, other, here, there in (("initial", "final", initial, final), ("final", "initial", final, initial)):
        listed = {name.casefold() for name in (*(tank.id for tank in there.tanks), *there.deductibles)}
        tanks = {tank.id: tank.mass_t for tank in here.tanks}
        alone = f"in the {label} reading only, and taken as nil in the {other}"
        if names := _unmatched(tanks, listed):
            forgotten.append(f"{alone}: {names}")
        if names := _unmatched(here.deductibles, listed):
            remarks.warnings.append(f"Deducted {alone}: {names}. Give each in both readings, as 0 if there is none.")
    if forgotten:
        remedy = "give each tank in both readings, as `empty` if it is"
        remarks.checks.append(_BOTH_READINGS.not_checked(f"{'; '.join(forgotten)}; {remedy}"))


def _unmatched(masses: dict[str, float], listed: set[str]) -> str:
    return ", ".join(
        f"{name} ({figure(mass, 2)} t)" for name, mass in masses.items() if mass and name.casefold() not in listed
    )


def ballast_density_warnings(reading: Reading, figures: ReadingFigures, label: str) -> list[str]:
    """Warn of ballast that was measured by volume and has only the tank's usual density."""
    tanks = [tank for tank in figures.tanks if tank.id in reading.without_density and tank.mass_t]
    if not tanks:
        return []
    volume, mass = sum(tank.volume_m3 for tank in tanks), sum(tank.mass_t for tank in tanks)
    stake = f"each {_DENSITY_STEP} t/m3 changes the result by {figure(_DENSITY_STEP * volume, 2)} t"
    if abs(difference := volume * reading.water_density - mass) >= 0.005:
        stake = (
            f"at the dock water's {reading.water_density:.3f} it weighs {figure(abs(difference), 2)} t "
            f"{'more' if difference > 0 else 'less'}"
        )
    return [
        f"{label}: no density is given for the ballast in {', '.join(tank.id for tank in tanks)}, so "
        f"{mass / volume:.3f} t/m3 is taken for {figure(volume, 1)} m3; {stake}. Sample it, and give each `density`."
    ]
