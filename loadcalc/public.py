"""The public Python API, by name. The manual's API page shows these and nothing else.

A name that is listed here must stay in every later release. Each class's docstring describes its attributes.
"""

# Where a function or class is defined within `loadcalc`, and the members of a class. "*" is every field of a Struct.
PUBLIC = {
    "files.fleet.load_ship": "",
    "files.condition.read.load_condition": "",
    "files.condition.operations.edit": "",
    "pipeline.calculate": "",
    "answers.ballast_advice": "",
    "answers.trim_advice": "",
    "answers.draft_survey": "",
    "answers.Advice": "*",
    "answers.DraftSurvey": "*",
    "model.results.result.Result": (
        "ship condition details status warnings not_assessed notes water_density_t_m3 at zone items totals holds "
        "hydrostatics floating indifferent_points stability weather form_factor grain load_line to_go kg_limit arrival "
        "damage strength strength_missing containers measured_tanks draft_survey checks imo model fingerprint seal "
        "to_frame"
    ),
    "model.checks.Check": "*",
    "model.results.result.Item": "*",
    "model.results.result.Totals": "* kg_corrected_m",
    "model.results.result.GroupTotal": "*",
    "model.results.result.PortCargo": "*",
    "model.results.result.HoldContents": "*",
    "model.results.result.Hydrostatics": "*",
    "model.results.result.Floating": "*",
    "model.results.result.IndifferentPoints": "*",
    "model.results.result.Stability": "*",
    "model.results.result.Lever": "*",
    "model.results.rule_results.Weather": "*",
    "model.results.rule_results.FormFactor": "*",
    "model.results.rule_results.Grain": "*",
    "model.results.rule_results.GrainHold": "*",
    "model.results.damage.DamageSummary": "*",
    "model.results.rule_results.LoadLine": "*",
    "model.results.rule_results.ToGo": "*",
    "model.results.rule_results.KgLimit": "*",
    "model.results.containers.StowTotals": "*",
    "model.results.containers.PortTotal": "*",
    "model.results.containers.BayTotal": "*",
    "model.results.containers.StowFault": "*",
    "model.ship.strength.Strength": (
        "stations frames max_shear_percent max_bending_percent max_shear_t max_shear_x_m max_bending_tm "
        "max_bending_x_m buoyancy_error_t lcb_error_m residual_shear_t residual_bending_tm deck_stress_n_mm2 "
        "keel_stress_n_mm2 hog_m approximations estimates max_torsion_percent"
    ),
    "model.ship.strength.Station": "*",
    "model.ship.strength.FrameReading": (
        "frame x_m shear_t shear_limit_t shear_percent bending_tm bending_limit_tm bending_percent "
        "shear_uncertainty_t bending_uncertainty_tm torsion_tm torsion_limit_tm torsion_percent"
    ),
    "model.condition.measurement.TankFigures": "*",
    "model.condition.measurement.OilFigures": "*",
    "model.condition.oil.Chemical": "*",
    "model.results.observation.Observation": "*",
    "model.survey.results.ReadingFigures": "*",
    "files.meshes.hull.Hull": (
        "lbp repairs from_file hydrostatics draft_for equilibrium gz_curve kn_curves section_areas"
    ),
    "hull.body.Hydrostatics": "* cb cw",
    "hull.body.Equilibrium": "*",
    "model.errors.InputError": "problems",
    "model.errors.Problem": "*",
}


def public_members() -> dict[str, list[str]]:
    """The full name of each public function and class, with the names of its public members."""
    from pkgutil import resolve_name

    def names(path: str, listed: str) -> list[str]:
        return listed.replace("*", " ".join(getattr(resolve_name(path), "__struct_fields__", ()))).split()

    return {f"loadcalc.{path}": names(f"loadcalc.{path}", listed) for path, listed in PUBLIC.items()}
