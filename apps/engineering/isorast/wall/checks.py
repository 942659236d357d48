"""The wall's checks and their working: scope, bending, shear and the joints."""

from apps.engineering.bending import MU_LIMIT
from apps.engineering.bending_report import check_bending, write_bending
from apps.engineering.calculator import Clause, Evidence, Sheet, Verdict
from apps.engineering.isorast import core
from apps.engineering.isorast.core_report import write_joint_resistance, write_ratios, write_shear_resistance
from apps.engineering.isorast.wall.bars import BarSet
from apps.engineering.isorast.wall.design import WallDesign, tied_joint_resistance_kn_per_m
from apps.engineering.isorast.wall.details import WIDEST_OPENING_M, doubled_chambers
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.joints import FRICTION
from apps.engineering.limits import check_scope
from apps.engineering.text import Text, join

BENDING = Clause("isorast, Typenberechnung 1998, Bemessungsgrundlagen; DIN 1045-1, 10.2", Evidence.SOURCE)
_HORIZONTAL = Clause("Betonbuch; isorast, Anlagen 1–4", Evidence.UNCONFIRMED)
_TIED_JOINT = Clause("Betonbuch; isorast, Ergänzungsberechnung 2005, S. 1", Evidence.UNCONFIRMED)
_OPENINGS = "Anlagen 1–4, Schnitt A-A"

_BENDING = Text("Bending", "Biegung")
_ENDS = {True: Text("at the foot", "am Wandfuß"), False: Text("at the head", "am Wandkopf")}
_ZONES = {
    True: Text("in the fire-wall blocks", "in den Brandwandsteinen"),
    False: Text("among the webs", "im Stegbereich"),
}
_REMEDIES = {
    True: Text(
        "The joint at the foot needs starter bars from the slab.",
        "Die Fuge am Wandfuß braucht eine Anschlussbewehrung aus der Sohle.",
    ),
    False: Text(
        "The joint at the head needs the vertical bars anchored in the ring beam.",
        "Für die Fuge am Wandkopf sind die lotrechten Stäbe im Ringbalken zu verankern.",
    ),
}


def check_wall_scope(sheet: Sheet, wall: WallInputs, design: WallDesign) -> None:
    taken_m = sum(each.width_m + 2 * doubled_chambers(width_m=each.width_m) * core.CHAMBER_M for each in wall.openings)
    conditions = (
        (
            wall.clear_height_m <= core.MOST_CLEAR_HEIGHT_M,
            Text("The clear height exceeds 2.70 m", "Die lichte Höhe überschreitet 2,70 m"),
            "Prüfbericht 1998, 2.1",
        ),
        (
            wall.fill_height_m <= wall.clear_height_m,
            Text("The fill stands above the wall's head", "Die Anschüttung reicht über den Wandkopf"),
            "Anlagen 1–13",
        ),
        (
            design.greatest_axial_kn_per_m <= core.MOST_AXIAL_LOAD_KN_PER_M,
            Text(
                "The design axial load exceeds 63 kN/m, which calls for a second-order analysis",
                "Die Bemessungsnormalkraft überschreitet 63 kN/m; ein Nachweis nach Theorie II. Ordnung ist nötig",
            ),
            "Prüfbericht 1998, 2.3",
        ),
        (
            wall.centric_load,
            Text("An eccentric load needs its own analysis", "Eine ausmittige Auflast ist gesondert nachzuweisen"),
            "Prüfbericht 1998, 2.3",
        ),
        (
            wall.braced,
            Text("The wall is not held at foot and head", "Die Wand ist nicht an Fuß und Kopf gehalten"),
            "Typenberechnung 1998, Erddruck",
        ),
        (
            all(opening.width_m <= WIDEST_OPENING_M for opening in wall.openings),
            Text("An opening is wider than 1.50 m", "Eine Öffnung ist breiter als 1,50 m"),
            _OPENINGS,
        ),
        (
            wall.length_m is None or round(taken_m, 9) <= wall.length_m,
            Text(
                "Too few chambers remain beside the openings for their doubled bars",
                "Neben den Öffnungen bleiben zu wenige Kammern für die doppelten Stäbe",
            ),
            _OPENINGS,
        ),
    )
    check_scope(
        sheet,
        ((holds, join([breach, f"({where})."])) for holds, breach, where in conditions),
        within=Text(
            "Clear height up to 2.70 m, centric axial load up to 63 kN/m, held at foot and head.",
            "Lichte Höhe bis 2,70 m, mittige Normalkraft bis 63 kN/m, an Fuß und Kopf gehalten.",
        ),
        clause=core.report_clause("2.1, 2.3"),
    )


def check_wall_bending(sheet: Sheet, design: WallDesign, bars: BarSet) -> None:
    sheet.heading(_BENDING)
    write_bending(sheet, design.bending, prefix="", steel_name="required_steel_cm2_per_m", clause=BENDING)
    sheet.step(
        "greatest_relative_moment",
        Text("Relative moment under the greatest axial load", "Bezogenes Moment bei größter Normalkraft"),
        "μ_Eds,max = ({M_Ed} + {N_Ed,max} · ({d} - {h}/2))/(1000 · {b} · {d}² · {f_cd})",
        design.greatest_mu,
        clause=BENDING,
        digits=4,
    )
    _write_bars(sheet, bars)
    check_bending(sheet, "bending", _BENDING, design.bending, provided_cm2_per_m=bars.steel_cm2_per_m, clause=BENDING)
    label = Text("Compression zone, with the bars yielding", "Druckzone, bei fließender Bewehrung")
    demand = ("μ_Eds,max", design.greatest_mu)
    sheet.at_most("compression_zone", label, demand, ("μ_lim", MU_LIMIT), clause=BENDING, digits=3)
    if row := design.sheet_row:
        sheet.at_most(
            "type_sheet",
            Text(
                "No less than the type sheet: {bars} for {fill} m of fill",
                "Mindestens wie das Typenblatt: {bars} bei {fill} m Anschütthöhe",
            ).format(bars=row.bars.label, fill=row.fill_height_m),
            ("a_s,Typ", row.bars.steel_cm2_per_m),
            ("a_s,prov", bars.steel_cm2_per_m),
            clause=Clause(f"isorast, Anlage {row.case}", Evidence.SOURCE),
            unit="cm²/m",
        )


def _write_bars(sheet: Sheet, bars: BarSet) -> None:
    sheet.heading(Text("Bars", "Bewehrung"))
    layout = core.report_clause("2.1")
    label = Text("Vertical bars in each chamber", "Lotrechte Stäbe je Kammer")
    sheet.step("vertical_bars_per_chamber", label, "n", bars.count, clause=layout, digits=0)
    label = Text("Diameter of the vertical bars", "Durchmesser der lotrechten Stäbe")
    sheet.step("vertical_bar_diameter_mm", label, "d_s", bars.diameter_mm, clause=layout, unit="mm", digits=0)
    label = Text("Steel provided", "Vorhandene Bewehrung")
    equation = "a_s,prov = {n} · π/4 · {d_s}²/18.75"
    sheet.step("provided_steel_cm2_per_m", label, equation, bars.steel_cm2_per_m, clause=layout, unit="cm²/m")
    label = Text("Diameter of the horizontal bar in each course", "Durchmesser des waagerechten Stabs je Schicht")
    sheet.step(
        "horizontal_bar_diameter_mm", label, "d_s,h", bars.horizontal_mm, clause=_HORIZONTAL, unit="mm", digits=0
    )


def check_shear(sheet: Sheet, design: WallDesign, bars: BarSet) -> None:
    sheet.heading(Text("Shear", "Querkraft"))
    write_ratios(sheet, steel_cm2_per_m=bars.steel_cm2_per_m)
    for place in design.shear_places:
        where = join([_ENDS[place.at_foot], _ZONES[place.solid]], ", ")
        name = f"{'foot' if place.at_foot else 'head'}_{'solid' if place.solid else 'web'}_shear"
        if place.solid:
            equation = "V_Ed = {A_Ed}" if place.at_foot else "V_Ed = {B_Ed}"
        else:
            equation = "V_Ed = max({V_u,1}; {V_u,2})" if place.at_foot else "V_Ed = max({V_o,1}; {V_o,2})"
        label = join([Text("Shear", "Querkraft"), where])
        sheet.step(f"{name}_kn_per_m", label, equation, place.shear_kn_per_m, clause=core.SHEAR, unit="kN/m")
        write_shear_resistance(
            sheet,
            f"{name}_resistance_kn_per_m",
            join([Text("Shear resistance", "Querkrafttragfähigkeit"), where]),
            solid=place.solid,
            steel_cm2_per_m=bars.steel_cm2_per_m,
            axial=("N_Ed" if place.at_foot else "F_v", place.axial_kn_per_m),
        )
    worst = max(design.shear_places, key=lambda place: place.shear_kn_per_m / place.resistance_kn_per_m(bars))
    sheet.at_most(
        "shear",
        Text("Shear, governing {end} {zone}", "Querkraft, maßgebend {end} {zone}").format(
            end=_ENDS[worst.at_foot], zone=_ZONES[worst.solid]
        ),
        ("V_Ed", worst.shear_kn_per_m),
        ("V_Rd,ct,1" if worst.solid else "V_Rd,ct", worst.resistance_kn_per_m(bars)),
        clause=core.SHEAR,
        unit="kN/m",
    )


def check_joints(sheet: Sheet, wall: WallInputs, design: WallDesign, bars: BarSet) -> None:
    sheet.heading(Text("Joints", "Fugen"))
    foot = ("A_Ed", design.foot_reaction_kn_per_m), ("N_Ed", design.least_axial_kn_per_m), wall.starter_bars
    head = ("B_Ed", design.head_reaction_kn_per_m), ("F_v", wall.head_load_kn_per_m), wall.anchored_at_head
    for at_foot, (reaction, axial, tied) in ((True, foot), (False, head)):
        name, end = "foot_joint" if at_foot else "head_joint", _ENDS[at_foot]
        label = Text("Resistance of the plain joint {end}", "Tragfähigkeit der unbewehrten Fuge {end}").format(end=end)
        plain = write_joint_resistance(sheet, f"{name}_resistance_kn_per_m", label, wall.joint_surface, axial)
        limit, clause = ("V_Rdj", plain), core.JOINT
        if tied and reaction[1] > plain:
            resistance = sheet.step(
                f"{name}_tied_resistance_kn_per_m",
                Text("Resistance of the joint with bars {end}", "Tragfähigkeit der bewehrten Fuge {end}").format(
                    end=end
                ),
                "V_Rdj,s = {μ} · {a_s,prov} · {f_yd}/10",
                tied_joint_resistance_kn_per_m(
                    steel_cm2_per_m=bars.steel_cm2_per_m, friction=FRICTION[wall.joint_surface]
                ),
                clause=_TIED_JOINT,
                unit="kN/m",
            )
            limit, clause = ("V_Rdj,s", resistance), _TIED_JOINT
        verdict = sheet.at_most(name, join([Text("Joint", "Fuge"), end]), reaction, limit, clause=clause, unit="kN/m")
        if verdict is Verdict.FAIL and not tied:
            sheet.warn(_REMEDIES[at_foot])
