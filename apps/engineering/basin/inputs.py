"""What an engineer enters for an open rectangular basin."""

from apps.engineering.basin.bars import GivenBars
from apps.engineering.basin.fittings import Chamber, Hoppers
from apps.engineering.basin.materials import BasinConcrete
from apps.engineering.calculator import Conflicts, Inputs, cross_check, entry
from apps.engineering.text import Text

BAR_AXIS_MM = 22  # from the cover to the axis of the bars that carry the moment

_SIZE = Text("Dimensions and concrete", "Abmessungen und Beton")
_LOADS = Text("Soil and loads", "Boden und Lasten")
_CRACKS = Text("Crack control", "Rissbreitenbegrenzung")
_QUANTITIES = Text("Further concrete", "Weiterer Beton")
_ONLY_QUANTITIES = Text("Optional; for the quantities only.", "Optional; nur für die Mengenermittlung.")


class BasinInputs(Inputs):
    length_m: float = entry(Text("Clear length", "Lichte Länge"), unit="m", symbol="L", heading=_SIZE, ge=1, le=200)
    width_m: float = entry(Text("Clear width", "Lichte Breite"), unit="m", symbol="B", heading=_SIZE, ge=1, le=100)
    depth_m: float = entry(
        Text("Depth", "Tiefe"),
        unit="m",
        symbol="t",
        help=Text(
            "From the slab to the top of the walls. Water and backfill are both taken to reach the top.",
            "Von der Sohle bis zur Wandkrone. Wasser und Hinterfüllung werden bis zur Krone angesetzt.",
        ),
        heading=_SIZE,
        ge=0.5,
        le=15,
    )
    wall_thickness_m: float = entry(
        Text("Thickness of the walls", "Wanddicke"), unit="m", symbol="h_w", heading=_SIZE, ge=0.15, le=2
    )
    slab_thickness_m: float = entry(
        Text("Thickness of the slab", "Sohldicke"), unit="m", symbol="h_s", heading=_SIZE, ge=0.15, le=2
    )
    cover_mm: float = entry(
        Text("Nominal cover", "Nennmaß der Betondeckung"),
        default=50.0,
        unit="mm",
        symbol="c_nom",
        help=Text("50 mm for aggressive waste water.", "50 mm bei stark angreifendem Abwasser."),
        heading=_SIZE,
        ge=20,
        le=100,
    )
    concrete_class: BasinConcrete = entry(Text("Concrete class", "Festigkeitsklasse"), default="C30/37", heading=_SIZE)
    friction_angle_deg: float = entry(
        Text("Friction angle", "Reibungswinkel"), unit="°", symbol="φ", heading=_LOADS, ge=10, le=50
    )
    soil_unit_weight_kn_per_m3: float = entry(
        Text("Unit weight of the soil", "Wichte des Bodens"), unit="kN/m³", symbol="γ", heading=_LOADS, ge=10, le=30
    )
    surcharge_kn_per_m2: float = entry(
        Text("Surcharge", "Geländeauflast"), default=10.0, unit="kN/m²", symbol="q", heading=_LOADS, ge=0, le=200
    )
    bridge_load_kn_per_m: float = entry(
        Text("Scraper bridge on the wall", "Räumerbrücke auf der Wand"),
        default=9.0,
        unit="kN/m",
        symbol="p_R",
        heading=_LOADS,
        ge=0,
        le=500,
    )
    in_groundwater: bool = entry(
        Text("Groundwater can reach the slab", "Grundwasser kann die Sohle erreichen"),
        default=False,
        help=Text("This calculation does not cover that case.", "Diesen Fall deckt die Berechnung nicht ab."),
        heading=_LOADS,
    )
    ground_reaction: bool = entry(
        Text("Bend the slab with the ground's reaction", "Sohlbiegung aus der Bodenpressung ansetzen"),
        default=True,
        help=Text(
            "Betonbuch's own estimate, on the safe side. Switch it off if the slab has an analysis of its own.",
            "Eigene Abschätzung von Betonbuch, auf der sicheren Seite. Abwählen, wenn die Sohle gesondert "
            "nachgewiesen wird.",
        ),
        heading=_LOADS,
        folded=True,
    )
    subgrade_modulus_mn_per_m3: float = entry(
        Text("Modulus of subgrade reaction", "Bettungsmodul"),
        default=10.0,
        unit="MN/m³",
        symbol="k_s",
        help=Text("Softer ground gives more moment.", "Weicherer Boden ergibt ein größeres Moment."),
        heading=_LOADS,
        folded=True,
        ge=1,
        le=1000,
    )
    restraint_steel_stress_mpa: float = entry(
        Text("Steel stress chosen for restraint", "Gewählte Stahlspannung bei Zwang"),
        default=160.0,
        unit="N/mm²",
        symbol="σ_s,Z",
        heading=_CRACKS,
        ge=50,
        le=500,
    )
    early_tensile_strength_mpa: float = entry(
        Text("Tensile strength at early cracking", "Wirksame Zugfestigkeit bei frühem Zwang"),
        default=1.9,
        unit="N/mm²",
        symbol="f_ct,eff",
        help=Text(
            "As the heat of hydration flows off; 1.9 for C30/37.",
            "Beim Abfließen der Hydratationswärme; 1,9 für C30/37.",
        ),
        heading=_CRACKS,
        ge=0.5,
        le=5,
    )
    crack_width_mm: float = entry(
        Text("Crack width", "Rechenwert der Rissbreite"),
        default=0.15,
        unit="mm",
        symbol="w_k",
        heading=_CRACKS,
        folded=True,
        ge=0.1,
        le=0.3,
    )
    bars: GivenBars | None = entry(
        Text("Bars", "Bewehrung"),
        default=None,
        help=Text(
            "Bars that you enter are checked. A layer that you leave empty is designed.",
            "Eingetragene Stäbe werden nachgewiesen. Leere Lagen werden bemessen.",
        ),
    )
    hoppers: Hoppers | None = entry(Text("Sludge hoppers", "Schlammtrichter"), default=None, help=_ONLY_QUANTITIES)
    inlet: Chamber | None = entry(Text("Inlet", "Zulauf"), default=None, help=_ONLY_QUANTITIES)
    outlet: Chamber | None = entry(Text("Outlet", "Ablauf"), default=None, help=_ONLY_QUANTITIES)
    wing_volume_m3: float | None = entry(
        Text("Wing walls and fillets at the outlet", "Flügel und Zwickel am Ablauf"),
        default=None,
        unit="m³",
        symbol="V_F",
        help=_ONLY_QUANTITIES,
        heading=_QUANTITIES,
        folded=True,
        ge=0.1,
        le=1000,
    )

    @cross_check
    def _cover_leaves_room(self) -> Conflicts:
        if self.cover_mm + BAR_AXIS_MM >= 500 * min(self.wall_thickness_m, self.slab_thickness_m):
            why = Text(
                "This cover leaves no room for bars on both faces.",
                "Bei dieser Betondeckung bleibt kein Platz für beidseitige Bewehrung.",
            )
            yield "cover_mm", why

    @cross_check
    def _hoppers_fit(self) -> Conflicts:
        if self.hoppers and not self.hoppers.fit_their_block:
            yield "hoppers", Text("The hoppers do not fit their block.", "Die Trichter passen nicht in den Block.")

    def effective_depth_m(self, *, thickness_m: float, bar_axis_mm: float = BAR_AXIS_MM) -> float:
        return thickness_m - (self.cover_mm + bar_axis_mm) / 1000
