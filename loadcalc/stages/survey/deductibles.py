"""What a survey's deductibles leave in doubt."""

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.reading import Reading
from loadcalc.model.survey.results import ReadingFigures, Remarks
from loadcalc.model.wording import figure

_BOTH_READINGS = Criterion("survey.tanks", "Tanks in both readings", "UN ECE draught code", "t")
_DENSITY_STEP = 0.005  # t/m3


def compare_deductibles(initial: ReadingFigures, final: ReadingFigures, remarks: Remarks) -> None:
    """What is in one reading alone is taken as nil in the other, so all of it goes into the cargo."""
    before, after = ({tank.id: tank.mass_t for tank in each.tanks} for each in (initial, final))
    for alone in _in_one_reading(
        initial.deductibles | dict.fromkeys(before, 0.0), final.deductibles | dict.fromkeys(after, 0.0)
    ):
        remarks.warnings.append(f"Deducted {alone}. Give each in both readings, as 0 if there is none.")
    check_both_readings(
        dict.fromkeys(initial.deductibles, 0.0) | before, dict.fromkeys(final.deductibles, 0.0) | after, remarks
    )


def check_both_readings(before: dict[str, float], after: dict[str, float], remarks: Remarks) -> None:
    """Leave the survey incomplete if a tank has a mass in one reading and is missing from the other."""
    if forgotten := _in_one_reading(before, after):
        remedy = "give each tank in both readings, as `empty` if it is"
        remarks.checks.append(_BOTH_READINGS.not_checked(f"{'; '.join(forgotten)}; {remedy}"))


def _in_one_reading(before: dict[str, float], after: dict[str, float]) -> list[str]:
    return [
        f"in the {label} reading only, and taken as nil in the {other}: {names}"
        for label, other, here, there in (("initial", "final", before, after), ("final", "initial", after, before))
        if (names := _unmatched(here, {name.casefold() for name in there}))
    ]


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
