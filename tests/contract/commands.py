"""A command line for each command that reports, to be run in a folder made by `loadcalc init`."""

FORMATS = ("table", "plain", "markdown", "json", "csv", "html", "pdf", "xlsx")
PART_LOADED = "conditions/spar-scorpio/part-loaded.yaml"
IN_BALLAST = "conditions/spar-scorpio/ballast.yaml"

REPORTS = {
    "calc": "conditions/spar-scorpio/loaded.yaml",
    "check": "conditions/bunker-barge",
    "damage": "conditions/tanker-120000/loaded-departure.yaml --flood WB3S,CO3S",
    "bays": "conditions/container-20000/few-boxes.csv --ship container-20000",
    "survey": "conditions/sua/loading.yaml",
    "ullage": "conditions/tanker-120000/gauged.yaml",
    "trim": PART_LOADED,
    "ballast": f"{PART_LOADED} --trim 0.5 --heel 0",
    "voyage": "conditions/bulker-50000/coal-voyage.yaml",
    "plan": f"{IN_BALLAST} {IN_BALLAST} --exchange --ballast-rate 2000m3/h",
    "sequence": "conditions/spar-scorpio/exchange-plan.yaml",
    "pumps": "conditions/tanker-120000/pumps.yaml",
    "section": "ships/tanker-120000/section.yaml",
    "booklet": "conditions/spar-scorpio/loaded.yaml",
    "limits": "ships/spar-scorpio --step 4",
    "ship check": "ships/spar-scorpio",
    "ship show": "ships/spar-scorpio",
    "ship verify": "ships/spar-scorpio",
}
NO_REPORT = ("edit", "init", "new", "schema", "ship new", "ship import", "ship tables", "ship recover", "ship seal")
# Commands whose -o is not a report: the arguments, and a file that is written. -o is given the first part of its path.
WRITERS = {
    "new": ("spar-scorpio", "blank.yaml"),
    "schema": ("ship", "ship.schema.json"),
    "ship import": ("ships/spar-scorpio/holds.csv --as holds", "clean.csv"),
    "ship recover": ("spar-scorpio", "recovered/recovered-hull.csv"),
    "ship tables": ("ships/bunker-barge --trim 0 --step 2", "tables/hydrostatics.csv"),
}


def formats_of(command):
    return ("table", "markdown", "json", "csv", "junit", "github") if command == "check" else FORMATS
