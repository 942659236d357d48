"""The steps on the core that the wall and the table of resistances both show."""

from apps.engineering.calculator import Sheet
from apps.engineering.isorast import core
from apps.engineering.joints import FRICTION, ROUGHNESS, Surface, joint_resistance_kn_per_m
from apps.engineering.text import Text

SURFACES = {"rough": Text("rough", "rau"), "smooth": Text("smooth", "glatt")}


def write_dimensions(sheet: Sheet) -> None:
    sheet.let("f_ck", core.F_CK_MPA)
    label = Text("Thickness of the core", "Dicke des Betonkerns")
    sheet.step("thickness_m", label, "h", core.THICKNESS_M, clause=core.SECTION, unit="m")
    label = Text("Effective depth, with 20 mm of cover (XC1)", "Statische Nutzhöhe, bei 20 mm Betondeckung (XC1)")
    sheet.step("effective_depth_m", label, "d", core.EFFECTIVE_DEPTH_M, clause=core.SECTION, unit="m", digits=3)
    label = Text("Width of concrete among the EPS webs", "Betonbreite zwischen den EPS-Stegen")
    sheet.step("web_width_m", label, "b = 0.125/0.1875", core.WEB_WIDTH_M, clause=core.SECTION, unit="m/m", digits=4)
    label = Text("Width of concrete in the fire-wall blocks", "Betonbreite in den Brandwandsteinen")
    sheet.step("solid_width_m", label, "b_1", core.SOLID_WIDTH_M, clause=core.SHEAR, unit="m/m")


def write_ratios(sheet: Sheet, *, steel_cm2_per_m: float) -> None:
    """The sheet must know a_s,prov."""
    label = Text("Steel ratio among the webs", "Bewehrungsgrad zwischen den Stegen")
    ratio = core.rho(steel_cm2_per_m=steel_cm2_per_m, width_m=core.WEB_WIDTH_M)
    sheet.step("web_steel_ratio", label, "ρ = {a_s,prov}/(10000 · {b} · {d})", ratio, clause=core.SHEAR, digits=5)
    label = Text("Steel ratio in the fire-wall blocks", "Bewehrungsgrad in den Brandwandsteinen")
    ratio = core.rho(steel_cm2_per_m=steel_cm2_per_m, width_m=core.SOLID_WIDTH_M)
    sheet.step("solid_steel_ratio", label, "ρ_1 = {a_s,prov}/(10000 · {b_1} · {d})", ratio, clause=core.SHEAR, digits=5)


def write_shear_resistance(
    sheet: Sheet, name: str, label: Text, *, solid: bool, steel_cm2_per_m: float, axial: tuple[str, float]
) -> float:
    """`axial` is the symbol and value of the axial load at that place."""
    symbol, ratio, width = ("V_Rd,ct,1", "{ρ_1}", "{b_1}") if solid else ("V_Rd,ct", "{ρ}", "{b}")
    resistance = core.shear_resistance_kn_per_m(
        steel_cm2_per_m=steel_cm2_per_m,
        width_m=core.SOLID_WIDTH_M if solid else core.WEB_WIDTH_M,
        axial_kn_per_m=axial[1],
    )
    concrete = f"0.1 · 2 · (100 · {ratio} · {{f_ck}})^(1/3) · 1000 · {width} · {{d}}"
    equation = f"{symbol} = {concrete} + 0.12 · {{{axial[0]}}}"
    return sheet.step(name, label, equation, resistance, clause=core.SHEAR, unit="kN/m")


def joint_resistance(surface: Surface, *, axial_kn_per_m: float) -> float:
    return joint_resistance_kn_per_m(
        f_ck_mpa=core.F_CK_MPA, thickness_m=core.THICKNESS_M, axial_load_kn_per_m=axial_kn_per_m, surface=surface
    )


def write_joint_resistance(sheet: Sheet, name: str, label: Text, surface: Surface, axial: tuple[str, float]) -> float:
    sheet.let("β_ct", ROUGHNESS[surface])
    sheet.let("μ", FRICTION[surface])
    equation = "V_Rdj = 0.042 · {β_ct} · {f_ck}^(1/3) · 1000 · {h} + {μ} · {" + axial[0] + "}"
    resistance = joint_resistance(surface, axial_kn_per_m=axial[1])
    return sheet.step(name, label, equation, resistance, clause=core.JOINT, unit="kN/m")
