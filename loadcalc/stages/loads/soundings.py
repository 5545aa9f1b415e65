"""The volumes of measured tanks. A sounding depends on the trim, and the trim on what the soundings give."""

from collections.abc import Callable, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from loadcalc.model.condition.condition import Condition
from loadcalc.model.condition.loads import TankLoad
from loadcalc.model.condition.measurement import Measurement, TankFigures, TrimSource, mean_density, work_tank
from loadcalc.model.errors import InputError, Problem
from loadcalc.model.form import Form
from loadcalc.model.results.result import Item
from loadcalc.model.ship.ship import Ship
from loadcalc.model.ship.soundings import Attitude
from loadcalc.stages.loads.totals import sum_items
from loadcalc.stages.observed_waterline import waterline_of

_TRIM_TOLERANCE = 1e-7  # m of trim
_MAX_STEPS = 60


class Measured(Struct, frozen=True):
    tanks: tuple[TankFigures, ...] = ()
    warnings: tuple[str, ...] = ()


def measure_tanks(
    ship: Ship, loads: Mapping[str, TankLoad], attitude: Attitude, source: TrimSource, file: str | None
) -> Measured:
    """Calculate each tank's contents. A trim or list given with a sounding is used instead of `attitude`."""
    tanks, warnings, problems = [], [], []
    for name, load in loads.items():
        measurement = load.measurement or Measurement(liquid=load.density)
        try:
            figures, doubts = work_tank(
                ship.tanks[name], load.volume, measurement, attitude, source, ship.particulars.lbp
            )
        except ValueError as error:
            problems.append(Problem(f"tank {name} {error}", file, measurement.line))
            continue
        tanks.append(figures)
        warnings += [f"Tank {name} {doubt}." for doubt in doubts]
    if problems:
        raise InputError(*problems)
    return Measured(tuple(tanks), tuple(warnings))


def resolve_soundings(
    condition: Condition, form: Form, items_of: Callable[[Condition, Form], Sequence[Item]]
) -> tuple[Condition, Measured]:
    """Replace the condition's soundings with volumes, and return the working too.

    It keeps nothing that was measured, not even the observed drafts, so a plan may change it freely.
    """
    loads = {name: load for name, load in condition.tanks.items() if load.measurement}
    if not loads:
        return replace(condition, observed=None) if condition.observed else condition, Measured()

    def at(attitude: Attitude, source: TrimSource) -> tuple[Condition, Measured]:
        measured = measure_tanks(condition.ship, loads, attitude, source, condition.file)
        plain = {
            tank.id: replace(loads[tank.id], volume=tank.volume_m3, density=mean_density(tank), measurement=None)
            for tank in measured.tanks
        }
        return replace(condition, tanks=condition.tanks | plain, observed=None), measured

    if condition.observed:
        return at(waterline_of(condition.observed, condition.ship.particulars).attitude, "observed")
    trim, before = 0.0, None
    for _ in range(_MAX_STEPS):
        resolved, measured = at(Attitude(trim), "calculated")
        if all(tank.trim_source != "calculated" for tank in measured.tanks):
            return resolved, measured
        items = items_of(resolved, form)
        miss = form.settle(sum_items(items), condition.water_density, items).trim - trim
        if abs(miss) < _TRIM_TOLERANCE:
            return resolved, measured
        # Secant steps, which also settle where large tanks make plain repetition swing.
        step = miss if before is None or before[1] == miss else miss * (trim - before[0]) / (before[1] - miss)
        before, trim = (trim, miss), trim + step
    raise InputError("no trim agrees with these soundings; give each its `trim`, or add the `observed` drafts")
