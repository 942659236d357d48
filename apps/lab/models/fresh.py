"""Tests of the fresh concrete of one delivery."""

from decimal import Decimal

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.display import Fact, show
from apps.core.models import quantity
from apps.lab.models.base import Test
from apps.plant.models import Delivery


class Washout(Test):
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("delivery"))
    samples = models.JSONField(default=list, blank=True)

    under = "delivery"
    shown = ("delivery", "tested_on", "repeats", "remarks")

    class Meta(Test.Meta):
        verbose_name = _("wash-out")
        indexes = [models.Index(fields=["organisation"], condition=models.Q(signed_at=None), name="washout_drafts")]

    def __str__(self) -> str:
        return f"{self.kind_name} {self.delivery}"

    def facts(self) -> list[Fact]:
        samples = [
            Fact(
                gettext("Sample %(number)d") % {"number": number},
                f"{show(Decimal(sample['fibre_mass_g']), 'g')} / {show(Decimal(sample['volume_l']), 'l')}",
            )
            for number, sample in enumerate(self.samples, start=1)
        ]
        return [*super().facts(), *samples, Fact(gettext("Verdict"), self.verdict)]


class ConsistencyTest(Test):
    """The plant's look at a batch, and its flow if that was measured. The site's look is part of its receipt."""

    class Look(models.TextChoices):
        GOOD = "good", _("in order")
        BAD = "bad", _("not in order")

    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("delivery"))
    look = models.CharField(_("consistency, by eye"), max_length=10, choices=Look)
    flow_mm = quantity(_("flow"), "200", "1000", places=0, null=True)
    temperature_c = quantity(_("concrete temperature"), "-10", "60", places=1, null=True)

    under = "delivery"
    shown = ("delivery", "tested_on", "look", "flow_mm", "temperature_c", "repeats", "remarks")

    class Meta(Test.Meta):
        verbose_name = _("consistency test")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.delivery}"
