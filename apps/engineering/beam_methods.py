"""Every way of evaluating a test beam, by name. A result by one method never proves a requirement of another."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from apps.engineering.beams import astm_c1609, dafstb, en_14651
from apps.engineering.calculator import Evidence
from apps.engineering.text import Text
from apps.engineering.z_71_2_34 import beam
from apps.engineering.z_71_2_34.beam import BeamEvaluation

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

DEFAULT_METHOD = "z-71.2-34"


class Value(NamedTuple):
    """With `in_series`, the series calculator takes a list of it under the same name."""

    label: Text
    symbol: str
    unit: str = "N/mm²"
    digits: int = 2
    in_series: bool = True


@dataclass(frozen=True)
class Method:
    """A `notched` beam's height is that above the notch, and its readings may be crack openings."""

    label: Text
    rule_version: int
    nominal_mm: Mapping[str, float]
    evaluate: Callable[..., BeamEvaluation]
    values: Mapping[str, Value]
    series_kind: str
    least_beams: int
    caveat: Text
    evidence: Evidence = Evidence.UNCONFIRMED  # of the caveat
    movable_crack: bool = False
    notched: bool = False

    def evaluate_readings(
        self, mm: "ArrayLike", kn: "ArrayLike", *, is_opening: bool, **settings: float | None
    ) -> BeamEvaluation:
        """`evaluate`, told whether the readings are crack openings where the method takes either kind."""
        return self.evaluate(mm, kn, **settings, **({"is_opening": is_opening} if self.notched else {}))

    def series_inputs(self, beams: Iterable[Mapping[str, float]]) -> dict[str, list[float]]:
        """The series calculator's lists, from each beam's values."""
        listed = list(beams)
        names = (name for name, value in self.values.items() if value.in_series)
        return {name: [values[name] for values in listed if name in values] for name in names}


_DEFLECTION = Text("Deflection", "Durchbiegung")
_WORK = Text("Fibres' work", "Arbeitsvermögen")
_EQUIVALENT = Text("Equivalent strength", "Äquivalente Festigkeit")
_POST_CRACK = Text("Post-crack strength", "Nachrissfestigkeit")
_RESIDUAL = Text("Residual strength", "Restfestigkeit")

METHODS = {
    DEFAULT_METHOD: Method(
        label=Text("Z-71.2-34, Anlage 7", "Z-71.2-34, Anlage 7"),
        rule_version=beam.RULE_VERSION,
        nominal_mm=beam.NOMINAL_MM,
        evaluate=beam.evaluate_beam,
        values={
            "first_crack_load_kn": Value(Text("First-crack load", "Erstrisslast"), "F_u", "kN", in_series=False),
            "first_crack_deflection_mm": Value(_DEFLECTION, "δ_0", "mm", 3, in_series=False),
            "f_ct_fl_mpa": Value(Text("Flexural strength", "Biegezugfestigkeit"), "f_ct,fl"),
            "work_1_nmm": Value(_WORK, "D_I", "Nmm", 0, in_series=False),
            "f_eq_1_mpa": Value(_EQUIVALENT, "f_eq,I"),
            "work_2_nmm": Value(_WORK, "D_II", "Nmm", 0, in_series=False),
            "f_eq_2_mpa": Value(_EQUIVALENT, "f_eq,II"),
        },
        series_kind="beam-series",
        least_beams=3,
        caveat=Text(
            "The first-crack interval ends at a parallel 0.1 mm right of the initial slope; "
            "to be checked against Bild 1.",
            "Das Erstrissintervall endet an der Parallelen 0,1 mm rechts der Anfangssteigung; mit Bild 1 abzugleichen.",
        ),
        movable_crack=True,
    ),
    "dafstb": Method(
        label=Text("DAfStb guideline on steel fibre concrete", "DAfStb-Richtlinie Stahlfaserbeton"),
        rule_version=dafstb.RULE_VERSION,
        nominal_mm=dafstb.NOMINAL_MM,
        evaluate=dafstb.evaluate_beam,
        values={f"f_cfl_l{level}_mpa": Value(_POST_CRACK, f"f_cfl,L{level}") for level in dafstb.DEFLECTIONS_MM},
        series_kind="dafstb-series",
        least_beams=6,
        caveat=Text(
            "The loads are read at 0.5 and 3.5 mm; to be checked against the guideline.",
            "Die Kräfte werden bei 0,5 und 3,5 mm abgelesen; an der Richtlinie zu prüfen.",
        ),
        evidence=Evidence.HANDBOOK,
    ),
    "en-14651": Method(
        label=Text("EN 14651", "EN 14651"),
        rule_version=en_14651.RULE_VERSION,
        nominal_mm=en_14651.NOMINAL_MM,
        evaluate=en_14651.evaluate_beam,
        values={
            "f_l_mpa": Value(Text("Limit of proportionality", "Proportionalitätsgrenze"), "f_L"),
            **{f"f_r{index}_mpa": Value(_RESIDUAL, f"f_R,{index}") for index in en_14651.CMODS_MM},
        },
        series_kind="en-14651-series",
        least_beams=3,
        caveat=Text(
            "f = 3 F l/(2 b h_sp²), with F_L the highest load up to CMOD 0.05 mm; to be checked against the standard.",
            "f = 3 F l/(2 b h_sp²), und F_L ist die größte Kraft bis CMOD 0,05 mm; an der Norm zu prüfen.",
        ),
        notched=True,
    ),
    "astm-c1609": Method(
        label=Text("ASTM C1609", "ASTM C1609"),
        rule_version=astm_c1609.RULE_VERSION,
        nominal_mm=astm_c1609.NOMINAL_MM,
        evaluate=astm_c1609.evaluate_beam,
        values={
            "first_crack_load_kn": Value(Text("First-peak load", "Erste Kraftspitze"), "P_1", "kN", in_series=False),
            "first_crack_deflection_mm": Value(_DEFLECTION, "δ_1", "mm", 3, in_series=False),
            "f_1_mpa": Value(Text("First-peak strength", "Erstrissfestigkeit"), "f_1"),
            "f_p_mpa": Value(Text("Peak strength", "Höchstfestigkeit"), "f_p", in_series=False),
            "f_600_mpa": Value(_RESIDUAL, "f_600"),
            "f_150_mpa": Value(_RESIDUAL, "f_150"),
            "t_150_j": Value(Text("Toughness", "Arbeitsvermögen"), "T_150", "J", 1),
            "r_t_150_percent": Value(Text("Strength ratio", "Festigkeitsverhältnis"), "R_T,150", "%", 1),
        },
        series_kind="astm-c1609-series",
        least_beams=3,
        caveat=Text(
            "The formulas and the first peak are our reading of the method; to be checked against the standard.",
            "Formeln und erste Spitze sind unsere Auslegung des Verfahrens; an der Norm zu prüfen.",
        ),
        movable_crack=True,
    ),
}
