"""What every kind of test must satisfy."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.errors import Conflict, reject
from apps.lab.models import Test
from apps.ledger import services as ledger
from apps.ledger.models import Record
from apps.plant.models import Mix


def require_unchanged(unchanged: bool) -> None:
    if not unchanged:
        raise Conflict(_("The mix or delivery has changed since this draft was saved. Edit and save it again."))


def fibre_mix(field: str, mix: Mix) -> Mix:
    mix = ledger.require_current(field, mix)
    if not mix.has_fibres:
        reject(field, _("This mix has no fibres."))
    return mix


def require_past_day(record: Record, field: str) -> None:
    if getattr(record, field) > timezone.localdate(timezone=record.zone):
        reject(field, _("This day is in the future."))


def require_tested_since(test: Test, made_on: date) -> None:
    require_past_day(test, "tested_on")
    if test.tested_on < made_on:
        reject("tested_on", _("This is before the concrete was made."))


def require_own_number(record: Any, others: Any) -> None:
    if others.listed().filter(number=record.number).exclude(lineage=record.lineage).exists():
        reject("number", _("This number is already taken."))


def tie_to_batch(record: Any) -> None:
    """A plant's sample may name the delivery that it was taken from."""
    if record.delivery:
        record.delivery = ledger.require_current("delivery", record.delivery)
        if (record.delivery.mix.lineage, record.delivery.day) != (record.mix.lineage, record.cast_on):
            reject("delivery", _("This delivery is of another mix, or was not loaded on the day of casting."))


def tie_to_truck(record: Any) -> None:
    """A site's sample names its truck, which may have been loaded before midnight."""
    record.delivery = ledger.require_current("delivery", record.delivery)
    if record.delivery.project_id != record.project_id:
        reject("delivery", _("This delivery went to another project."))
    if not record.delivery.day <= record.cast_on <= record.delivery.day + timedelta(days=1):
        reject("cast_on", _("This is not the day of the delivery."))


def tie_to_specimens(test: Any, shape: str) -> None:
    if test.specimens is None:
        return
    cast = test.specimens = ledger.require_current("specimens", test.specimens)
    found = (cast.organisation_id, cast.shape, cast.mix.lineage, cast.cast_on)
    if found != (test.organisation_id, shape, test.tested_mix.lineage, test.cast_on):
        reject("specimens", _("These specimens are of another kind, mix or day of casting."))
    if cast.delivery and cast.delivery.lineage != (test.delivery and test.delivery.lineage):
        reject("delivery", _("The specimens were sampled from %(ticket)s.") % {"ticket": cast.delivery})
    if type(test).unscoped.listed().filter(specimens__lineage=cast.lineage).exclude(lineage=test.lineage).exists():
        reject("specimens", _("These specimens already have a test."))


def tie_to_repeated(test: Test) -> None:
    if test.repeats is None:
        return
    first = test.repeats = test.repeats.last_signed()
    same_mix = (first.organisation_id, first.tested_mix.lineage) == (test.organisation_id, test.tested_mix.lineage)
    if first.is_draft or first.lineage == test.lineage or not same_mix:
        reject("repeats", _("A repeat points at another signed test of the same mix."))
    if test.tested_on < first.tested_on:
        reject("repeats", _("That test was made after this one."))


def require_all_tested(test: Any, count: int) -> None:
    """Dropping the weakest of a set would raise its result."""
    if test.specimens and count != test.specimens.count and not test.remarks.strip():
        text = _("%(cast)d specimens were cast, and %(tested)d are entered. Say why.")
        reject("remarks", text % {"cast": test.specimens.count, "tested": count})
