from functools import cached_property
from typing import ClassVar

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.engineering.calculator import Result, Verdict
from apps.engineering.text import Text
from apps.ledger.models import Record
from apps.plant.models import Delivery, Mix


class Test(Record):
    """A test with the result that its signer saw. `judging` gives the result that holds today."""

    tested_on = models.DateField(_("tested on"), db_index=True)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)
    repeats = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("repeat of")
    )
    result = models.JSONField(default=dict, blank=True)

    writers: ClassVar[tuple[Role, ...]] = Delivery.writers

    class Meta(Record.Meta):
        abstract = True

    @cached_property
    def report(self) -> Result:
        return Result.from_stored(self.result)

    @property
    def signed_warnings(self) -> list[Text]:
        return [Text(**warning) for warning in self.result.get("warnings", [])]

    @property
    def verdict(self) -> Verdict:
        return self.report.verdict

    @property
    def repeat_url(self) -> str:
        """The form for a test that repeats this one."""
        query = {"repeats": self.pk} | ({"method": self.method} if hasattr(self, "method") else {})
        return reverse(f"{self._meta.model_name}-new", args=[self.parent.pk], query=query)

    @property
    def tested_mix(self) -> Mix:
        return self.parent if isinstance(self.parent, Mix) else self.delivery.mix  # type: ignore[attr-defined]


class HardenedTest(Test):
    """A test of specimens that were cast on one day."""

    cast_on = models.DateField(_("cast on"), db_index=True)

    class Meta(Test.Meta):
        abstract = True

    @classmethod
    def named_relations(cls) -> list[str]:
        return [*super().named_relations(), "delivery", "specimens"]

    @property
    def age_days(self) -> int:
        return (self.tested_on - self.cast_on).days
