"""A bunker survey: what is on board at each reading, and what was received between them."""

from collections.abc import Collection, Sequence

from loadcalc.model.ship.soundings import Attitude
from loadcalc.model.survey.bunkers import BunkerResult, BunkerSurvey, Delivery, OnBoard, TankReading
from loadcalc.model.survey.quantities import quantities_in
from loadcalc.model.survey.results import Remarks
from loadcalc.stages.loads.soundings import measure_tanks
from loadcalc.stages.observed_waterline import waterline_of
from loadcalc.stages.survey.deductibles import check_both_readings
from loadcalc.stages.survey.grades import against_paper, at_usual_density

_NOT_BUNKERS = ("ballast", "fresh-water", "cargo", "stores")
_MORE_WATER = 0.005  # of the volume received: ISO 8217 allows residual fuel this much


def work_bunkers(survey: BunkerSurvey) -> BunkerResult:
    """Calculate a bunker survey. Raises `InputError` if a tank's table does not cover its reading."""
    remarks = Remarks([*survey.ship.warnings, *survey.warnings])
    initial = _on_board(survey, survey.initial, "Initial", remarks)
    final = _on_board(survey, survey.final, "Final", remarks) if survey.final else None
    groups, counted, total = {}, _counted(survey, [*initial.groups, *(final.groups if final else ())]), None
    if final:
        before, after = ({tank.id: tank.mass_t for tank in each.tanks} for each in (initial, final))
        check_both_readings(before, after, remarks)
        note = survey.delivery_note
        by_group = note if isinstance(note, dict) else {}
        for group in {**initial.groups, **final.groups, **by_group}:
            subject = f"The {group.replace('-', ' ')} received"
            groups[group] = _delivery(survey, [initial, final], [group], by_group.get(group), subject, remarks.warnings)
        # With a note for each group, each has had its own warning.
        stated, warnings = (sum(note.values()), []) if isinstance(note, dict) else (note, remarks.warnings)
        total = _delivery(survey, [initial, final], counted, stated, "What was received", warnings)
        _query_total(total, initial, final, remarks)
    return BunkerResult(
        survey=survey,
        initial=initial,
        final=final,
        groups=groups,
        total=total,
        counted=counted,
        checks=tuple(remarks.checks),
        warnings=tuple(remarks.warnings),
    )


def _counted(survey: BunkerSurvey, sounded: Sequence[str]) -> tuple[str, ...]:
    """Ballast or water that is sounded beside the oil is no part of the delivery."""
    if isinstance(survey.delivery_note, dict):
        return tuple(survey.delivery_note)
    return tuple(dict.fromkeys([group for group in sounded if group not in _NOT_BUNKERS] or sounded))


def _on_board(survey: BunkerSurvey, reading: TankReading, label: str, remarks: Remarks) -> OnBoard:
    seen = waterline_of(reading.drafts, survey.ship.particulars).attitude if reading.drafts else Attitude(reading.trim)
    attitude = Attitude(seen.trim, seen.heel if reading.heel is None else reading.heel)
    measured = measure_tanks(
        survey.ship, reading.tanks, attitude, "observed" if reading.drafts else "given", survey.file
    )
    remarks.warnings += [f"{label}: t{warning[1:]}" for warning in measured.warnings]
    if usual := at_usual_density([tank for tank in measured.tanks if tank.group not in _NOT_BUNKERS], reading.tanks):
        remarks.warnings.append(
            f"{label}: the tank's usual density is taken for {', '.join(usual)}; give density_15 and temperature."
        )
    groups = dict.fromkeys(tank.group for tank in measured.tanks)
    return OnBoard(
        time=reading.time,
        trim_m=attitude.trim,
        list_deg=attitude.heel,
        tanks=measured.tanks,
        groups={group: quantities_in([tank for tank in measured.tanks if tank.group == group]) for group in groups},
    )


def _delivery(
    survey: BunkerSurvey,
    readings: Sequence[OnBoard],
    groups: Collection[str],
    note: float | None,
    subject: str,
    warnings: list[str],
) -> Delivery:
    before, after = (quantities_in([tank for tank in each.tanks if tank.group in groups]) for each in readings)
    received = after.mass_in_air_t - before.mass_in_air_t
    earlier, later = before.mass_in_vacuum_t, after.mass_in_vacuum_t
    difference, percent = against_paper(subject, received, "delivery note", note, survey.tolerance, warnings)
    return Delivery(
        before_t=before.mass_in_air_t,
        after_t=after.mass_in_air_t,
        received_t=received,
        received_in_vacuum_t=None if earlier is None or later is None else later - earlier,
        delivery_note_t=note,
        difference_t=difference,
        difference_percent=percent,
    )


def _query_total(total: Delivery, initial: OnBoard, final: OnBoard, remarks: Remarks) -> None:
    if round(total.received_t, 2) < 0:
        remarks.warnings.append("There is less on board after than before; check the readings and their order.")
    before, after = (quantities_in(each.tanks) for each in (initial, final))
    water = after.free_water_m3 - before.free_water_m3
    if water > _MORE_WATER * max(after.tov_m3 - before.tov_m3, 1.0):
        remarks.warnings.append(f"The free water has risen by {water:,.2f} m3, which is not counted as received.")
