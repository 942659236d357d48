"""Offers what a sample or test may point at: a delivery, specimens, or the test that it repeats."""

from collections.abc import Callable
from typing import Any

from django.db.models import Q
from django.utils import timezone

from apps.core.display import show
from apps.engineering.calculator import Verdict
from apps.lab.selectors import untested
from apps.ledger.forms import RecordForm
from apps.plant.models import Delivery

MOST_OFFERED = 200


class SampleForm(RecordForm):
    def offer_deliveries(self, **where: Any) -> None:
        deliveries = Delivery.unscoped.current().filter(**where).select_related("plant").order_by("-loaded_at")
        cast = self.initial.get("specimens")
        sampled = self._offer("delivery", deliveries, deliveries, lambda one: f"{one} · {show(one.day)}", cast)
        if sampled:
            self.suggest(cast_on=sampled.day)

    def offer_specimens(self, castings: Any) -> list[dict[str, str]]:
        """Gives a labelled row for each specimen of the set that the link to this form names."""
        self.suggest(tested_on=timezone.localdate())
        current = castings.current().order_by("due_on")
        cast = self._offer("specimens", current, untested(castings), lambda one: f"{one} · {show(one.due_on)}")
        if cast is None:
            return []
        self.suggest(number=cast.number, cast_on=cast.cast_on, delivery=cast.delivery and cast.delivery.last_signed())
        return [{"label": label} for label in cast.labels]

    def offer_repeats(self, tests: Any) -> None:
        tests = tests.last_signed().exclude(lineage=self.instance and self.instance.lineage).order_by("-tested_on")
        unmet = [test.pk for test in tests[:20] if test.verdict != Verdict.PASS]
        self._offer("repeats", tests, tests.filter(pk__in=unmet), lambda one: f"{one} · {show(one.tested_on)}")

    def _offer(self, name: str, allowed: Any, likely: Any, label: Callable[[Any], str], cast: Any = None) -> Any:
        """The first of the `likely` rows, and the one that the link, the specimens or the record names."""
        named = self.asked_for(name, allowed)
        if named:
            self.suggest(**{name: named})
        if held := getattr(self.instance or cast, name, None):
            self.initial[name] = held = held.last_signed()
        kept = [row.pk for row in (named, held) if row]
        offered = allowed.filter(Q(pk__in=list(likely.values_list("pk", flat=True)[:MOST_OFFERED])) | Q(pk__in=kept))
        self.offer(name, offered, label)
        if not self.fields[name].required and not self.data.get(name) and not offered.exists():
            del self.fields[name]
        return named
