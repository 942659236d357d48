"""The basin's checks and their working: slenderness, minimum steel, bending, shear, cracks and restraint."""

from apps.engineering.basin import resistance
from apps.engineering.basin.bars import LAYERS
from apps.engineering.basin.inputs import BAR_AXIS_MM, BasinInputs
from apps.engineering.basin.layout import Layers, crosswise_diameter_mm
from apps.engineering.basin.loads import PERMANENT, VARIABLE, Loads
from apps.engineering.basin.materials import RECALLED, grade, worked_example
from apps.engineering.basin.reinforced import ReinforcedLayer, ReinforcedZone, Restraint
from apps.engineering.bending import f_cd_mpa
from apps.engineering.bending_report import check_bending, write_bending
from apps.engineering.calculator import Clause, Evidence, Sheet
from apps.engineering.text import Text, join

_SHEAR = worked_example("5.3.1")
_RESTRAINT = worked_example("5.5")
_CRACKS = Clause("DIN EN 1992-1-1/NA, 7.3.3", Evidence.HANDBOOK)

_STRESS_LIMIT = Text(
    "Steel stress at which d_s is the limit diameter", "Stahlspannung, bei der d_s Grenzdurchmesser ist"
)
_CRACK_WIDTH = Text("crack width", "Rissbreite")


def check_slenderness(sheet: Sheet, basin: BasinInputs, loads: Loads) -> None:
    """All forces are of first order, which holds only for a wall that is stocky for its load."""
    title = Text("Slenderness of the walls", "Schlankheit der Wände")
    sheet.heading(title)
    slenderness = sheet.step(
        "wall_slenderness",
        Text("Slenderness of the cantilever", "Schlankheit der Kragwand"),
        "λ = 2 · {t} · √(12)/{h_w}",
        resistance.cantilever_slenderness(height_m=basin.depth_m, thickness_m=basin.wall_thickness_m),
        clause=RECALLED,
        digits=1,
    )
    limit = sheet.step(
        "wall_slenderness_limit",
        Text("Limit for a first-order analysis", "Grenzschlankheit für Theorie I. Ordnung"),
        "λ_lim = max(25; 15/√((1.35 · {G_k} + 1.5 · {p_R})/(1000 · {h_w} · {f_cd})))",
        resistance.slenderness_limit(
            axial_kn_per_m=PERMANENT * loads.wall_weight_kn_per_m + VARIABLE * basin.bridge_load_kn_per_m,
            thickness_m=basin.wall_thickness_m,
            f_cd_mpa=f_cd_mpa(f_ck_mpa=grade(basin.concrete_class).f_ck_mpa),
        ),
        clause=RECALLED,
        digits=1,
    )
    sheet.at_most("wall_slenderness", title, ("λ", slenderness), ("λ_lim", limit), clause=RECALLED, digits=1)


def check_layer(sheet: Sheet, layer: ReinforcedLayer, layers: Layers) -> None:
    """Leaves the layer's d_s and a_s,prov on the sheet."""
    name, bars, strip = layer.name, layer.bars, layer.strip
    sheet.heading(LAYERS[name])
    sheet.let("b", strip.width_m)
    sheet.let("h", strip.thickness_m)
    sheet.let("d", strip.effective_depth_m)
    layout = worked_example("4")
    label = Text("Bar diameter", "Stabdurchmesser")
    sheet.step(f"{name}_diameter_mm", label, "d_s", bars.diameter_mm, clause=layout, unit="mm", digits=1)
    label = Text("Bar spacing", "Stababstand")
    sheet.step(f"{name}_spacing_mm", label, "s", bars.spacing_mm, clause=layout, unit="mm", digits=1)
    label = Text("Steel provided", "Vorhandene Bewehrung")
    equation = "a_s,prov = 10 · π/4 · {d_s}²/{s}"
    sheet.step(f"{name}_provided_cm2_per_m", label, equation, bars.steel_cm2_per_m, clause=layout, unit="cm²/m")
    if name == "slab_lengthwise":
        label = Text("Effective depth, inside the crosswise bars", "Statische Nutzhöhe in der zweiten Lage")
        axis = f"max({BAR_AXIS_MM}; {crosswise_diameter_mm(layers):g} + {{d_s}}/2)"
        equation = f"d = {{h_s}} - ({{c_nom}} + {axis})/1000"
        clause = worked_example("5.2")
        sheet.step(
            f"{name}_effective_depth_m", label, equation, strip.effective_depth_m, clause=clause, unit="m", digits=3
        )
    _check_minimum(sheet, layer)
    for zone in layer.zones:
        sheet.heading(zone.zone.label)
        _check_bending(sheet, zone)
        _check_shear(sheet, zone)
        _check_cracks(sheet, zone)
    if layer.restraint:
        _check_restraint(sheet, layer.restraint, in_wall=layer.in_wall)


def _check_minimum(sheet: Sheet, layer: ReinforcedLayer) -> None:
    label = Text("Minimum steel", "Mindestbewehrung")
    equation = "a_s,min = 0.0015 · 10000 · {b} · {d}"
    least = sheet.step(
        f"{layer.name}_minimum_cm2_per_m", label, equation, layer.minimum_cm2_per_m, clause=RECALLED, unit="cm²/m"
    )
    label = join([LAYERS[layer.name], Text("minimum steel", "Mindestbewehrung")], ": ")
    provided = ("a_s,prov", layer.bars.steel_cm2_per_m)
    sheet.at_most(f"{layer.name}_minimum", label, ("a_s,min", least), provided, clause=RECALLED, unit="cm²/m")


def _check_bending(sheet: Sheet, state: ReinforcedZone) -> None:
    name, forces = state.zone.name, state.zone.forces
    for suffix, label, symbol, force, unit in (
        ("moment_knm_per_m", Text("Design moment", "Bemessungsmoment"), "M_Ed", forces.moment, "kNm/m"),
        ("axial_kn_per_m", Text("Axial load, compression +", "Normalkraft, Druck +"), "N_Ed", forces.axial, "kN/m"),
        ("shear_kn_per_m", Text("Design shear", "Bemessungsquerkraft"), "V_Ed", forces.shear, "kN/m"),
    ):
        equation = f"{symbol} = {force.formula}"
        sheet.step(f"{name}_{suffix}", label, equation, force.value, clause=forces.clause, unit=unit)
    write_bending(sheet, state.bending, prefix=f"{name}_", steel_name=f"{name}_steel_cm2_per_m", clause=forces.clause)
    label = join([state.zone.label, Text("bending", "Biegung")], ": ")
    provided = state.bars.steel_cm2_per_m
    check_bending(sheet, f"{name}_bending", label, state.bending, provided_cm2_per_m=provided, clause=forces.clause)


def _check_shear(sheet: Sheet, state: ReinforcedZone) -> None:
    name, depth_m = state.zone.name, state.strip.effective_depth_m
    label = Text("Size factor", "Maßstabsbeiwert")
    factor = resistance.size_factor(effective_depth_m=depth_m)
    sheet.step(f"{name}_size_factor", label, "k = max(1.6 - {d}; 1)", factor, clause=_SHEAR, digits=3)
    label = Text("Steel ratio", "Längsbewehrungsgrad")
    ratio = resistance.steel_ratio(steel_cm2_per_m=state.bars.steel_cm2_per_m, effective_depth_m=depth_m)
    equation = "ρ_l = min({a_s,prov}/(10000 · {b} · {d}); 0.02)"
    sheet.step(f"{name}_steel_ratio", label, equation, ratio, clause=_SHEAR, digits=5)
    without_links = sheet.step(
        f"{name}_shear_resistance_kn_per_m",
        Text("Shear resistance without links", "Querkrafttragfähigkeit ohne Schubbewehrung"),
        "V_Rd1 = max(1000 · {τ_Rd} · {k} · (1.2 + 40 · {ρ_l}) + 0.15 · {N_Ed}/{h}; 0) · {b} · {d}",
        state.v_rd1_kn_per_m,
        clause=_SHEAR,
        unit="kN/m",
    )
    struts = sheet.step(
        f"{name}_strut_resistance_kn_per_m",
        Text("Resistance of the compression struts", "Druckstrebentragfähigkeit"),
        "V_Rd2 = 0.45 · (0.7 - {f_ck}/200) · {f_ck}/1.5 · 1000 · {b} · {d}",
        state.v_rd2_kn_per_m,
        clause=_SHEAR,
        unit="kN/m",
    )
    sheet.at_most(
        f"{name}_shear",
        join([state.zone.label, Text("shear", "Querkraft")], ": "),
        ("V_Ed", state.zone.forces.shear.value),
        ("V_Rd1", without_links) if without_links <= struts else ("V_Rd2", struts),
        clause=_SHEAR,
        unit="kN/m",
    )


def _check_cracks(sheet: Sheet, state: ReinforcedZone) -> None:
    """An overloaded zone has no lever arm to go on, and has failed in bending."""
    if state.bending.steel_cm2_per_m is None:
        return
    name, forces = state.zone.name, state.zone.forces
    label, (formula, value) = Text("Moment in service", "Moment im Gebrauchszustand"), forces.service_moment
    sheet.step(f"{name}_service_moment_knm_per_m", label, f"M = {formula}", value, clause=forces.clause, unit="kNm/m")
    label, (formula, value) = Text("Axial load in service", "Normalkraft im Gebrauchszustand"), forces.service_axial
    sheet.step(f"{name}_service_axial_kn_per_m", label, f"N = {formula}", value, clause=forces.clause, unit="kN/m")
    sheet.step(
        f"{name}_steel_stress_mpa",
        Text("Steel stress in service", "Stahlspannung im Gebrauchszustand"),
        "σ_s = max(10 · (max({M} + {N} · ({d} - {h}/2); 0)/{z} - {N})/{a_s,prov}; 0)",
        state.steel_stress_mpa,
        clause=forces.clause,
        unit="N/mm²",
        digits=1,
    )
    _check_stress(sheet, name, state.zone.label, state, strength="{f_ctm}")


def _check_restraint(sheet: Sheet, restraint: Restraint, *, in_wall: bool) -> None:
    name = "wall_restraint" if in_wall else "slab_restraint"
    title = Text("Walls, early restraint", "Wände, früher Zwang")
    if not in_wall:
        title = Text("Slab, early restraint", "Sohle, früher Zwang")
    sheet.heading(join([Text("Load case 3", "Lastfall 3"), title], ": "))
    label = Text("Force at cracking", "Rissschnittgröße")
    equation = "N_cr = 1.0 · 0.8 · {f_ct,eff} · 1000 · {b} · {h}"
    sheet.step(f"{name}_force_kn_per_m", label, equation, restraint.force_kn_per_m, clause=_RESTRAINT, unit="kN/m")
    label = Text("Steel required, both faces together", "Erforderliche Bewehrung, beide Seiten zusammen")
    equation = "a_s,Z = 10 · {N_cr}/{σ_s,Z}"
    required = restraint.required_cm2_per_m
    sheet.step(f"{name}_steel_cm2_per_m", label, equation, required, clause=_RESTRAINT, unit="cm²/m")
    provided = ("2 · a_s,prov", restraint.provided_cm2_per_m)
    sheet.at_most(name, title, ("a_s,Z", required), provided, clause=_RESTRAINT, unit="cm²/m")
    label = Text("Steel stress with the bars provided", "Stahlspannung bei der vorhandenen Bewehrung")
    equation = "σ_s = 10 · {N_cr}/(2 · {a_s,prov})"
    stress = restraint.steel_stress_mpa
    sheet.step(f"{name}_actual_stress_mpa", label, equation, stress, clause=_RESTRAINT, unit="N/mm²", digits=1)
    _check_stress(sheet, name, title, restraint, strength="{f_ct,eff}")


def _check_stress(sheet: Sheet, name: str, title: Text, state: ReinforcedZone | Restraint, *, strength: str) -> None:
    equation = f"σ_s,lim = √(3.48 · 10^6 · {{w_k}}/{{d_s}} · {strength}/2.9)"
    limit = state.stress_limit_mpa
    sheet.step(f"{name}_stress_limit_mpa", _STRESS_LIMIT, equation, limit, clause=_CRACKS, unit="N/mm²", digits=1)
    label, stress = join([title, _CRACK_WIDTH], ": "), ("σ_s", state.steel_stress_mpa)
    sheet.at_most(f"{name}_cracks", label, stress, ("σ_s,lim", limit), clause=_CRACKS, unit="N/mm²", digits=1)
