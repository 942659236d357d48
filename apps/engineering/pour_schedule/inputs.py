"""The pour, its limits, and how the concrete arrives and goes in."""

from decimal import Decimal
from typing import Literal

from pydantic import AwareDatetime

from apps.engineering.calculator import Conflicts, Inputs, cross_check, entry
from apps.engineering.clock import zone_entry
from apps.engineering.din_18218 import terms
from apps.engineering.limits import HUNDREDTH, round_up
from apps.engineering.text import Text

PLACING, DELIVERY = Text("Placing", "Einbau"), Text("Delivery", "Anlieferung")
RATE, CYCLE = Text("Placing rate", "Einbauleistung"), Text("Crane cycle", "Kranspielzeit")
_TENTH = Decimal("0.1")


class ScheduleInputs(Inputs):
    start_at: AwareDatetime = entry(Text("Start of the pour", "Betonierbeginn"), heading=terms.POUR)
    height_m: Decimal = entry(Text("Height of the pour", "Betonierhöhe"), unit="m", symbol="H", ge=HUNDREDTH, le=30)
    plan_area_m2: Decimal = entry(
        Text("Plan area of the concrete", "Grundfläche des Betons"), unit="m²", symbol="A", ge=HUNDREDTH, le=10_000
    )
    openings_m3: Decimal = entry(
        Text("Volume of all openings", "Volumen aller Öffnungen"),
        default=Decimal(0),
        unit="m³",
        symbol="V_Ö",
        ge=0,
        le=10_000,
    )
    max_rise_m_per_h: Decimal = entry(terms.MAX_RISE, unit="m/h", symbol="v_zul", ge=0, le=100)
    free_height_m: Decimal = entry(terms.FREE_HEIGHT, unit="m", symbol="h_zul", ge=Decimal("0.05"), le=200)
    rise_m_per_h: Decimal | None = entry(
        Text("Planned rate of rise", "Geplante Steiggeschwindigkeit"),
        default=None,
        unit="m/h",
        symbol="v",
        ge=HUNDREDTH,
        le=100,
        help=Text(
            "Leave empty to pour as fast as permitted.", "Leer lassen, um so schnell wie zulässig zu betonieren."
        ),
    )
    lift_height_m: Decimal = entry(
        Text("Highest lift", "Größte Schüttlage"), default=Decimal("0.5"), unit="m", ge=_TENTH, le=30
    )
    time_zone: str = zone_entry()
    placing: Literal["pump", "crane"] = entry(
        Text("Placed by", "Einbau mit"),
        default="pump",
        heading=PLACING,
        choices={"pump": Text("Pump", "Pumpe"), "crane": Text("Crane and skip", "Kran und Kübel")},
    )
    placing_rate_m3_per_h: Decimal | None = entry(
        RATE,
        default=None,
        unit="m³/h",
        symbol="Q",
        ge=_TENTH,
        le=1000,
        help=Text(
            "While a lift goes in. For a crane, give this or the cycle.",
            "Während eine Lage eingebaut wird. Beim Kran diese oder die Kranspielzeit angeben.",
        ),
    )
    skip_volume_l: Decimal | None = entry(
        Text("Volume of the skip", "Kübelinhalt"), default=None, unit="l", symbol="V_K", ge=50, le=10_000
    )
    crane_cycle_min: Decimal | None = entry(CYCLE, default=None, unit="min", symbol="t_s", ge=Decimal("0.5"), le=120)
    truck_volume_m3: Decimal = entry(
        Text("Load of a truck", "Ladung je Fahrzeug"),
        default=Decimal(8),
        unit="m³",
        heading=DELIVERY,
        ge=Decimal("0.25"),
        le=20,
    )
    travel_min: int = entry(
        Text("Travel time", "Fahrzeit"),
        unit="min",
        ge=0,
        le=600,
        help=Text("From first water to the site.", "Von der ersten Wasserzugabe bis zur Baustelle."),
    )
    receiving_min: int = entry(
        Text("Time to check and remix", "Zeit für Annahme und Aufmischen"), default=5, unit="min", ge=0, le=120
    )
    agitator: bool = entry(Text("Trucks have an agitator", "Fahrzeuge mit Rührwerk"), default=True)
    fit_loads: bool = entry(
        Text("Cut loads that would not be empty in time", "Ladungen kürzen, die nicht rechtzeitig leer wären"),
        default=False,
    )

    @cross_check
    def _openings_leave_concrete(self) -> Conflicts:
        if self.openings_m3 >= self.plan_area_m2 * self.height_m:
            yield "openings_m3", Text("The openings leave no concrete.", "Die Öffnungen lassen keinen Beton übrig.")

    @cross_check
    def _rise_is_permitted(self) -> Conflicts:
        if self.height_m > self.free_height_m:
            if self.max_rise_m_per_h < HUNDREDTH:
                yield "max_rise_m_per_h", terms.NO_RISE
            if (self.rise_m_per_h or 0) > self.max_rise_m_per_h:
                why = Text(
                    "Must be at most the permitted {most} m/h.", "Darf höchstens die zulässigen {most} m/h sein."
                )
                yield "rise_m_per_h", why.format(most=self.max_rise_m_per_h)

    @cross_check
    def _has_one_placing_rate(self) -> Conflicts:
        if self.placing == "pump":
            if self.placing_rate_m3_per_h is None:
                yield "placing_rate_m3_per_h", Text("A pump needs its rate.", "Zur Pumpe gehört die Einbauleistung.")
        elif self.skip_volume_l is None:
            yield "skip_volume_l", Text("A crane needs the skip's volume.", "Zum Kran gehört der Kübelinhalt.")
        elif (self.crane_cycle_min is None) == (self.placing_rate_m3_per_h is None):
            why = Text(
                "Give either the crane cycle or the placing rate.",
                "Bitte entweder Kranspielzeit oder Einbauleistung angeben.",
            )
            yield "crane_cycle_min", why

    @property
    def volume_m3(self) -> Decimal:
        return round_up(self.plan_area_m2 * self.height_m - self.openings_m3)

    @property
    def rate_m3_per_h(self) -> Decimal:
        if self.placing_rate_m3_per_h:
            return self.placing_rate_m3_per_h
        assert self.skip_volume_l
        assert self.crane_cycle_min
        return 60 * self.skip_volume_l / (1000 * self.crane_cycle_min)

    @property
    def judged_rise_m_per_h(self) -> Decimal:
        """`rise-log` needs a rise above 0. A pour within the free height keeps any."""
        return max(self.max_rise_m_per_h, HUNDREDTH)

    @property
    def max_age_min(self) -> int:
        """From first water until the truck is empty."""
        return 90 if self.agitator else 45
