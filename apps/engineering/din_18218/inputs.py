"""The concrete and the pour, as every calculator that follows DIN 18218 asks for them."""

from decimal import Decimal

from apps.engineering.calculator import Inputs, entry
from apps.engineering.concrete import Consistency
from apps.engineering.din_18218 import terms
from apps.engineering.din_18218.pressure import LAWS, MAX_RISE_M_PER_H, FreshConcrete
from apps.engineering.text import Text


class PourInputs(Inputs):
    consistency: Consistency = entry(
        Text("Consistency class", "Konsistenzklasse"), heading=terms.CONCRETE, choices={"SCC": Text("SCC", "SVB")}
    )
    setting_time_h: Decimal = terms.setting_time_entry()
    colder_by_k: Decimal = terms.colder_by_entry()
    unit_weight_kn_per_m3: Decimal = entry(
        Text("Unit weight of the fresh concrete", "Frischbetonwichte"),
        default=Decimal(25),
        unit="kN/m³",
        symbol="γ_c",
        heading=terms.CONCRETE,
        ge=5,
        le=60,
    )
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
        help=Text("Or give the placing rate and the plan area.", "Oder Einbauleistung und Grundfläche angeben."),
    )
    placing_rate_m3_per_h: Decimal | None = entry(
        Text("Placing rate", "Einbauleistung"), default=None, unit="m³/h", symbol="Q", heading=terms.POUR, gt=0, le=1000
    )
    plan_area_m2: Decimal | None = entry(
        Text("Plan area of the pour", "Grundfläche des Betonierabschnitts"),
        default=None,
        unit="m²",
        symbol="A",
        heading=terms.POUR,
        gt=0,
        le=10_000,
    )
    placed_from_above: bool = entry(Text("Placed from above", "Einbau von oben"), default=True, heading=terms.POUR)

    @property
    def concrete(self) -> FreshConcrete:
        return FreshConcrete(
            law=LAWS[self.consistency],
            setting_time_h=self.setting_time_h,
            colder_by_k=self.colder_by_k,
            unit_weight_kn_per_m3=self.unit_weight_kn_per_m3,
        )

    @property
    def hydrostatic_kn_per_m2(self) -> Decimal:
        return self.unit_weight_kn_per_m3 * self.height_m

    def pressure_kn_per_m2(self, rise_m_per_h: Decimal) -> Decimal:
        return min(self.concrete.pressure_kn_per_m2(rise_m_per_h=rise_m_per_h), self.hydrostatic_kn_per_m2)

    def max_rise_m_per_h(self, permitted_kn_per_m2: Decimal) -> Decimal:
        if self.hydrostatic_kn_per_m2 <= permitted_kn_per_m2:
            return MAX_RISE_M_PER_H
        return self.concrete.max_rise_m_per_h(permitted_kn_per_m2=permitted_kn_per_m2)
