from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Organisation, Workplace
from apps.accounts.roles import Role
from apps.core.display import Fact, local, show
from apps.designs.models import Wall
from apps.engineering.text import Text
from apps.ledger.models import Record, StoredFile


class StoredJudgement(models.Model):
    """A wall's last judgement. It only saves time: the ledger gives it again. See `selectors.Verdicts`."""

    wall = models.OneToOneField(Wall, models.CASCADE, primary_key=True, related_name="stored_judgement")
    # Counts the times that it was stored, so that a slow worker cannot overwrite a later judgement.
    revision = models.PositiveIntegerField(default=0)
    judge_version = models.PositiveSmallIntegerField(db_index=True)
    holds_until = models.DateTimeField(null=True, blank=True, db_index=True)
    verdict = models.CharField(max_length=4, db_index=True)
    # The topics that keep it from passing, and the outcome of the engineer's decision.
    deciding = models.JSONField(default=list)
    decision = models.CharField(max_length=10, blank=True)
    # The earlier version of the judge that passed it, for as long as only stricter rules hold it back.
    passed_under = models.PositiveSmallIntegerField(null=True, blank=True)
    # A `Judgement` as JSON, with its accounts apart.
    judgement = models.TextField()
    accounts = models.TextField()

    unscoped = models.Manager()

    def __str__(self) -> str:
        return f"{self.wall_id}: {self.verdict}"


class Watch(models.Model):
    """A record that names `key`, and is of no later day than `until`, makes the wall's judgement stale."""

    id = models.BigAutoField(primary_key=True)
    wall = models.ForeignKey(Wall, models.CASCADE, related_name="+")
    key = models.UUIDField()
    until = models.DateField()

    unscoped = models.Manager()

    class Meta:
        indexes = [models.Index(fields=["key", "until", "wall"], name="watched_keys")]

    def __str__(self) -> str:
        return f"{self.wall_id}: {self.key}"


class StaleMark(models.Model):
    """Marks are only added and deleted, so that two parties who sign at once never wait for each other's rows."""

    id = models.BigAutoField(primary_key=True)
    wall = models.ForeignKey(Wall, models.CASCADE, related_name="+")

    unscoped = models.Manager()

    def __str__(self) -> str:
        return str(self.wall_id)


class AwaitedConfirmation(models.Model):
    """A wall is open until this organisation confirms that change. It is stored with the wall's judgement."""

    id = models.BigAutoField(primary_key=True)
    wall = models.ForeignKey(Wall, models.CASCADE, related_name="+")
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    change = models.UUIDField(db_index=True)

    unscoped = models.Manager()

    def __str__(self) -> str:
        return str(self.change)


class ChangeConfirmation(Record):
    """A second person's word that a correction, withdrawal or late entry which removed a failure is right."""

    # The version that removed the failure.
    change = models.UUIDField(_("change"), db_index=True)
    change_type = models.CharField(max_length=100)
    # An auditor's word counts for the plant or project of their mandate.
    mandate_for = models.ForeignKey(
        Workplace, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("plant or project")
    )
    alone = models.BooleanField(_("confirmed alone, with no colleague to ask"), default=False)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    writers = (Role.ENGINEER, Role.SITE_MANAGER, Role.PLANT, Role.AUDITOR)
    under = "organisation"
    is_correctable = False
    shown = ("mandate_for", "alone", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("confirmation of a change")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.signed_at)}"


class Decision(Record):
    """The responsible engineer's decision on a wall that fails. The wall never passes by it."""

    class Outcome(models.TextChoices):
        ACCEPT = "accept", _("Accept it as it is")
        REPAIR = "repair", _("Accept it as repaired")
        REMOVE = "remove", _("Remove it")

    wall = models.ForeignKey(Wall, models.PROTECT, related_name="+", verbose_name=_("wall"))
    outcome = models.CharField(_("decision"), max_length=10, choices=Outcome)
    grounds = models.TextField(
        _("grounds"), max_length=8000, help_text=_("What was examined, what it showed, and what was or will be done.")
    )
    documents = models.ManyToManyField(StoredFile, related_name="+", verbose_name=_("documents"))
    # The failed lines that it answers: their fingerprints, and their words as the signer saw them.
    failures = models.JSONField(default=list, blank=True)
    wording = models.JSONField(default=list, blank=True)

    writers = (Role.ENGINEER,)
    under = "wall"
    shown = ("wall", "outcome", "grounds")

    class Meta(Record.Meta):
        verbose_name = _("engineer's decision")

    def __str__(self) -> str:
        return f"{self.kind_name}: {self.wall}"

    def facts(self) -> list[Fact]:
        return [*super().facts(), *(Fact(gettext("Failure"), local(Text(**words))) for words in self.wording)]
