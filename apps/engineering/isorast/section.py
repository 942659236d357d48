"""The type statics' table of resistances, for walls whose forces are calculated elsewhere."""

from apps.engineering.bending_report import write_yield_strength
from apps.engineering.calculator import Calculator, Inputs, Sheet, Verdict, entry
from apps.engineering.isorast import core
from apps.engineering.isorast.core_report import (
    SURFACES,
    write_dimensions,
    write_joint_resistance,
    write_ratios,
    write_shear_resistance,
)
from apps.engineering.joints import Surface
from apps.engineering.limits import check_scope
from apps.engineering.reinforcement import steel_cm2_per_m
from apps.engineering.text import Text

_SECTION = Text("Section", "Querschnitt")
_ACTIONS = Text("Design forces to check", "Nachzuweisende Bemessungsschnittgrößen")
_BENDING = Text("Bending", "Biegung")
_LEFT_OPEN = Text("Without it, this check stays open.", "Ohne Angabe bleibt dieser Nachweis offen.")
_TABULATED_MM = (6, 14)


class SectionInputs(Inputs):
    bar_diameter_mm: float = entry(
        Text("Diameter of the vertical bars", "Durchmesser der lotrechten Stäbe"),
        unit="mm",
        symbol="d_s",
        help=Text(
            "One bar in each chamber, every 18.75 cm. The type statics cover 6 to 14 mm.",
            "Ein Stab je Kammer, alle 18,75 cm. Die Typenstatik deckt 6 bis 14 mm ab.",
        ),
        heading=_SECTION,
        ge=4,
        le=20,
    )
    axial_load_kn_per_m: float = entry(
        Text("Least axial load", "Kleinste Normalkraft"),
        default=12.333,
        unit="kN/m",
        symbol="N_Ed",
        help=Text(
            "Permanent compression, without a load factor, as it helps.",
            "Ständiger Druck ohne Teilsicherheitsbeiwert, da er günstig wirkt.",
        ),
        heading=_SECTION,
        ge=0,
        le=1000,
    )
    joint_surface: Surface = entry(
        Text("Surface of the joint", "Oberfläche der Fuge"), default="rough", choices=SURFACES, heading=_SECTION
    )
    design_moment_knm_per_m: float | None = entry(
        Text("Moment", "Moment"), default=None, unit="kNm/m", help=_LEFT_OPEN, heading=_ACTIONS, ge=0, le=1000
    )
    design_shear_kn_per_m: float | None = entry(
        Text("Shear among the webs, 25 cm from the support", "Querkraft im Stegbereich, 25 cm vom Auflager"),
        default=None,
        unit="kN/m",
        help=Text("If empty, the support reaction counts.", "Ohne Angabe gilt die Auflagerkraft."),
        heading=_ACTIONS,
        ge=0,
        le=1000,
    )
    design_reaction_kn_per_m: float | None = entry(
        Text("Support reaction", "Auflagerkraft"),
        default=None,
        unit="kN/m",
        help=_LEFT_OPEN,
        heading=_ACTIONS,
        ge=0,
        le=1000,
    )


def calculate(inputs: SectionInputs, sheet: Sheet) -> None:
    sheet.requirement = core.REQUIREMENT
    sheet.heading(_SECTION)
    write_dimensions(sheet)
    write_yield_strength(sheet, clause=core.SECTION)
    steel = sheet.step(
        "steel_cm2_per_m",
        Text("Steel provided", "Vorhandene Bewehrung"),
        "a_s,prov = π/4 · {d_s}²/18.75",
        steel_cm2_per_m(diameter_mm=inputs.bar_diameter_mm, spacing_mm=1000 * core.CHAMBER_M),
        clause=core.SECTION,
        unit="cm²/m",
    )
    write_ratios(sheet, steel_cm2_per_m=steel)
    moment = _write_moment_resistance(inputs, sheet, steel)

    sheet.heading(Text("Shear and joints", "Querkraft und Fugen"))
    axial = ("N_Ed", inputs.axial_load_kn_per_m)
    label = Text("Shear resistance among the webs", "Querkrafttragfähigkeit im Stegbereich")
    web = write_shear_resistance(
        sheet, "web_shear_resistance_kn_per_m", label, solid=False, steel_cm2_per_m=steel, axial=axial
    )
    label = Text("Shear resistance in the fire-wall blocks", "Querkrafttragfähigkeit in den Brandwandsteinen")
    solid = write_shear_resistance(
        sheet, "solid_shear_resistance_kn_per_m", label, solid=True, steel_cm2_per_m=steel, axial=axial
    )
    label = Text("Resistance of a rough joint", "Tragfähigkeit einer rauen Fuge")
    rough = write_joint_resistance(sheet, "rough_joint_resistance_kn_per_m", label, "rough", axial)
    label = Text("Resistance of a smooth joint", "Tragfähigkeit einer glatten Fuge")
    smooth = write_joint_resistance(sheet, "smooth_joint_resistance_kn_per_m", label, "smooth", axial)

    _check_scope(inputs, sheet)
    reaction = inputs.design_reaction_kn_per_m
    shear = reaction if inputs.design_shear_kn_per_m is None else inputs.design_shear_kn_per_m
    joint = rough if inputs.joint_surface == "rough" else smooth
    in_blocks = Text("Shear in the fire-wall blocks", "Querkraft in den Brandwandsteinen")
    for name, label, demand, limit, clause in (
        ("bending", _BENDING, inputs.design_moment_knm_per_m, ("M_Rd", moment), core.SECTION),
        ("shear", Text("Shear among the webs", "Querkraft im Stegbereich"), shear, ("V_Rd,ct", web), core.SHEAR),
        ("solid_shear", in_blocks, reaction, ("V_Rd,ct,1", solid), core.SHEAR),
        ("joint", Text("Joint without bars", "Fuge ohne Anschlussbewehrung"), reaction, ("V_Rdj", joint), core.JOINT),
    ):
        if demand is None:
            reason = Text("No design force is given.", "Es ist keine Bemessungsschnittgröße angegeben.")
            sheet.check(name, label, Verdict.OPEN, reason, clause=clause)
        else:
            symbol, unit = ("M_Ed", "kNm/m") if name == "bending" else ("V_Ed", "kN/m")
            sheet.at_most(name, label, (symbol, demand), limit, clause=clause, unit=unit)
    sheet.note(
        Text(
            "The resistances hold for exposure class XC1, a centric design load of up to 63 kN/m and a clear "
            "height of up to 2.70 m. Buckling is not checked.",
            "Die Tragfähigkeiten gelten für die Expositionsklasse XC1, eine mittige Bemessungslast bis 63 kN/m und "
            "bis zu 2,70 m lichte Höhe. Knicken wird nicht nachgewiesen.",
        )
    )


def _write_moment_resistance(inputs: SectionInputs, sheet: Sheet, steel: float) -> float:
    sheet.heading(_BENDING)
    sheet.let("α_e", core.MODULAR_RATIO)
    zone = sheet.step(
        "compression_zone_m",
        Text("Compression zone, cracked and elastic", "Druckzonenhöhe im Zustand II"),
        "x = {d} · (√(({α_e} · {ρ})² + 2 · {α_e} · {ρ}) - {α_e} · {ρ})",
        core.elastic_compression_zone_m(steel_cm2_per_m=steel),
        clause=core.SECTION,
        unit="m",
        digits=4,
    )
    lever_arm = sheet.step(
        "lever_arm_m",
        Text("Lever arm", "Innerer Hebelarm"),
        "z = {d} - {x}/3 - {d_s}/2000",
        core.elastic_lever_arm_m(compression_zone_m=zone, bar_diameter_mm=inputs.bar_diameter_mm),
        clause=core.SECTION,
        unit="m",
        digits=4,
    )
    sheet.step(
        "moment_resistance_knm_per_m",
        Text("Moment resistance without axial load", "Aufnehmbares Moment ohne Normalkraft"),
        "M_Rd,0 = {f_yd} · {a_s,prov}/10 · {z}",
        core.moment_resistance_knm_per_m(steel_cm2_per_m=steel, lever_arm_m=lever_arm),
        clause=core.SECTION,
        unit="kNm/m",
    )
    return sheet.step(
        "moment_resistance_with_axial_knm_per_m",
        Text("Moment resistance with axial load", "Aufnehmbares Moment mit Normalkraft"),
        "M_Rd = {M_Rd,0} + {N_Ed} · ({d} - {h}/2)",
        core.moment_resistance_knm_per_m(
            steel_cm2_per_m=steel, lever_arm_m=lever_arm, axial_kn_per_m=inputs.axial_load_kn_per_m
        ),
        clause=core.SECTION,
        unit="kNm/m",
    )


def _check_scope(inputs: SectionInputs, sheet: Sheet) -> None:
    conditions = (
        (
            _TABULATED_MM[0] <= inputs.bar_diameter_mm <= _TABULATED_MM[1],
            Text(
                "The table covers bars of 6 to 14 mm (Ergänzungsberechnung 2005, S. 14).",
                "Die Tabelle gilt für Stäbe von 6 bis 14 mm (Ergänzungsberechnung 2005, S. 14).",
            ),
        ),
        (
            1.35 * inputs.axial_load_kn_per_m <= core.MOST_AXIAL_LOAD_KN_PER_M,
            Text(
                "With its factor of 1.35, the axial load exceeds 63 kN/m (Prüfbericht 1998, 2.3).",
                "Mit dem Beiwert 1,35 überschreitet die Normalkraft 63 kN/m (Prüfbericht 1998, 2.3).",
            ),
        ),
    )
    within = Text(
        "Bars of 6 to 14 mm, design axial load up to 63 kN/m.",
        "Stäbe von 6 bis 14 mm, Bemessungsnormalkraft bis 63 kN/m.",
    )
    check_scope(sheet, conditions, within=within, clause=core.report_clause("2.3"))


CALCULATOR = Calculator(
    kind="icf-section",
    rule_version=1,
    title=Text("isorast wall: resistances", "isorast-Wand: Tragfähigkeiten"),
    summary=Text(
        "What one metre of the 14 cm core carries in bending, in shear and across its joints.",
        "Was ein Meter des 14 cm dicken Betonkerns auf Biegung, auf Querkraft und in den Fugen trägt.",
    ),
    inputs=SectionInputs,
    calculate=calculate,
    example={"bar_diameter_mm": 8, "design_moment_knm_per_m": 10.9, "design_reaction_kn_per_m": 20.2},
)
