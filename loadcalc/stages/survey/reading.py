"""From one set of draft readings to a displacement."""

from msgspec.structs import replace

from loadcalc.model.checks import Criterion
from loadcalc.model.condition.reading import Reading
from loadcalc.model.errors import InputError
from loadcalc.model.ship.ship import Particulars, Ship
from loadcalc.model.survey.results import ReadingFigures, Remarks
from loadcalc.model.wording import heel_in_words, trim_in_words
from loadcalc.stages.observed_waterline import Waterline, waterline_of
from loadcalc.stages.survey.corrections import (
    first_trim_correction,
    list_correction,
    mean_of_means,
)
from loadcalc.stages.survey.tables import SAME_DRAFT, TableValues, table_values
from loadcalc.stages.trim import second_trim_correction

_MAX_LIST = 0.5  # degrees
MAX_DEFLECTION = 0.001  # of LBP
_MAX_TRIM = 0.03  # of LBP
_NEGLIGIBLE_TRIM = 0.001  # of LBP: the second correction is then a fraction of a millimetre of draft
_USUAL_WATER = (0.990, 1.035)  # t/m3
_TWIST_TOLERANCE = 0.04  # m between the sides
_LCF_FROM_MIDSHIP = 0.05  # of LBP: it is seldom further
_FIRST_CORRECTION = Criterion("survey.first-trim-correction", "First trim correction", "UN ECE draught code", "t")
_SECOND_CORRECTION = Criterion("survey.second-trim-correction", "Second trim correction", "UN ECE draught code", "t")


def work_reading(ship: Ship, reading: Reading, label: str, file: str | None) -> tuple[ReadingFigures, Remarks]:
    """Calculate the displacement from one set of draft readings, before deductibles.

    Args:
        ship: The ship.
        reading: The drafts, m, and the water density, t/m3.
        label: The word that starts each remark, such as "Initial".
        file: The file to name in errors.

    Returns:
        The figures of each step, and the remarks on them.
    """
    remarks = Remarks()
    try:
        figures = _figures(ship, reading, remarks)
    except InputError as error:
        raise error.located(file, reading.line) from None
    return figures, Remarks(
        [f"{label}: {each}." for each in remarks.warnings],
        [f"{label}: {each}." for each in remarks.notes],
        [replace(check, title=f"{label}: {check.title.lower()}") for check in remarks.checks],
    )


def _figures(ship: Ship, reading: Reading, remarks: Remarks) -> ReadingFigures:
    keel, water = ship.particulars.keel_thickness, reading.water_density
    line = waterline_of(reading, ship.particulars)
    _check_waterline(line, reading, ship.particulars, remarks)
    _check_readings(reading, remarks)
    mean = mean_of_means(line.fwd, line.mid, line.aft, reading.mean_of_means)
    values = table_values(ship, reading, mean - keel, line.trim, remarks)
    first, second = _trim_corrections(values, line.trim, ship.particulars.lbp, remarks)
    for_list = _list_correction(values, reading, line, remarks)
    corrected = values.displacement + first + second + for_list
    displacement = corrected * water / values.density
    return ReadingFigures(
        apparent_trim_m=line.apparent_trim,
        length_between_marks_m=line.length_between_marks,
        extreme_draft_fwd_m=line.fwd,
        extreme_draft_mid_m=line.mid,
        extreme_draft_aft_m=line.aft,
        draft_fwd_m=line.fwd - keel,
        draft_mid_m=line.mid - keel,
        draft_aft_m=line.aft - keel,
        trim_m=line.trim,
        list_deg=line.heel,
        hog_m=line.hog,
        extreme_mean_of_means_m=mean,
        mean_of_means_m=mean - keel,
        table_density_t_m3=values.density,
        draft_adjustment_t=values.adjustment,
        table_displacement_t=values.displacement,
        tpc_t_cm=values.tpc,
        lcf_m=values.lcf,
        mtc_above_tm_cm=values.mtc_above,
        mtc_below_tm_cm=values.mtc_below,
        mtc_change_tm_cm=values.mtc_change,
        tpc_port_t_cm=values.tpc_port,
        tpc_starboard_t_cm=values.tpc_starboard,
        first_trim_correction_t=first,
        second_trim_correction_t=second,
        list_correction_t=for_list,
        corrected_displacement_t=corrected,
        water_density_t_m3=water,
        density_correction_t=displacement - corrected,
        displacement_t=displacement,
        net_displacement_t=displacement,
        tonnes_per_cm=values.tpc * water / values.density,
        tonnes_per_density_point=0.001 * corrected / values.density,
    )


def _trim_corrections(values: TableValues, trim: float, lbp: float, remarks: Remarks) -> tuple[float, float]:
    if values.trimmed or (values.lcf is None and abs(trim) <= SAME_DRAFT):
        return 0.0, 0.0
    if values.lcf is None:
        _query_missing_lcf(values, trim, remarks)
        return 0.0, 0.0
    first = first_trim_correction(trim, values.lcf, values.tpc, lbp)
    if values.mtc_change is not None:
        if values.mtc_change < 0 and abs(trim) > _NEGLIGIBLE_TRIM * lbp:
            remarks.warnings.append("MTC falls as the draft rises, which is unusual; check the two values")
        return first, second_trim_correction(trim, values.mtc_change, lbp)
    lacking = "MTC half a metre above and below the mean of means is not given"
    if abs(trim) > _NEGLIGIBLE_TRIM * lbp:
        remarks.checks.append(_SECOND_CORRECTION.not_checked(f"{lacking}, so the displacement lacks this correction"))
    elif abs(trim) > SAME_DRAFT:
        remarks.notes.append(f"{lacking}; at this trim the second correction is negligible")
    return first, 0.0


def _query_missing_lcf(values: TableValues, trim: float, remarks: Remarks) -> None:
    centimetres = 100 * abs(trim) * _LCF_FROM_MIDSHIP
    lacking = (
        f"she is {trim_in_words(trim)} and no lcf is given, so no trim correction is made; "
        f"with the LCF {100 * _LCF_FROM_MIDSHIP:g} % of LBP from midship it would be {centimetres * values.tpc:,.1f} t"
    )
    if centimetres > 1:
        remarks.checks.append(_FIRST_CORRECTION.not_checked(f"{lacking}. Add the lcf at the mean of means"))
    else:
        remarks.warnings.append(lacking)


def _list_correction(values: TableValues, reading: Reading, line: Waterline, remarks: Remarks) -> float:
    difference = reading.mid.deeper_to_starboard
    if not difference:
        return 0.0
    if values.tpc_port is None or values.tpc_starboard is None:
        slight = line.heel is not None and abs(line.heel) <= _MAX_LIST
        (remarks.notes if slight else remarks.warnings).append(
            "no list correction is made, as TPC at the two midship drafts is not given"
        )
        return 0.0
    correction = list_correction(difference, values.tpc_starboard - values.tpc_port)
    if correction < 0 and reading.booklet:
        remarks.warnings.append("TPC is less on the deeper side, which is unusual; check tpc_port and tpc_starboard")
    return correction


def _check_waterline(line: Waterline, reading: Reading, particulars: Particulars, remarks: Remarks) -> None:
    warn, lbp = remarks.warnings.append, particulars.lbp
    if line.heel is None:
        warn("the midship readings differ, but without the ship's breadth the list is not known")
    elif abs(line.heel) > _MAX_LIST:
        warn(f"the list is {heel_in_words(line.heel, 2)}; over {_MAX_LIST:g} deg, drafts and soundings are less sure")
    if abs(line.trim) > _MAX_TRIM * lbp:
        warn(f"the trim of {abs(line.trim):.2f} m is over 3 % of LBP, where the trim corrections are rough")
    if not reading.mid.is_read:
        warn("the midship draft is taken as the mean of the ends, so hog and sag were not measured")
    is_taped = any(side and side.freeboard for side in (reading.mid.port, reading.mid.starboard))
    if abs(line.hog) > MAX_DEFLECTION * lbp:
        warn(
            f"a {'hog' if line.hog > 0 else 'sag'} of {abs(line.hog):.3f} m is an implausible deflection "
            f"(over LBP/1000, {MAX_DEFLECTION * lbp:.3f} m); read the drafts again"
            + (", and check the deck_line" if is_taped else "")
        )
    if not reading.marks_known and abs(line.trim) > SAME_DRAFT:
        remarks.notes.append("no marks are given, so they are taken to be at the perpendiculars and midship")


def _check_readings(reading: Reading, remarks: Remarks) -> None:
    warn, (freshest, saltiest) = remarks.warnings.append, _USUAL_WATER
    if not freshest <= reading.water_density <= saltiest:
        warn(
            f"a water density of {reading.water_density:g} t/m3 is implausible (usually {freshest:.3f} to "
            f"{saltiest:.3f}); sample it again"
        )
    amidships = reading.mid.deeper_to_starboard
    for name, station in (("forward", reading.fwd), ("midship", reading.mid), ("aft", reading.aft)):
        at_end = station.deeper_to_starboard
        if not (station.port and station.starboard):
            warn(f"the {name} draft was read on one side only, so any list goes into the result")
        # The ends are no broader than midship, so their sides differ the same way and by no more.
        elif (
            reading.mid.port
            and reading.mid.starboard
            and abs(at_end - amidships / 2) > abs(amidships) / 2 + _TWIST_TOLERANCE
        ):
            warn(f"the two {name} readings differ by {abs(at_end):.2f} m, which the list amidships does not explain")
