"""The pour, and the formwork with the worked example's materials as defaults."""

from decimal import Decimal
from typing import Literal

from apps.engineering.calculator import Clause, Conflicts, Evidence, Inputs, cross_check, entry
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.inputs import PourInputs
from apps.engineering.text import Text

SOURCE = Clause("Musterlösung 5.5, Einhäuptige Wandschalung", Evidence.SOURCE)
OUR_MODEL = Clause("Betonbuch", Evidence.UNCONFIRMED)

SHEATHING, JOISTS, WALERS = Text("Sheathing", "Schalhaut"), Text("Joists", "Träger"), Text("Walers", "Gurtungen")
FRAME = Text("Frame and anchors", "Abstützbock und Verankerung")
_LAYOUT = Text("Formwork", "Schalung")


def _length(label: Text, symbol: str, heading: Text, *, least: str = "0.1") -> Decimal:
    return entry(label, unit="m", symbol=symbol, heading=heading, ge=Decimal(least), le=10)


def _property(label: Text, symbol: str, default: str, unit: str, heading: Text) -> Decimal:
    """A figure of a material. Its range is wide for any product, and too narrow for a wrong unit."""
    usual = Decimal(default)
    return entry(
        label, default=usual, unit=unit, symbol=symbol, heading=heading, folded=True, ge=usual / 8, le=usual * 8
    )


class FormworkInputs(Inputs):
    """What describes the formwork, whatever is poured into it."""

    joist_spacing_m: Decimal = _length(Text("Spacing of the joists", "Trägerabstand"), "l_S", _LAYOUT, least="0.05")
    waler_spacing_m: Decimal = _length(Text("Spacing of the walers", "Gurtungsabstand"), "l_T", _LAYOUT)
    frame_spacing_m: Decimal = _length(Text("Spacing of the frames", "Abstand der Abstützböcke"), "l_G", _LAYOUT)
    formwork_height_m: Decimal | None = entry(
        Text("Height of the formwork", "Schalungshöhe"),
        default=None,
        unit="m",
        heading=_LAYOUT,
        gt=0,
        le=100,
        help=Text("A higher pour fails the scope.", "Eine höhere Betonage liegt außerhalb des Anwendungsbereichs."),
    )
    flatness_line: Literal[5, 6, 7] = entry(
        Text("Flatness, DIN 18202 table 3", "Ebenheit nach DIN 18202 Tabelle 3"),
        default=6,
        heading=_LAYOUT,
        choices={
            5: Text("Line 5: unfinished walls", "Zeile 5: nicht flächenfertige Wände"),
            6: Text("Line 6: finished walls", "Zeile 6: flächenfertige Wände"),
            7: Text("Line 7: higher demands", "Zeile 7: erhöhte Anforderungen"),
        },
    )
    frame_base_m: Decimal = _length(Text("Base of the frame", "Basis des Abstützbocks"), "b", FRAME)
    pivot_height_m: Decimal = entry(
        Text("Height of the pivot", "Höhe des Momentennullpunkts"),
        unit="m",
        symbol="h_0",
        heading=FRAME,
        ge=0,
        le=1,
        help=Text(
            "Where the anchor's axis crosses that of the front support, above the foot of the wall.",
            "Schnittpunkt der Ankerachse mit der Achse des vorderen Auflagers, über dem Wandfuß.",
        ),
    )
    anchors_per_frame: int = entry(Text("Anchors per frame", "Anker je Bock"), symbol="n", heading=FRAME, ge=1, le=8)
    anchor_diameter_mm: Literal[15, 20] = entry(
        Text("Diameter of the anchors", "Ankerdurchmesser"), unit="mm", heading=FRAME
    )
    anchor_angle_deg: Decimal = entry(
        Text("Angle of the anchors to the horizontal", "Ankerneigung gegen die Waagerechte"),
        default=Decimal(45),
        unit="°",
        symbol="α",
        heading=FRAME,
        ge=5,
        le=85,
    )
    sheathing_thickness_mm: Decimal = _property(Text("Thickness", "Dicke"), "t", "21", "mm", SHEATHING)
    sheathing_shear_strength_mpa: Decimal = _property(
        Text("Characteristic shear strength", "Charakteristische Schubfestigkeit"), "f_v,k", "1.1", "N/mm²", SHEATHING
    )
    sheathing_permitted_bending_mpa: Decimal = _property(
        Text("Permitted bending stress at 15 % moisture", "Zulässige Biegespannung bei 15 % Holzfeuchte"),
        "σ_15",
        "5.9",
        "N/mm²",
        SHEATHING,
    )
    sheathing_modulus_mpa: Decimal = _property(
        Text("Modulus at 15 % moisture", "E-Modul bei 15 % Holzfeuchte"), "E_mean", "8000", "N/mm²", SHEATHING
    )
    joist_width_m: Decimal = _property(Text("Width of a joist", "Trägerbreite"), "b_T", "0.08", "m", JOISTS)
    joist_shear_resistance_kn: Decimal = _property(
        Text("Design shear resistance", "Bemessungswert der Querkrafttragfähigkeit"), "V_d", "16.5", "kN", JOISTS
    )
    joist_moment_resistance_knm: Decimal = _property(
        Text("Design moment resistance", "Bemessungswert der Momententragfähigkeit"), "M_d", "7.5", "kNm", JOISTS
    )
    joist_stiffness_knm2: Decimal = _property(
        Text("Stiffness of a joist", "Biegesteifigkeit eines Trägers"), "EI_T", "450", "kNm²", JOISTS
    )
    waler_section_modulus_cm3: Decimal = _property(
        Text("Section modulus", "Widerstandsmoment"), "W_y", "82.4", "cm³", WALERS
    )
    waler_shear_area_cm2: Decimal = _property(
        Text("Shear area, I·t/S", "Schubfläche, I·t/S"), "A_v", "10", "cm²", WALERS
    )
    waler_stiffness_knm2: Decimal = _property(
        Text("Stiffness of a waler", "Biegesteifigkeit einer Gurtung"), "EI_G", "865.2", "kNm²", WALERS
    )
    waler_strength_mpa: Decimal = _property(Text("Yield strength", "Streckgrenze"), "f_y", "235", "N/mm²", WALERS)
    waler_load_width_m: Decimal | None = entry(
        Text("Height of wall that a waler carries", "Einflusshöhe einer Gurtung"),
        default=None,
        unit="m",
        heading=WALERS,
        folded=True,
        ge=Decimal("0.1"),
        le=10,
        help=Text("Leave empty for half the height of the pour.", "Leer lassen für die halbe Betonierhöhe."),
    )

    @cross_check
    def _joists_leave_a_span(self) -> Conflicts:
        if self.joist_spacing_m <= self.joist_width_m:
            why = Text("Must be greater than the width of a joist.", "Muss größer als die Trägerbreite sein.")
            yield "joist_spacing_m", why


class SingleSidedInputs(FormworkInputs, PourInputs):
    thickness_m: Decimal | None = entry(
        Text("Thickness of the wall", "Wanddicke"), default=None, unit="m", symbol="d", heading=terms.POUR, gt=0, le=10
    )
    length_m: Decimal | None = entry(
        Text("Length of the pour", "Länge des Betonierabschnitts"),
        default=None,
        unit="m",
        symbol="L",
        heading=terms.POUR,
        gt=0,
        le=1000,
        help=Text("With the thickness, in place of the plan area.", "Mit der Wanddicke, anstelle der Grundfläche."),
    )


FORMWORK_INPUTS = tuple(FormworkInputs.model_fields)
