"""The plan of a pour, and the part of it that the plant sees."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import cached_property

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, facts_of, show
from apps.core.models import consistency_field, quantity
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Result
from apps.engineering.limits import round_down
from apps.ledger.models import Record
from apps.plant.models import Mix, Plant
from apps.pours.models.registers import FormworkKind


class Pour(Record):
    """The plan for pouring some walls, with the limits that their formwork sets."""

    Formwork = FormworkKind

    class Placing(models.TextChoices):
        PUMP = "pump", _("Pump")
        CRANE = "crane", _("Crane and skip")

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    name = models.CharField(_("pour"), max_length=120)
    walls = models.ManyToManyField(Wall, related_name="+", verbose_name=_("walls"))
    planned_at = models.DateTimeField(_("planned start"))
    # A part in the order of pouring that the walls' calculation gives.
    section = models.CharField(_("pour section"), max_length=60, blank=True)
    volume_m3 = quantity(
        _("volume to order"),
        "0.01",
        "100000",
        places=2,
        null=True,
        help_text=_("Leave empty to take it from the calculation."),
    )
    # A volume that was not typed follows the walls when the plan is corrected. Release 0.1.0 did not note it.
    volume_typed = models.BooleanField(_("volume was typed"), null=True, blank=True, default=None)
    catalogue_entry = models.ForeignKey(
        "pours.Formwork",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("formwork from the catalogue"),
        help_text=_("It sets the kind of formwork and what it bears."),
    )
    formwork = models.CharField(_("formwork"), max_length=20, choices=FormworkKind, default=FormworkKind.SYSTEM)
    permitted_pressure_kn_per_m2 = quantity(
        _("permitted pressure"), "1", "1000", places=1, null=True, help_text=_("For system formwork, from its maker.")
    )
    levelling_course = models.BooleanField(_("EPS blocks with a levelling course"), default=False)
    rise_limit_m_per_h = quantity(
        _("own limit for the rise"),
        "0.01",
        "7",
        places=2,
        null=True,
        help_text=_("To pour more slowly than the formwork permits. The guidance and the verdict then hold to it."),
    )
    mix = models.ForeignKey(
        Mix,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name=_("mix"),
        help_text=_("The release needs one."),
    )
    consistency = consistency_field(_("consistency"))
    setting_time_h = quantity(_("end of setting"), "1", "48", places=1, default=Decimal(5))
    colder_by_k = quantity(
        _("colder than the reference"),
        "-30",
        "30",
        places=1,
        default=Decimal(0),
        help_text=_("How much colder the concrete is than the temperature at which its setting was measured."),
    )
    placing = models.CharField(_("placed by"), max_length=10, choices=Placing, default=Placing.PUMP)
    placing_rate_m3_per_h = quantity(
        _("placing rate"),
        "0.1",
        "1000",
        places=1,
        null=True,
        help_text=_("While a lift goes in. A pump is otherwise taken to place 15 m³/h."),
    )
    skip_volume_l = quantity(_("volume of the skip"), "50", "10000", places=0, null=True)
    crane_cycle_min = quantity(_("crane cycle"), "0.5", "120", places=1, null=True)
    lift_height_m = quantity(_("highest lift"), "0.1", "30", places=2, default=Decimal("0.5"))
    truck_volume_m3 = quantity(_("load of a truck"), "0.25", "20", places=2, default=Decimal(8))
    travel_min = quantity(
        _("travel time"), "0", "600", places=0, default=Decimal(30), help_text=_("From first water to the site.")
    )
    fit_loads = models.BooleanField(_("cut loads that would not be empty in time"), default=False)
    # What the plan was calculated for, and what came of it.
    height_m = quantity(_("height"), "0.1", "30", null=True)
    result = models.JSONField(default=dict, blank=True)
    # The result of `pour-schedule`. A plan corrected after the fact may have none.
    schedule = models.JSONField(null=True, blank=True)

    writers = (Role.SITE_MANAGER,)
    under = "project"
    shown = (
        "name", "walls", "planned_at", "volume_m3", "catalogue_entry", "formwork", "permitted_pressure_kn_per_m2",
        "levelling_course", "rise_limit_m_per_h", "mix", "consistency", "setting_time_h", "colder_by_k", "placing",
        "placing_rate_m3_per_h", "skip_volume_l", "crane_cycle_min", "lift_height_m", "truck_volume_m3", "travel_min",
        "fit_loads",
    )  # fmt: skip

    class Meta(Record.Meta):
        verbose_name = _("pour")

    def __str__(self) -> str:
        return self.name

    @cached_property
    def report(self) -> Result:
        return Result.from_stored(self.result)

    @cached_property
    def schedule_report(self) -> Result | None:
        return Result.from_stored(self.schedule) if self.schedule else None

    def facts(self) -> list[Fact]:
        return [*super().facts(), *self._limit_facts()]

    def key_facts(self) -> list[Fact]:
        """What the crew needs to know."""
        steps = self.schedule_report.steps if self.schedule_report else []
        names = ("placing_rate_m3_per_h", "crane_cycle_min", "duration_h")
        figures = [Fact(show(one.label), show(one.value, one.unit, 1)) for one in steps if one.name in names]
        entered = [
            "walls",
            "catalogue_entry" if self.catalogue_entry else "formwork",
            "mix",
            "consistency",
            "volume_m3",
        ]
        return [*facts_of(self, entered), *self._limit_facts(), *facts_of(self, ["rise_limit_m_per_h"]), *figures]

    def _limit_facts(self) -> list[Fact]:
        values = self.report.values
        return [
            Fact(gettext("Permitted rise"), values["max_rise_m_per_h"], "m/h"),
            Fact(gettext("Free height"), round_down(values["free_height_m"]), "m"),
        ]


@dataclass(frozen=True)
class CalledTruck:
    volume_m3: Decimal
    load_at: datetime
    on_site_at: datetime
    empty_at: datetime


class CallOff(Record):
    """The trucks that a plant is asked to send. The plant reads it, so it shows nothing else of the pour."""

    pour = models.ForeignKey(Pour, models.PROTECT, related_name="+", verbose_name=_("pour"))
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    mix = models.ForeignKey(Mix, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("mix"))
    consistency = consistency_field(_("consistency"), blank=True)
    first_load_at = models.DateTimeField(_("first truck loads at"), null=True, blank=True, db_index=True)
    volume_m3 = quantity(_("volume"), "0.01", "100001", places=2, null=True)
    trucks = models.JSONField(default=list, blank=True)
    note = models.TextField(
        _("note for the plant"), max_length=2000, blank=True, help_text=_("Such as access, and whom to ring on site.")
    )

    writers = (Role.SITE_MANAGER,)
    under = "pour"
    shown = ("project", "plant", "mix", "consistency", "first_load_at", "volume_m3", "note")

    class Meta(Record.Meta):
        verbose_name = _("call-off")

    def __str__(self) -> str:
        return f"{show(self.volume_m3, 'm³')}, {show(self.first_load_at)}"

    @property
    def called_trucks(self) -> list[CalledTruck]:
        times = ("load_at", "on_site_at", "empty_at")
        return [
            CalledTruck(Decimal(truck["volume_m3"]), *(datetime.fromisoformat(truck[name]) for name in times))
            for truck in self.trucks
        ]

    def facts(self) -> list[Fact]:
        loads = [f"{show(truck.volume_m3, 'm³')} {show(truck.on_site_at)}" for truck in self.called_trucks]
        return [*super().facts(), Fact(gettext("Trucks"), "\n".join(loads))]
