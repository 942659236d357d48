"""Offers what a sample or test may point at: a delivery, specimens, or the test that it repeats."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.forms import Block
from apps.engineering.calculator import Verdict
from apps.lab.selectors import untested
from apps.ledger.forms import RecordForm
from apps.plant.models import Delivery

MOST_OFFERED = 200
_AFTER_THE_RESULTS = ("document", "remarks")


class SampleForm(RecordForm):
    def blocks(self) -> list[Block]:
        """Remarks and papers come after the results."""
        blocks = super().blocks()
        if len(blocks) > 1:
            last = [bound for bound in blocks[0].fields if bound.name in _AFTER_THE_RESULTS]
            blocks[0].fields = [bound for bound in blocks[0].fields if bound not in last]
            blocks.append(Block(fields=last))
        return blocks

    def worked_out(self) -> list[str]:
        """Day and delivery come from the specimens too, but the service refuses any that do not fit them."""
        cast = getattr(self.instance, "specimens", None)
        return ["number"] if cast and cast.last_signed().number == self.instance.number else []

    def offer_deliveries(self, **where: Any) -> None:
        deliveries = Delivery.unscoped.current().filter(**where).select_related("plant").order_by("-loaded_at")
        cast = self.initial.get("specimens")
        sampled = self._offer("delivery", deliveries, deliveries, lambda one: f"{one} · {show(one.day)}", cast)
        if sampled:
            self.suggest(cast_on=sampled.day)
        if chosen := self._chosen("delivery"):
            self._fill_blanks(cast_on=chosen.day.isoformat())

    def offer_specimens(self, castings: Any) -> list[dict[str, str]]:
        """Gives a labelled row for each specimen of the set that the link to this form names."""
        self.suggest(tested_on=timezone.localdate())
        current = castings.current().order_by("due_on")
        cast = self._offer("specimens", current, untested(castings), lambda one: f"{one} · {show(one.due_on)}")
        if "specimens" in self.fields:
            self.fields["specimens"].help_text = _("Number, day and delivery may then stay empty.")
        if chosen := self._chosen("specimens"):
            ticket = chosen.delivery and str(chosen.delivery.last_signed().pk)
            self._fill_blanks(number=chosen.number, cast_on=chosen.cast_on.isoformat(), delivery=ticket)
        if cast is None:
            return []
        self.suggest(number=cast.number, cast_on=cast.cast_on, delivery=cast.delivery and cast.delivery.last_signed())
        return [{"label": label} for label in cast.labels]

    def offer_repeats(self, tests: Any) -> None:
        tests = tests.last_signed().exclude(lineage=self.instance and self.instance.lineage).order_by("-tested_on")
        unmet = [test.pk for test in tests[:20] if test.verdict != Verdict.PASS]
        self._offer("repeats", tests, tests.filter(pk__in=unmet), lambda one: f"{one} · {show(one.tested_on)}")

    def _chosen(self, name: str) -> Any:
        """The row that was sent for this field, if it is on offer."""
        try:
            return self.fields[name].to_python(self.data.get(name)) if name in self.fields else None
        except ValidationError:
            return None

    def _fill_blanks(self, **values: Any) -> None:
        data: Any = self.data
        for name, value in values.items():
            if value and not data.get(name):
                data[name] = value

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
