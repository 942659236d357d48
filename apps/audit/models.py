"""What surveillance bodies sign, what the audited party answers, and what auditors read."""

from functools import cached_property
from typing import Any, ClassVar

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, Mandate, User, Workplace
from apps.accounts.roles import Role
from apps.core.display import Fact, show
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.beams.tested import EvaluatedBeam, beams_with
from apps.engineering.calculator import Result, Verdict
from apps.engineering.text import Text
from apps.ledger.models import Record
from apps.plant.models import Delivery, Mix
from apps.plant.models.plants import paper, relation

LARGEST_SAMPLE = 100


class Visit(Record):
    """A surveillance body's word that it inspected a plant or project on a day."""

    class Kind(models.TextChoices):
        PLANT = "plant", _("Inspection of the plant")
        SITE = "site", _("Site visit")
        RECORDS = "records", _("Check of all records")

    workplace = relation(Workplace, _("plant or project"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    visited_on = models.DateField(_("day"))
    place = models.CharField(_("building site"), max_length=200, blank=True)
    attendees = models.CharField(_("present"), max_length=300, blank=True)

    writers = (Role.AUDITOR,)
    under = "workplace"
    shown = ("kind", "visited_on", "place", "attendees")

    class Meta(Record.Meta):
        verbose_name = _("visit")

    def __str__(self) -> str:
        return f"{self.Kind(self.kind).label}, {show(self.visited_on)}"

    @cached_property
    def parent(self) -> Any:
        found: Any = Workplace.unscoped.select_related("plant", "project").get(pk=self.workplace.pk)
        return getattr(found, "plant", None) or found.project


class AuditFinding(Record):
    """What an auditor objects to, and by when it must be put right."""

    visit = relation(Visit, _("visit"))
    title = models.CharField(_("concerns"), max_length=200)
    clause = models.CharField(_("clause"), max_length=100, blank=True)
    description = models.TextField(_("what was found"), max_length=4000)
    due_on = models.DateField(_("deadline"))

    writers = (Role.AUDITOR,)
    under = "visit"
    shown = ("title", "visit", "clause", "due_on", "description")

    class Meta(Record.Meta):
        verbose_name = _("auditor's finding")

    def __str__(self) -> str:
        return self.title


class AuditAnswer(Record):
    """The audited party's answer. It stands in that party's ledger."""

    finding = relation(AuditFinding, _("finding"))
    description = models.TextField(_("what was done"), max_length=4000)
    document = paper(_("document"))

    writers = (Role.PLANT, Role.SITE_MANAGER, Role.ENGINEER)
    under = "finding"
    shown = ("finding", "description")

    class Meta(Record.Meta):
        verbose_name = _("answer")

    def __str__(self) -> str:
        return f"{self.kind_name}: {self.finding}"


class AuditClosing(Record):
    """The auditor closes a finding, or sends it back."""

    class Decision(models.TextChoices):
        CLOSED = "closed", _("Put right: closed")
        RETURNED = "returned", _("Not sufficient: answer again")

    finding = relation(AuditFinding, _("finding"))
    decision = models.CharField(_("decision"), max_length=10, choices=Decision)
    description = models.TextField(_("grounds"), max_length=4000)

    writers = (Role.AUDITOR,)
    under = "finding"
    shown = ("finding", "decision", "description")

    class Meta(Record.Meta):
        verbose_name = _("auditor's decision")

    def __str__(self) -> str:
        return f"{self.kind_name}: {self.finding}"


class AuditSeries(Record):
    """Beams that the surveillance body cast from a delivery and tested itself. Z-71.2-34, 2.3.3."""

    delivery = relation(Delivery, _("sampled from delivery"))
    number = models.CharField(_("series number"), max_length=60)
    # The day of the delivery.
    cast_on = models.DateField(_("cast on"), editable=False)
    tested_on = models.DateField(_("tested on"))
    # Each beam's f_eq,II by Anlage 7, as decimal strings.
    strengths_mpa = models.JSONField(default=list, blank=True)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)
    result = models.JSONField(default=dict, blank=True)

    writers = (Role.AUDITOR,)
    under = "delivery"
    shown = ("number", "delivery", "cast_on", "tested_on", "remarks")
    # As a plant's series states them, so that the same rules place and judge both.
    method, by_approval, stated_days = DEFAULT_METHOD, True, None
    required: ClassVar[dict[str, str]] = {}
    signed_warnings: ClassVar[list[Text]] = []

    class Meta(Record.Meta):
        verbose_name = _("auditor's beam series")

    def __str__(self) -> str:
        return self.number

    @property
    def mix(self) -> Mix:
        return self.delivery.mix

    @property
    def age_days(self) -> int:
        return (self.tested_on - self.cast_on).days

    @property
    def tested_beams(self) -> list[EvaluatedBeam]:
        return beams_with(self.strengths_mpa)

    @property
    def report(self) -> Result:
        """As it was signed."""
        return Result.from_stored(self.result)

    @property
    def verdict(self) -> Verdict:
        return self.report.verdict

    def facts(self) -> list[Fact]:
        beams = [
            Fact(gettext("Beam %(number)d") % {"number": number} + ": f_eq,II", float(strength), "N/mm²")
            for number, strength in enumerate(self.strengths_mpa, start=1)
        ]
        return [*super().facts(), *beams]


class AuditReport(Record):
    """The outcome of a visit, with the audit as it stood when this was signed."""

    class Outcome(models.TextChoices):
        PASSED = "passed", _("No objections")
        CONDITIONS = "conditions", _("Passed, with findings to put right")
        FAILED = "failed", _("Not passed")

    visit = relation(Visit, _("visit"))
    first = models.DateField(_("records from"))
    last = models.DateField(_("records until"))
    seed = models.CharField(_("seed of the sample"), max_length=60, blank=True)
    size = models.PositiveSmallIntegerField(
        _("size of the sample"), default=5, validators=[MinValueValidator(1), MaxValueValidator(LARGEST_SAMPLE)]
    )
    outcome = models.CharField(_("outcome"), max_length=12, choices=Outcome)
    summary = models.TextField(
        _("assessment"), max_length=8000, help_text=_("Also what you checked on site, and what you make of the gaps.")
    )
    # See `reports.statement_of`.
    statement = models.JSONField(default=dict, blank=True)

    writers = (Role.AUDITOR,)
    under = "visit"
    shown = ("visit", "outcome", "first", "last", "seed", "size", "summary")

    class Meta(Record.Meta):
        verbose_name = _("surveillance report")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.visit.visited_on)}"


class Access(Belonging):
    """One reading by an auditor. It belongs to the audited party, and is no signed record."""

    class Action(models.TextChoices):
        LISTED = "listed", _("Listed or searched")
        OPENED = "opened", _("Opened")
        EXPORTED = "exported", _("Exported")

    mandate = relation(Mandate, _("mandate"))
    user = relation(User, _("auditor"))
    at = models.DateTimeField(_("time"))
    action = models.CharField(_("action"), max_length=10, choices=Action)
    subject = models.CharField(_("concerns"), max_length=300, blank=True)
    path = models.CharField(_("address"), max_length=300, blank=True)

    has_page = False

    class Meta:
        verbose_name = _("access")
        indexes = [models.Index(fields=["mandate", "at"], name="accesses_by_time")]

    def __str__(self) -> str:
        return f"{self.user}: {self.subject or self.path}"

    def get_absolute_url(self) -> str:
        return reverse("accesses", args=[self.mandate.workplace_id])
