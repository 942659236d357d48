"""Specimens that were cast and wait for their test."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.designs.models import Project
from apps.ledger.models import Record
from apps.plant.models import Delivery, Mix


class Casting(Record):
    """Beams or cubes of one day. Each bears the set's number and its own place in the set."""

    class Shape(models.TextChoices):
        BEAMS = "beams", _("Beams")
        CUBES = "cubes", _("Cubes")

    number = models.CharField(
        _("number"), max_length=40, blank=True, db_index=True, help_text=_("Leave empty for the next free one.")
    )
    shape = models.CharField(_("kind of specimen"), max_length=10, choices=Shape, default=Shape.CUBES)
    count = models.PositiveSmallIntegerField(
        _("how many"), default=3, validators=[MinValueValidator(1), MaxValueValidator(60)]
    )
    cast_on = models.DateField(_("cast on"), db_index=True)
    due_on = models.DateField(_("due on"), blank=True, help_text=_("Leave empty for the mix's age at testing."))
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    class Meta(Record.Meta):
        abstract = True

    def __str__(self) -> str:
        return self.number

    @property
    def labels(self) -> list[str]:
        return [f"{self.number}/{place}" for place in range(1, self.count + 1)]


class Specimens(Casting):
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("sampled from delivery")
    )

    writers = (Role.PLANT,)
    under = "mix"
    shown = ("number", "shape", "count", "mix", "cast_on", "due_on", "remarks")

    class Meta(Casting.Meta):
        verbose_name = _("specimens")
        indexes = [models.Index(fields=["mix", "cast_on"], name="specimens_of_mix")]


class SiteSpecimens(Casting):
    """Cubes that the contractor cast from a truck."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("sampled from delivery"))

    writers = (Role.SITE_MANAGER,)
    under = "project"
    shown = ("number", "count", "delivery", "cast_on", "due_on", "remarks")

    class Meta(Casting.Meta):
        verbose_name = _("specimens from the site")

    @property
    def mix(self) -> Mix:
        return self.delivery.mix
