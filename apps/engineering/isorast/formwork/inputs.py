"""The pour, its concrete and the blocks, with isorast's figures as defaults."""

from decimal import Decimal

from apps.engineering.calculator import Inputs, entry
from apps.engineering.concrete import Consistency
from apps.engineering.din_18218 import terms
from apps.engineering.text import Text

BLOCKS = Text("Formwork blocks", "Schalungssteine")


class EpsFormworkInputs(Inputs):
    height_m: Decimal = entry(
        Text("Height of the pour", "Betonierhöhe"), unit="m", symbol="H", heading=terms.POUR, gt=0, le=100
    )
    rise_m_per_h: Decimal | None = entry(
        terms.RISE,
        default=None,
        unit="m/h",
        symbol="v",
        heading=terms.POUR,
        gt=0,
        le=100,
        help=Text("Leave empty to use the permitted rate.", "Leer lassen, um mit der zulässigen zu rechnen."),
    )
    consistency: Consistency = entry(
        Text("Consistency class", "Konsistenzklasse"),
        default="F5",
        heading=terms.CONCRETE,
        choices={"SCC": Text("SCC", "SVB")},
        help=Text("The 2005 extension prescribes F5.", "Die Verlängerung von 2005 schreibt F5 vor."),
    )
    setting_time_h: Decimal = terms.setting_time_entry()
    colder_by_k: Decimal = terms.colder_by_entry()
    levelling_course: bool = entry(
        Text("With a levelling course", "Mit Ausgleichsschicht"),
        default=False,
        heading=BLOCKS,
        help=Text(
            "A 62.5 mm course without webs, whose pressure the next webs carry.",
            "62,5 mm hohe Schicht ohne Stege, deren Druck die benachbarten Stege tragen.",
        ),
    )
    web_area_mm2_per_m: Decimal = entry(
        Text("Web area of one course", "Stegfläche einer Schicht"),
        default=Decimal(24000),
        unit="mm²/m",
        symbol="A_Steg",
        heading=BLOCKS,
        folded=True,
        ge=100,
        le=500_000,
    )
    permitted_web_stress_mpa: Decimal = entry(
        Text("Permitted web stress", "Zulässige Stegspannung"),
        default=Decimal("0.274"),
        unit="N/mm²",
        symbol="σ_Steg,zul",
        heading=BLOCKS,
        folded=True,
        gt=0,
        le=10,
        help=Text(
            "The foam's tensile strength over its safety factor: 0.37/1.35 for isorast.",
            "Zugfestigkeit des Hartschaums geteilt durch die Sicherheit: 0,37/1,35 bei isorast.",
        ),
    )
    course_height_m: Decimal = entry(
        Text("Height of a course", "Schichthöhe"),
        default=Decimal("0.25"),
        unit="m",
        symbol="h_Stein",
        heading=BLOCKS,
        folded=True,
        ge=Decimal("0.05"),
        le=2,
    )
    approved_rise_m_per_h: Decimal = entry(
        Text("Approved rate of rise", "Steiggeschwindigkeit laut Typenprüfung"),
        default=Decimal("0.77"),
        unit="m/h",
        symbol="v_Typ",
        heading=BLOCKS,
        folded=True,
        gt=0,
        le=7,
        help=Text(
            "The permitted rate never exceeds it. Change it only for another block system.",
            "Die zulässige Steiggeschwindigkeit liegt nie darüber. Nur für andere Steinsysteme ändern.",
        ),
    )
