"""Tests that the plan asks for, and that nobody made."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse, worded
from apps.conformity.lapses.production import Production
from apps.lab.models import Washout


def missing_washouts(production: Production) -> Iterator[Lapse]:
    """On the day of delivery it is only due."""
    tests = Washout.unscoped.current().filter(delivery__lineage__in=production.tickets.values("lineage"))
    tested = set(tests.values_list("delivery__lineage", flat=True))
    reason = worded(_("It has no signed wash-out."))
    for delivery in production.fibre_deliveries():
        if delivery.lineage not in tested and delivery.day < production.today:
            key, mix = delivery.lineage, production.mix_of(delivery)
            yield Lapse(Kind.MISSING_WASHOUT, key, delivery.day, str(delivery), reason, (delivery,), mix, (key,))


def missing_series(production: Production) -> Iterator[Lapse]:
    for mix, cover in production.unsampled_covers():
        sentence = _("The deliveries from %(first)s to %(last)s have no signed beam series.")
        reason = worded(sentence, first=cover.first_day, last=cover.last_day)
        keys = tuple(cover.deliveries)
        yield Lapse(Kind.MISSING_SERIES, keys[0], cover.last_day, str(mix), reason, (mix, *cover.former), mix, keys)
