"""What is kept about lapses: findings, their measures and closings, and who was told."""

from typing import Any, ClassVar, Self

from django.apps import apps
from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, User, Workplace
from apps.accounts.roles import Role
from apps.conformity.lapses.kinds import CLAUSES, FAILED_RESULTS, Kind
from apps.core.display import Fact, local, show
from apps.designs.models import Project
from apps.engineering.text import Text
from apps.ledger.models import Record, StoredFile
from apps.plant.models import Mix

_ANSWERABLE = (Role.PLANT, Role.SITE_MANAGER, Role.ENGINEER)


class FindingQuerySet(models.QuerySet[Any]):
    def with_state(self) -> Self:
        """Adds `is_closed`. A closing falls with the last measure, and when the finding grows."""
        own = {"finding": OuterRef("pk")}
        closings = Closing.unscoped.current().filter(**own, round=OuterRef("round"))
        return self.annotate(is_closed=Exists(closings) & Exists(Measure.unscoped.current().filter(**own)))

    def open(self) -> Self:
        return self.with_state().filter(is_closed=False)


class Finding(Belonging):
    """A lapse that must be answered. It keeps what it was opened for, whatever becomes of those records."""

    workplace = models.ForeignKey(Workplace, models.PROTECT, related_name="+", verbose_name=_("plant or project"))
    key = models.CharField(max_length=200)
    kind = models.CharField(_("finding"), max_length=30, choices=Kind)
    day = models.DateField(_("day"))
    subject = models.CharField(_("concerns"), max_length=300)
    wording = models.JSONField()
    mix = models.ForeignKey(Mix, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("mix"))
    # These only grow: pairs of model and id, deliveries by lineage, and walls by id.
    evidence = models.JSONField(default=list)
    deliveries = models.JSONField(default=list)
    walls = models.JSONField(default=list)
    # Counts up whenever a closing no longer answers it.
    round = models.PositiveIntegerField(default=1)

    unscoped: ClassVar[Any] = FindingQuerySet.as_manager()

    writers = _ANSWERABLE

    class Meta:
        verbose_name = _("finding")
        constraints = [models.UniqueConstraint(fields=["workplace", "key"], name="one_finding_a_lapse")]

    def __str__(self) -> str:
        return f"{Kind(self.kind).label}: {self.subject}"

    @property
    def parent(self) -> Any:
        return getattr(self.workplace, "plant", None) or self.workplace.project

    @property
    def text(self) -> str:
        return local(Text(**self.wording))

    @property
    def clause(self) -> str:
        return CLAUSES[self.kind]

    @property
    def is_failed_result(self) -> bool:
        return self.kind in FAILED_RESULTS

    def is_open(self) -> bool:
        return Finding.unscoped.open().filter(pk=self.pk).exists()

    def records(self) -> list[Any]:
        models: dict[str, Any] = {label: apps.get_model(label) for label, _pk in self.evidence}
        return [models[label].unscoped.get(pk=pk) for label, pk in self.evidence]


class Measure(Record):
    """Something that was done about a finding."""

    class Action(models.TextChoices):
        KEPT_APART = "kept-apart", _("Concrete kept apart or blocked")
        CAUSE = "cause", _("Cause found and removed")
        STRUCTURE = "structure", _("Walls examined, calculated again or repaired")
        RECORD = "record", _("Record corrected")
        OTHER = "other", _("Other measure")

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="+", verbose_name=_("finding"))
    action = models.CharField(_("measure"), max_length=20, choices=Action)
    taken_on = models.DateField(_("taken on"))
    description = models.TextField(_("what was done"), max_length=4000)
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("document")
    )

    writers = _ANSWERABLE
    under = "finding"
    shown = ("finding", "action", "taken_on", "description")

    class Meta(Record.Meta):
        verbose_name = _("measure")

    def __str__(self) -> str:
        return f"{self.get_action_display()}, {show(self.taken_on)}"


class Closing(Record):
    """Says that the measures answer a finding. It changes no wall's verdict."""

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="+", verbose_name=_("finding"))
    round = models.PositiveIntegerField(default=1)
    # The id of a record of the same kind as the one that failed.
    repeat = models.UUIDField(_("repeat test"), null=True, blank=True)
    no_repeat_because = models.TextField(_("why no repeat test is possible"), max_length=2000, blank=True)
    conclusion = models.TextField(
        _("conclusion"), max_length=4000, help_text=_("Why the measures suffice, and what becomes of the concrete.")
    )

    writers = _ANSWERABLE
    under = "finding"
    shown = ("finding", "conclusion", "no_repeat_because")

    class Meta(Record.Meta):
        verbose_name = _("closing")

    def __str__(self) -> str:
        return f"{self.kind_name}: {self.finding.subject}"

    def repeat_test(self) -> Any:
        if self.repeat is None:
            return None
        model: Any = apps.get_model(self.finding.evidence[0][0])
        return model.unscoped.get(pk=self.repeat)

    def facts(self) -> list[Fact]:
        return [*super().facts(), Fact(gettext("Repeat test"), self.repeat_test())]


class Notice(Belonging):
    """Tells the other party that a failed result affects these deliveries to a project. Each is told of once."""

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="+")
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    # By lineage.
    deliveries = models.JSONField(default=list)
    acknowledged_at = models.DateTimeField(null=True, blank=True)
    acknowledged_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")

    writers = _ANSWERABLE

    def __str__(self) -> str:
        return f"{Kind(self.finding.kind).label}: {self.finding.workplace}"

    @property
    def parent(self) -> Project:
        return self.project

    @property
    def is_for_the_plant(self) -> bool:
        """Of the site's own cubes. Any other notice tells the project's owner of a failure at the plant."""
        return self.finding.workplace_id == self.project_id

    @property
    def plant_id(self) -> Any:
        return self.finding.mix and self.finding.mix.plant_id

    @property
    def text(self) -> str:
        if self.is_for_the_plant:
            sentence = gettext("Cubes that %(project)s took from mix %(mix)s are too weak.")
            return sentence % {"project": self.project, "mix": self.finding.mix}
        sentence = gettext("A failed result at %(plant)s affects concrete that was delivered to %(project)s.")
        return sentence % {"plant": self.finding.workplace, "project": self.project}


class Subscription(models.Model):
    """A person's wishes about e-mail. Without a row, the defaults hold. Failures are always sent."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="+")
    daily_schedule = models.BooleanField(_("send me the plant's schedule each morning"), default=True)
    language = models.CharField(_("language of e-mails"), max_length=10, choices=settings.LANGUAGES, default="de")

    unscoped = models.Manager()

    def __str__(self) -> str:
        return str(self.user)


class SentMail(models.Model):
    """Keeps a job that runs again from writing to the same person again."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    topic = models.CharField(max_length=100)
    sent_at = models.DateTimeField(auto_now_add=True)

    unscoped = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "topic"], name="one_mail_a_topic")]

    def __str__(self) -> str:
        return self.topic


class Snapshot(models.Model):
    """An audit or a list of lapses as it was last worked out. It only saves time: see `snapshots`."""

    # What was asked.
    key = models.CharField(max_length=120, primary_key=True)
    # The state of all that it was worked out from.
    stamp = models.CharField(max_length=64)
    made_at = models.DateTimeField(db_index=True)
    content = models.TextField()
    seal = models.CharField(max_length=64)

    unscoped = models.Manager()

    def __str__(self) -> str:
        return self.key
