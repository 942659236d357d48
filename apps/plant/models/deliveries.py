"""A delivery ticket, what was weighed for it, and its hand-over."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, show
from apps.core.models import quantity
from apps.designs.models import Project
from apps.ledger.models import Record
from apps.plant.models.mixes import Mix
from apps.plant.models.plants import PLANT_WRITERS, Plant, paper, relation
from apps.plant.models.registers import FibreLot


class Delivery(Record):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    ticket = models.CharField(_("ticket number"), max_length=60, db_index=True)
    loaded_at = models.DateTimeField(_("loaded at"), db_index=True)
    volume_m3 = quantity(_("volume"), "0.01", "100", places=2)
    vehicle = models.CharField(_("vehicle"), max_length=60, blank=True)
    agitator = models.BooleanField(_("truck mixer or agitator"), default=True)
    wall_sections = models.CharField(
        _("wall sections"), max_length=300, blank=True, help_text=_("For a customer who keeps no walls here.")
    )
    fibre_lot = relation(FibreLot, _("fibre delivery"), null=True, blank=True)
    # As the project read when the ticket was signed.
    buyer = models.CharField(_("buyer"), max_length=120, blank=True)
    site = models.CharField(_("building site"), max_length=330, blank=True)
    document = paper(_("paper ticket"))

    writers = PLANT_WRITERS
    under = "plant"
    shown = (
        "ticket",
        "plant",
        "project",
        "mix",
        "loaded_at",
        "volume_m3",
        "vehicle",
        "agitator",
        "wall_sections",
        "fibre_lot",
    )

    class Meta(Record.Meta):
        verbose_name = _("delivery")
        indexes = [
            models.Index(fields=["plant", "created_at"], name="latest_tickets"),
            models.Index(fields=["organisation", "created_at"], name="tickets_of_producer"),
            models.Index(fields=["plant", "loaded_at"], name="tickets_of_plant"),
            models.Index(fields=["mix", "loaded_at"], name="tickets_of_mix"),
            models.Index(fields=["project", "plant"], name="tickets_of_supply"),
            # For the tickets that were entered or corrected after a test, which can move its period.
            models.Index(fields=["mix", "signed_at", "loaded_at"], name="tickets_signed_since"),
            models.Index(
                fields=["signed_at", "lineage"], condition=models.Q(supersedes__isnull=False), name="ticket_corrections"
            ),
        ]

    def __str__(self) -> str:
        return self.ticket

    @property
    def day(self) -> date:
        """The production day, by the plant's clock."""
        return self.loaded_at.astimezone(self.plant.zone).date()


class TicketSpelling(models.Model):
    """Finds a ticket number by its `ticket_key`. A column on the delivery would change what was signed."""

    id = models.BigAutoField(primary_key=True)
    key = models.TextField(db_index=True)
    ticket = models.CharField(max_length=60)

    unscoped = models.Manager()

    def __str__(self) -> str:
        return self.ticket


class Batch(Record):
    """The weights of a truck's load. They betray the composition, so only the plant and its auditors read them."""

    delivery = relation(Delivery, _("delivery"))
    # Its target is never typed: it is the mix's content times the ticket's volume.
    fibres_kg = quantity(_("fibres batched"), "0", "50000", places=2, null=True)
    constituents = models.JSONField(default=list, blank=True)
    document = paper(_("batch printout"))

    writers = PLANT_WRITERS
    under = "delivery"
    shown = ("delivery", "fibres_kg")

    class Meta(Record.Meta):
        verbose_name = _("batch weights")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.delivery}"

    def facts(self) -> list[Fact]:
        def weights(row: Any) -> str:
            return " / ".join(show(row[key] and Decimal(row[key]), "kg") for key in ("actual_kg", "target_kg"))

        return [*super().facts(), *(Fact(row["name"], weights(row)) for row in self.constituents)]


class Handover(Record):
    """What the driver brings back from an outside customer. Other sites sign a receipt of their own."""

    delivery = relation(Delivery, _("delivery"))
    arrived_at = models.DateTimeField(_("arrived at"))
    discharge_from = models.DateTimeField(_("start of discharge"), null=True, blank=True)
    discharge_until = models.DateTimeField(_("end of discharge"), null=True, blank=True)
    additions = models.CharField(_("added on site"), max_length=200, blank=True)
    received_by = models.CharField(_("received by"), max_length=120, blank=True)
    document = paper(_("signed ticket"))

    writers = (Role.PLANT,)
    under = "delivery"
    shown = ("delivery", "arrived_at", "discharge_from", "discharge_until", "additions", "received_by")

    class Meta(Record.Meta):
        verbose_name = _("hand-over")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.delivery}"
