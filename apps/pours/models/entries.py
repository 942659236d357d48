"""What is noted while concrete is placed."""

from decimal import Decimal

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import show
from apps.core.models import quantity
from apps.designs.models import Wall
from apps.ledger.models import Record, StoredFile
from apps.plant.models import Delivery
from apps.pours.models.plans import Pour


class SiteEntry(Record):
    """Something noted during a pour."""

    pour = models.ForeignKey(Pour, models.PROTECT, related_name="+", verbose_name=_("pour"))
    note = models.TextField(_("note"), max_length=2000, blank=True)

    writers = (Role.SITE_MANAGER,)
    under = "pour"

    class Meta(Record.Meta):
        abstract = True


class Reading(SiteEntry):
    walls = models.ManyToManyField(Wall, related_name="+", verbose_name=_("walls"))
    at = models.DateTimeField(_("time"))
    level_m = quantity(_("level"), "0", "30", places=2)

    shown = ("level_m", "at", "walls", "note")

    class Meta(SiteEntry.Meta):
        verbose_name = _("level reading")

    def __str__(self) -> str:
        return f"{show(self.level_m, 'm')}, {show(self.at)}"


class Look(models.TextChoices):
    GOOD = "good", _("in order")
    BAD = "bad", _("not in order")


class Receipt(SiteEntry):
    """What the site made of a delivery, and which walls it went into."""

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("delivery"))
    accepted = models.BooleanField(_("accepted"), default=True)
    walls = models.ManyToManyField(Wall, related_name="+", blank=True, verbose_name=_("walls"))
    arrived_at = models.DateTimeField(_("arrived at"), db_index=True)
    discharge_started_at = models.DateTimeField(_("discharge began"), null=True, blank=True)
    discharged_at = models.DateTimeField(_("discharged by"), null=True, blank=True)
    consistency_look = models.CharField(_("consistency, by eye"), max_length=10, choices=Look, blank=True)
    fibres_look = models.CharField(_("fibres, by eye"), max_length=10, choices=Look, blank=True)
    flow_mm = quantity(_("flow"), "200", "1000", places=0, null=True)
    temperature_c = quantity(_("concrete temperature"), "-10", "60", places=1, null=True)
    water_added_l = quantity(_("water added on site"), "0", "5000", places=0, default=Decimal(0))
    fibres_added = models.BooleanField(_("fibres added on site"), default=False)
    admixture_added = models.CharField(_("admixture added on site"), max_length=120, blank=True)

    shown = (
        "delivery", "accepted", "walls", "arrived_at", "discharge_started_at", "discharged_at", "consistency_look",
        "fibres_look", "flow_mm", "temperature_c", "water_added_l", "fibres_added", "admixture_added", "note",
    )  # fmt: skip

    class Meta(SiteEntry.Meta):
        verbose_name = _("receipt")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.delivery}"


class SiteNote(SiteEntry):
    """Words, a photo, or both. One that stands for a refused entry holds the pour's walls open."""

    class Refused(models.TextChoices):
        LEVEL = "level", _("a level that was refused")
        TRUCK = "truck", _("a truck that was refused")
        DISCHARGE = "discharge", _("a discharge that was refused")
        TICKET = "ticket", _("a second ticket with the same number")

    at = models.DateTimeField(_("time"))
    photo = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("photo")
    )
    refused_entry = models.CharField(_("stands for"), max_length=10, choices=Refused, blank=True, default="")
    # The proper record of that entry, once there is one.
    reading = models.ForeignKey(
        Reading, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("since recorded as level")
    )
    receipt = models.ForeignKey(
        Receipt, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("since recorded as receipt")
    )

    shown = ("at", "note", "refused_entry", "reading", "receipt")

    class Meta(SiteEntry.Meta):
        verbose_name = _("site note")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.at)}"
