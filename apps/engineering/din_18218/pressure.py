"""The pressure of fresh concrete on upright formwork, and the rise that a formwork permits. DIN 18218:2010."""

from dataclasses import dataclass
from decimal import Decimal

from apps.engineering.calculator import Clause, Evidence
from apps.engineering.limits import round_down
from apps.engineering.text import Text

MAX_RISE_M_PER_H = Decimal(7)
MAX_HEIGHT_M = 10
STANDARD = Clause("DIN 18218:2010", Evidence.HANDBOOK)


@dataclass(frozen=True)
class PressureLaw:
    """Stiff classes press (slope · v + base) · K1, flowing ones base + slope · v · K1."""

    slope: int
    base: int
    setting_per_h: Decimal
    flowing: bool = False

    @property
    def minimum_kn_per_m2(self) -> int:
        return 30 if self.flowing else 25

    @property
    def cold_per_k(self) -> Decimal:
        return Decimal("0.05") if self.flowing else Decimal("0.03")

    @property
    def coldest_k(self) -> int:
        return 5 if self.flowing else 10

    def pressure_formula(self, *, rise: str) -> str:
        """The basic pressure as a sheet shows it."""
        if self.flowing:
            return f"{self.base} + {self.slope} · {rise} · {{K_1}}"
        return f"({self.slope} · {rise} + {self.base}) · {{K_1}}"

    def rise_formula(self) -> str:
        """The permitted rise as a sheet shows it."""
        if self.flowing:
            rise = f"(25 · {{σ_zul}}/({{γ_c}} · {{K_T}}) − {self.base})/({self.slope} · {{K_1}})"
        else:
            rise = f"(25 · {{σ_zul}}/({{γ_c}} · {{K_T}} · {{K_1}}) − {self.base})/{self.slope}"
        return f"min(⌊100 · {rise}⌋/100; {MAX_RISE_M_PER_H})"


LAWS = {
    "F1": PressureLaw(5, 21, Decimal("0.030")),
    "F2": PressureLaw(10, 19, Decimal("0.053")),
    "F3": PressureLaw(14, 18, Decimal("0.077")),
    "F4": PressureLaw(17, 17, Decimal("0.140")),
    "F5": PressureLaw(30, 25, Decimal("0.2"), flowing=True),
    "F6": PressureLaw(38, 25, Decimal("0.2"), flowing=True),
    "SCC": PressureLaw(33, 25, Decimal("0.2"), flowing=True),
}


@dataclass(frozen=True, kw_only=True)
class FreshConcrete:
    """A concrete's pressure as a function of the rise, and the inverse. Neither knows the wall's height."""

    law: PressureLaw
    setting_time_h: Decimal
    colder_by_k: Decimal
    unit_weight_kn_per_m3: Decimal

    @property
    def k_1(self) -> Decimal:
        """For the flowing classes this is t_E/5. Setting sooner than in 5 h earns nothing."""
        return 1 + self.law.setting_per_h * (max(self.setting_time_h, Decimal(5)) - 5)

    @property
    def temperature_factor(self) -> Decimal:
        if self.colder_by_k >= 0:
            return 1 + self.law.cold_per_k * self.colder_by_k
        return max(1 + Decimal("0.03") * self.colder_by_k, Decimal("0.7"))

    def basic_pressure_kn_per_m2(self, *, rise_m_per_h: Decimal) -> Decimal:
        return self.law.base * (1 if self.law.flowing else self.k_1) + self.law.slope * rise_m_per_h * self.k_1

    def pressure_kn_per_m2(self, *, rise_m_per_h: Decimal) -> Decimal:
        corrected = self.basic_pressure_kn_per_m2(rise_m_per_h=rise_m_per_h) * self.temperature_factor
        return max(corrected, Decimal(self.law.minimum_kn_per_m2)) * self.unit_weight_kn_per_m3 / 25

    def max_rise_m_per_h(self, *, permitted_kn_per_m2: Decimal) -> Decimal:
        """Rounded down, and 0 where even the slowest pour presses too hard."""
        if self.pressure_kn_per_m2(rise_m_per_h=Decimal(0)) > permitted_kn_per_m2:
            return Decimal(0)
        scale = self.temperature_factor * self.unit_weight_kn_per_m3
        spare = 25 * permitted_kn_per_m2 - scale * self.basic_pressure_kn_per_m2(rise_m_per_h=Decimal(0))
        return round_down(min(spare / (scale * self.law.slope * self.k_1), MAX_RISE_M_PER_H))

    def conditions(self) -> list[tuple[bool, Text]]:
        """The range of setting times and temperatures that the corrections cover."""
        setting = Text(
            "DIN 18218 covers an end of setting from 5 to 20 h.",
            "DIN 18218 gilt für ein Erstarrungsende von 5 bis 20 h.",
        )
        cold = Text(
            "DIN 18218 covers concrete up to {most} K colder than the reference temperature.",
            "DIN 18218 gilt für Beton, der höchstens {most} K kälter als die Referenztemperatur ist.",
        ).format(most=self.law.coldest_k)
        return [(5 <= self.setting_time_h <= 20, setting), (self.colder_by_k <= self.law.coldest_k, cold)]
