"""What booklets call their columns, in lower case without spaces or punctuation."""

from functools import cache
from itertools import permutations, product

from loadcalc.files.tables.units import FOOT_TONS_PER_INCH, TONS_PER_INCH


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def _in_any_order(*choices: str) -> str:
    return " ".join("".join(order) for words in product(*map(str.split, choices)) for order in permutations(words))


def _limit_names(at: str, places: str) -> dict[str, str]:
    """Manuals give the least and the greatest shear force (SF) and bending moment (BM). Hogging is the greatest."""
    shear, bending, hog, sag = "sf shear shearforce", "bm swbm bendingmoment", "hog hogging", "sag sagging"
    least, greatest = "min minimum neg negative -", "max maximum pos positive +"
    return {
        f"shear_{at}": _in_any_order(shear, places),
        f"shear_{at}_positive": _in_any_order(shear, greatest, places),
        f"shear_{at}_negative": _in_any_order(shear, least, places),
        f"hog_{at}": f"{_in_any_order(bending, f'{greatest} {hog}', places)} {_in_any_order(hog, places)}",
        f"sag_{at}": f"{_in_any_order(bending, f'{least} {sag}', places)} {_in_any_order(sag, places)}",
    }


@cache
def usual_names(column: str) -> list[str]:
    if column.startswith(("shear_", "hog_", "sag_")):
        at = column.split("_")[1]
        return _limit_names(at, "sea atsea seagoing" if at == "sea" else "harbour harbor port inport")[column].split()
    return USUAL_NAMES.get(column, "").split()


USUAL_NAMES = {
    "station": "stn stations",
    "draft": "draught drafts draughts t d tm dft drft meandraft meandraught draftamidships draughtamidships "
    "tiefgang calado tirantdeau diepgang",
    "displacement": "disp displ dispt displt dspl displace disw δ delta deplacement desplazamiento verdrangung",
    "volume": "vol volm vnet ∇ displacedvolume displacementvolume volumeofdisplacement dispvol displvol "
    "volumen capacity",
    "deadweight": "dw dwt",
    "lcb": "xb xcb midb midshipb longitudinalcentreofbuoyancy",
    "lcf": "xf xcf lca midf midshipf centreofflotation longitudinalcentreofflotation",
    "km": "kmt tkm kmtrans kmtransverse transversekm transkm transversemetacentre",
    "kb": "vcb zb zcb verticalcentreofbuoyancy",
    "bm": "bmt tbm",
    "tpc": "tpcm tpci tcp1 tpc1cm tp1cm immersion tonnespercm tonspercm tonnespercentimetre",
    "mtc": "mct mctc mtcm mctcm mct1cm mtc1cm mt1cm mtc1 momenttochangetrim momenttotrim",
    "cb": "blockcoefficient blockcoeff",
    "cw": "cwp cwl waterplanecoefficient waterplaneareacoeff",
    "lwl": "waterlinelength wllength",
    "waterplane_area": "wla wpa awp aw awl waterplarea waterlinearea",
    "trim": "tr",
    "heel": "angle heelangle angleofheel heelingangle φ θ phi theta",
    "angle": "floodingangle downfloodingangle angleofflooding deckedgeangle floodangle deckangle θf φf",
    "kn": "lever gz ms",
    "id": "ident tankid tank tankno code tankcode compartment comp compartmentident hold holdid holdno abbr "
    "container containerid containerno containernumber",
    "name": "description descr tankname holdname compartmentname compartmentdescr designation item",
    "capacity": "cap volume vol vnet volnet volumen",
    "group": "type contents content purpose category",
    "density": "rho ρ dens sg specificgravity relativedensity",
    "lcg": "xg cgx xcg midg midshipg",
    "tcg": "yg cgy ycg clg",
    "vcg": "kg zg cgz zcg",
    "inertia": "i it ixx iy imom inert momentofinertia fsi freesurfaceinertia",
    "aft": "aftend xaft xmin extentaft aftextent aftlimit aftbulkhead aftbhd",
    "fore": "fwd forward foreend fwdend forwardend xfore xfwd xmax extentfwd extentfore extentforward fwdextent "
    "foreextent forwardextent fwdlimit forelimit fwdbulkhead fwdbhd",
    "bottom": "zmin",
    "top": "zmax",
    "breadth": "width beam",
    "sounding": "sound snd sndg soundings soundingdepth innage dip gauge",
    "ullage": "ull ullages",
    "mass": "weight wt grossweight grossmass",
    "x": "position",
    "from": "fromframe fromfr framefrom firstframe",
    "to": "toframe tofr frameto lastframe",
    "spacing": "framespacing frspacing",
    "frame": "fr frameno frno framenumber",
    "position": "slot cell stowage stowposition stowageposition bayrowtier",
    "size_type": "iso isocode isotype sizetypecode",
    "port": "pod portofdischarge dischargeport dischport destination",
    "count": "qty quantity units pcs pieces",
    "unit_mass": "unitweight unitwt pieceweight weighteach",
    "load_port": "pol portofloading loadingport",
    "discharge_port": "pod portofdischarge",
    "temperature": "temp setpoint reefertemp reefertemperature",
    "grain_moment": "volumetricheelingmoment vhm",
    "moment": "volumetricheelingmoment heelingmoment vhm",
    "max_kg": "kgmax maximumkg maxvcg vcgmax maximumvcg limitingkg kglimit allowablekg permissiblekg",
    "min_gm": "gmmin minimumgm gmreq reqgm gmrequired requiredgm limitinggm gmlimit",
    "area": "lateralarea sidearea windagearea windarea",
}

# What an agent's cargo list calls its columns. Each is a whole heading but for its unit, and gives way to a usual name.
CARGO_LIST_NAMES = {
    "name": _set("cargo commodity goods lot cargoname cargodescription descriptionofgoods descriptionofcargo"),
    "hold": _set("holdno holdnr holdnumber holdid cargohold hatch hatchno hatchnr hatchnumber"),
    "port": _set("disport dport dest portofdisch dischargingport portofdestination destinationport"),
    "count": _set("noofpcs noofpieces noofunits noofpkgs noofpackages numberofpieces numberofunits pkgs packages"),
    "unit_mass": _set(
        "weightunit weightperunit weightpiece weightperpiece weightperpc wtperunit massperunit unitgrossweight tunit"
    ),
    "mass": _set("tonnage cargoweight grosswt"),
    "volume": _set("cbm m3 cube measurement"),
}
CARGO_LIST_MASSES = _set("quantity qty cargo")  # with a unit of mass
CARGO_LIST_OTHERS = _set("portofloading portofload portoforigin")

# Names that bring their own unit: the column, and the size of that unit in ours.
IMPERIAL_NAMES = {"tpi": ("tpc", TONS_PER_INCH)} | dict.fromkeys(
    ("mt1", "mti", "mcti", "mt1in", "mct1in", "mtc1in", "mct1inch"), ("mtc", FOOT_TONS_PER_INCH)
)

# A free surface moment is an inertia only when its unit says so.
FREE_SURFACE_MOMENTS = frozenset(("fsm", "fsmt", "fsmom", "freesurface", "freesurfacemoment", "fs"))

# Columns that booklets print and we do not use. However like one of ours, they are no misspelling.
OTHER_NAMES = _set(
    "kml lkm bml lbm gm gmt gml kg kn tcb tcf vcf lcg tcg vcg lcb lcf cm cp cx cv cvp wsa wa sw bwl lbp loa "
    "diff fill no nr il iyy mass weight area time date note notes remark remarks page side row index "
    "length depth height"
)
# Words that make a heading another quantity: "KM long", "LCG moment", "aft frame".
OTHER_WORDS = _set(
    "frame fr frames moment mom long longitudinal diff difference correction corr change percent fw fresh gross bale"
)

# Words that change nothing.
REMARKS = _set(
    "from frm of the to per at above abv ab base baseline bl line keel k cl centreline centerline sw salt "
    "sea water seawater total net max maximum full mean even transverse trans by is zero pt"
)
# Words that say something of the table, which the ship's own keys must agree with.
DRAFT_WORDS = dict.fromkeys(("moulded", "molded", "mld"), "moulded") | dict.fromkeys(
    ("extreme", "ext", "extr", "bok", "usk"), "extreme"
)
ORIGIN_WORDS = {"ap": "ap", "app": "ap", "fp": "fp", "fpp": "fp"} | dict.fromkeys(
    ("midship", "midships", "amidship", "amidships", "mid", "ms"), "midship"
)
POSITIVE_WORDS = {
    "x": dict.fromkeys(("fwd", "forward", "fore", "f"), "forward") | dict.fromkeys(("aft", "a"), "aft"),
    "y": dict.fromkeys(("stbd", "starboard", "sb", "s"), "starboard") | dict.fromkeys(("port", "ps", "p"), "port"),
    "trim": dict.fromkeys(("stern", "aft", "a"), "stern")
    | dict.fromkeys(("bow", "head", "fwd", "forward", "f"), "bow"),
}

# What a corner cell may call the columns of a series.
SERIES_NAMES = {
    "heel": _set("heel heeling list angle angles φ θ phi theta"),
    "trim": _set("trim tr"),
    "station": _set("x station stations position section"),
}
# What may stand before the number in the heading of a series.
SERIES_WORDS = {
    "heel": _set("kn ms gz heel list angle lever φ θ phi theta at of"),
    "trim": _set("trim tr t volume vol v at"),
    "station": _set("x area a at"),
}
