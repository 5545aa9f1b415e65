"""The released Python names. A release may add to them, and may never take one away."""

import inspect

import pytest

import loadcalc

# A parameter after "*" is given by name.
SIGNATURES = {
    "loadcalc.load_ship": "path",
    "loadcalc.load_condition": "path ship=None",
    "loadcalc.calculate": "condition",
    "loadcalc.Hull": "vertices faces * lbp=None half=None",
    "result.to_frame": "table='items'",
    "hull.from_file": "path * scale=1.0 offset=(0.0,0.0,0.0) lbp=None half=None",
    "hull.gz_curve": "displacement gravity heels density=1.025 * liquids=()",
    "hull.kn_curves": "displacements heels lcg=None density=1.025 * trim=0.0 vcg=0.0",
    "hull.hydrostatics": "draft trim=0.0 density=1.025",
    "hull.equilibrium": "displacement gravity density=1.025 * liquids=()",
}
MEMBERS = {
    "result": (
        "arrival checks condition floating form_factor grain hydrostatics indifferent_points items "
        "measured_tanks not_assessed notes observation righting stability status strength "
        "strength_missing to_frame totals upright warnings weather"
    ),
    "result.totals": ("cargo_t deadweight_t displacement_t fsm_tm groups kg_corrected_m lcg_m tcg_m teu vcg_m"),
    "result.totals.groups[0]": ("fsm_tm group lcg_m mass_t tcg_m vcg_m"),
    "result.hydrostatics": ("cb cw displacement_t draft_lcf_m kb_m km_m lcb_m lcf_m lwl_m mtc_tm_cm tpc_t_cm"),
    "result.floating": (
        "draft_aft_m draft_fwd_m draft_mid_m extreme_draft_aft_m extreme_draft_fwd_m extreme_draft_mid_m "
        "heel_deg mark_draft_aft_m mark_draft_fwd_m mark_draft_mid_m trim_m"
    ),
    "result.indifferent_points": ("aft_draft_unchanged_x_m fwd_draft_unchanged_x_m"),
    "result.stability": (
        "deck_edge_heel_deg flooding_heel_deg free_surface_correction_m gm_m gm_solid_m gz gz_side "
        "kg_corrected_m max_gz_at_table_end max_gz_heel_deg max_gz_m roll_period_s vanishing_heel_deg"
    ),
    "result.stability.gz[0]": ("gz_m heel_deg kn_m"),
    "result.weather": (
        "area_a_m_rad area_b_end_deg area_b_m_rad block_coefficient breadth_to_draft gust_heel_deg k "
        "lw1_m lw2_m pressure_pa r roll_deg roll_period_s s steady_heel_deg underwater_z_m "
        "windage_area_m2 windage_z_m x1 x2"
    ),
    "result.strength": (
        "balance bending corrected_shear doubts frames greatest_bending hogging max_bending_percent "
        "max_shear_percent permissible response sagging shear shearing x"
    ),
    "result.items[0]": (
        "aft_m density_t_m3 fill_percent fore_m fsm_tm group id kind lcg_m mass_t name section_masses_t "
        "tcg_m teu vcg_m volume_m3"
    ),
    "result.checks[0]": ("actual bound clause id margin reason required standing status title unit"),
    "hull": (
        "deck_points deepest draft_and_trim draft_for drafts_and_trims equilibrium from_file gz_curve "
        "hydrostatics kn_curves lbp loaded midship repairs section_areas side_areas solid tank "
        "volume_aft_of"
    ),
    "hull.hydrostatics(10)": (
        "bm bml bwl cb cw displacement draft kb km lcb lcf lwl mtc tcb tpc trim volume waterplane_area"
    ),
    "hull.equilibrium(120000, (122, 0, 12))": ("draft heel trim"),
}


@pytest.fixture(scope="module")
def names(root):
    result = loadcalc.calculate(loadcalc.load_condition(root / "conditions/tanker-120000/gauged.yaml"))
    hull = loadcalc.Hull.from_file(root / "ships/tanker-120000/hull.obj")
    return {"loadcalc": loadcalc, "result": result, "hull": hull}


def spelled(parameter):
    default = "" if parameter.default is parameter.empty else f"={parameter.default!r}".replace(" ", "")
    return parameter.name + default


@pytest.mark.parametrize("call", SIGNATURES)
def test_a_released_call_still_works(names, call):
    by_place, _, by_name = (part.split() for part in SIGNATURES[call].partition("*"))
    parameters = inspect.signature(eval(call, names)).parameters.values()
    assert [spelled(each) for each in parameters if each.kind != each.KEYWORD_ONLY][: len(by_place)] == by_place
    assert set(by_name) <= set(map(spelled, parameters))
    assert {each.name for each in parameters if each.default is each.empty} <= {*by_place, *by_name}


@pytest.mark.parametrize("thing", MEMBERS)
def test_a_released_member_is_still_there(names, thing):
    assert set(MEMBERS[thing].split()) <= set(dir(eval(thing, names)))
