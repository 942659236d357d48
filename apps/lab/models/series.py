from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging
from apps.core.display import Fact, local, show
from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS, Method
from apps.engineering.beams.tested import EvaluatedBeam
from apps.lab.models.base import HardenedTest, Test
from apps.lab.models.specimens import Specimens
from apps.ledger.models import Record, StoredFile
from apps.plant.models import Delivery, Mix
from apps.rulebooks.z_71_2_34.beams import DAFSTB_VALID
from apps.rulebooks.z_71_2_34.series import DAFSTB as DAFSTB


class TestedBeam(EvaluatedBeam):
    """With the name by which pages call it."""

    @property
    def name(self) -> str:
        return self.entered["label"] or gettext("Beam %(number)d") % {"number": self.number}


def beam_methods() -> list[tuple[str, str]]:
    return [(name, lazy(local, str)(method.label)) for name, method in METHODS.items()]


class BeamSeries(HardenedTest):
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    number = models.CharField(_("series number"), max_length=60, db_index=True)
    method = models.CharField(_("test method"), max_length=20, choices=beam_methods, default=DEFAULT_METHOD)
    machine = models.CharField(
        _("testing machine"),
        max_length=60,
        blank=True,
        help_text=_("Columns and units that you choose are remembered under this name."),
    )
    specimens = models.ForeignKey(
        Specimens, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("specimens")
    )
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("sampled from delivery")
    )
    beams = models.JSONField(default=list, blank=True)
    evaluations = models.JSONField(default=list, blank=True)
    # What a specification asks, by the names of the method's calculator. The approval's method takes it from the mix.
    required = models.JSONField(default=dict, blank=True)
    # An outside plant's production is unknown, so its own report says which days the series covers.
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("the plant's test report")
    )
    covers_from = models.DateField(_("covers deliveries from"), null=True, blank=True)
    covers_to = models.DateField(_("covers deliveries until"), null=True, blank=True)
    files = models.ManyToManyField(StoredFile, related_name="+", blank=True)

    under = "mix"
    shown = (
        "number", "mix", "method", "cast_on", "tested_on", "machine", "covers_from", "covers_to", "repeats", "remarks",
    )  # fmt: skip

    class Meta(Test.Meta):
        verbose_name = _("beam series")
        indexes = [models.Index(fields=["mix", "cast_on"], name="series_of_mix")]

    def __str__(self) -> str:
        return self.number

    @property
    def rules(self) -> Method:
        return METHODS[self.method]

    @property
    def by_approval(self) -> bool:
        return self.method == DEFAULT_METHOD

    @property
    def stated_days(self) -> tuple[date, date] | None:
        """The first and last day that it covers, where that does not follow from the testing periods."""
        if self.method == DAFSTB:
            return self.cast_on, self.cast_on + DAFSTB_VALID
        return (self.covers_from, self.covers_to) if self.covers_from and self.covers_to else None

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
            for key, value in self.rules.values.items():
                if value.in_series:
                    yield Fact(f"{name}: {value.symbol}", show(beam.values.get(key), value.unit, value.digits + 1))
            moved_to = beam.entered["first_crack_mm"]
            moved = [moved_to is not None and show(Decimal(moved_to), "mm"), beam.entered["first_crack_reason"]]
            yield Fact(f"{name}: " + gettext("first crack moved"), [part for part in moved if part])
            yield Fact(f"{name}: " + gettext("left out"), beam.excluded_because)


class SeriesCheck(Record):
    """A second person's word on one version of a signed series."""

    class Outcome(models.TextChoices):
        CONFIRMED = "confirmed", _("checked and found right")
        OBJECTED = "objected", _("objected to")

    series = models.ForeignKey(BeamSeries, models.PROTECT, related_name="+", verbose_name=_("beam series"))
    outcome = models.CharField(_("outcome"), max_length=20, choices=Outcome)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    writers = BeamSeries.writers
    under = "series"
    shown = ("series", "outcome", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("second check")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.series}"


class Machine(Belonging):
    """How a testing machine's files were last read: the columns and units that someone chose."""

    name = models.CharField(_("testing machine"), max_length=60)
    method = models.CharField(_("test method"), max_length=20, choices=beam_methods)
    reading = models.JSONField(default=dict, blank=True)

    writers = StoredFile.writers
    has_page = False

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organisation", "name", "method"], name="one_machine_by_name")]

    def __str__(self) -> str:
        return self.name
