"""What a contractor keeps for all its pours: its formwork, and who is trained."""

from datetime import date
from functools import cached_property

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, given_facts, show
from apps.designs.models import System
from apps.engineering.calculator import Result
from apps.ledger.models import Record, StoredFile


class FormworkKind(models.TextChoices):
    SYSTEM = "system", _("System formwork")
    EPS = "eps", _("EPS formwork blocks")
    SINGLE_SIDED = "single-sided", _("Single-sided formwork")


class Formwork(Record):
    """An entry of the catalogue, with its report for a typical pour. Each plan calculates it again for its own."""

    name = models.CharField(_("name"), max_length=120)
    kind = models.CharField(_("kind"), max_length=20, choices=FormworkKind)
    maker = models.CharField(_("maker"), max_length=120, blank=True)
    inputs = models.JSONField(default=dict, blank=True)
    result = models.JSONField(default=dict, blank=True)
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("maker's data sheet")
    )

    writers = (Role.SITE_MANAGER, Role.ENGINEER)
    under = "organisation"
    shown = ("name", "kind", "maker", "document")

    class Meta(Record.Meta):
        verbose_name = _("formwork")

    def __str__(self) -> str:
        return self.name

    @cached_property
    def report(self) -> Result:
        return Result.from_stored(self.result)

    def summary(self) -> list[Fact]:
        rise = Fact(gettext("Permitted rise in the typical pour"), self.report.values["max_rise_m_per_h"], "m/h")
        return [*super().facts(), rise]

    def facts(self) -> list[Fact]:
        return [*self.summary(), *given_facts(self.report)]


class Training(Record):
    """That a person was trained for a wall system. Z-71.2-34, section 4. They need no account."""

    person = models.CharField(_("person"), max_length=120)
    system = models.CharField(_("wall system"), max_length=20, choices=System, default=System.FIBRE)
    trained_on = models.DateField(_("trained on"))
    valid_until = models.DateField(_("valid until"), null=True, blank=True)
    trainer = models.CharField(_("trained by"), max_length=200)
    experienced = models.BooleanField(
        _("has had responsibility for placing and curing this kind of concrete before"), default=False
    )
    contents = models.TextField(_("contents"), max_length=2000, blank=True)
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("certificate")
    )

    writers = (Role.SITE_MANAGER, Role.ENGINEER)
    under = "organisation"
    shown = ("person", "system", "trained_on", "valid_until", "trainer", "experienced", "contents", "document")

    class Meta(Record.Meta):
        verbose_name = _("training")

    def __str__(self) -> str:
        return f"{self.person}, {show(self.trained_on)}"

    def is_of(self, name: str) -> bool:
        return self.person.casefold().split() == name.casefold().split()

    def covers(self, day: date) -> bool:
        return self.trained_on <= day <= (self.valid_until or day)
