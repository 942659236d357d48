from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.display import Fact, show
from apps.engineering.calculator import Result, Verdict
from apps.engineering.text import Text
from apps.ledger.models import Record, StoredFile
from apps.plant.models import Delivery, Mix


class Test(Record):
    """A test with the result that its signer saw. `judging` gives the result that holds today."""

    tested_on = models.DateField(_("tested on"))
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)
    result = models.JSONField(default=dict, blank=True)

    writers = Delivery.writers

    class Meta(Record.Meta):
        abstract = True

    @cached_property
    def report(self) -> Result:
        return Result.from_stored(self.result)

    @property
    def verdict(self) -> Verdict:
        return self.report.verdict


class Washout(Test):
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("delivery"))
    samples = models.JSONField(default=list, blank=True)

    under = "delivery"
    shown = ("delivery", "tested_on", "remarks")

    class Meta(Test.Meta):
        verbose_name = _("wash-out")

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


@dataclass(frozen=True)
class TestedBeam:
    """A beam as it was entered, and what came of it."""

    number: int
    entered: dict[str, Any]
    found: dict[str, Any]

    @property
    def name(self) -> str:
        return self.entered["label"] or gettext("Beam %(number)d") % {"number": self.number}

    @property
    def excluded_because(self) -> str:
        return self.entered["excluded_because"].strip()

    @property
    def values(self) -> dict[str, float]:
        return self.found["values"]

    @property
    def warnings(self) -> list[Text]:
        return [Text(**warning) for warning in self.found.get("warnings", [])]


class BeamSeries(Test):
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    number = models.CharField(_("series number"), max_length=60)
    cast_on = models.DateField(_("cast on"))
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("sampled from delivery")
    )
    beams = models.JSONField(default=list, blank=True)
    evaluations = models.JSONField(default=list, blank=True)
    files = models.ManyToManyField(StoredFile, related_name="+", blank=True)

    under = "mix"
    shown = ("number", "mix", "cast_on", "tested_on", "remarks")

    class Meta(Test.Meta):
        verbose_name = _("beam series")

    def __str__(self) -> str:
        return self.number

    @property
    def age_days(self) -> int:
        return (self.tested_on - self.cast_on).days

    @property
    def tested_beams(self) -> list[TestedBeam]:
        pairs = zip(self.beams, self.evaluations, strict=True)
        return [TestedBeam(number, *pair) for number, pair in enumerate(pairs, start=1)]

    def facts(self) -> list[Fact]:
        return [*super().facts(), *self._beam_facts(), Fact(gettext("Verdict"), self.verdict)]

    def _beam_facts(self) -> Iterator[Fact]:
        for beam in self.tested_beams:
            name = gettext("Beam %(number)d") % {"number": beam.number}
            yield Fact(name, [part for part in (beam.entered["label"], beam.found.get("file_name")) if part])
            for key, symbol in (("f_eq_2_mpa", "f_eq,II"), ("f_eq_1_mpa", "f_eq,I"), ("f_ct_fl_mpa", "f_ct,fl")):
                yield Fact(f"{name}: {symbol}", show(beam.values.get(key), "N/mm²", 3))
            yield Fact(f"{name}: {gettext('first crack moved')}", beam.entered["first_crack_reason"])
            yield Fact(f"{name}: {gettext('left out')}", beam.excluded_because)
