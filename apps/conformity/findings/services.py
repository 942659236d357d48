from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require, require_writer
from apps.accounts.models import User, Workplace
from apps.conformity.findings.opening import open_finding
from apps.conformity.findings.repeats import passing_repeats
from apps.conformity.lapses.production import today_at
from apps.conformity.lapses.survey import lapses_of, specific
from apps.conformity.models import Closing, Finding, Measure, Notice
from apps.core.errors import Conflict, reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision


@transaction.atomic
def take_up(*, workplace: Workplace, key: str, day: date, by: User) -> Finding:
    """Open a finding for a lapse that no later entry can mend, so that measures can answer it."""
    require(by, Finding.writers, workplace.organisation)
    found = [lapse for lapse in lapses_of(specific(workplace), day, day) if lapse.key == key]
    if not found:
        reject("key", _("The records show no such lapse on this day."))
    if found[0].of_supplier:
        reject("key", _("This lapse is the plant's to answer."))
    return open_finding(workplace, found[0])


@transaction.atomic
def record_measure(*, finding: Finding, by: User, revision: Revision | None = None, **details: Any) -> Measure:
    measure = ledger.prepare(Measure, finding, by=by, revision=revision, **details)
    if measure.taken_on > today_at(finding.workplace):
        reject("taken_on", _("This day is in the future."))
    if measure.taken_on < finding.day:
        reject("taken_on", _("This is before the day of the finding."))
    if not measure.description.strip():
        reject("description", _("Say what was done."))
    return ledger.seal(measure, by=by)


@transaction.atomic
def close_finding(*, finding: Finding, by: User, revision: Revision | None = None, **details: Any) -> Closing:
    closing = ledger.prepare(Closing, finding, by=by, revision=revision, **details)
    finding.refresh_from_db()
    closing.round = revision.of.round if revision else finding.round
    if not Measure.unscoped.current().filter(finding=finding).exists():
        reject("", _("Record and sign at least one measure first."))
    if not revision and not finding.is_open():
        raise Conflict(_("This finding is already closed."))
    if not closing.conclusion.strip():
        reject("conclusion", _("Say why the measures suffice."))
    _require_repeat(closing, finding)
    return ledger.seal(closing, by=by)


def _require_repeat(closing: Closing, finding: Finding) -> None:
    excused = bool(closing.no_repeat_because.strip())
    if closing.repeat and excused:
        reject("no_repeat_because", _("Leave this empty if you name a repeat test."))
    if closing.repeat and not passing_repeats(finding, pk=closing.repeat):
        reject("repeat", _("A repeat is a later, signed test of this mix that meets what the failed one had to meet."))
    if finding.is_failed_result and not (closing.repeat or excused):
        reject("repeat", _("Name a passing repeat test, or say why none is possible."))


@transaction.atomic
def acknowledge(*, notice: Notice, by: User) -> Notice:
    """Takes it off the start page. The plant sees who did so, and when."""
    require_writer(by, notice)
    lock(notice.organisation)
    unread = Notice.unscoped.filter(pk=notice.pk, acknowledged_at=None)
    unread.update(acknowledged_at=timezone.now(), acknowledged_by=by)
    notice.refresh_from_db()
    return notice
