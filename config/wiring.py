"""What a lower app has a higher one do. `settings.WIRING` names this module, so no app imports it."""

from collections.abc import Sequence

from apps.accounts.models import Organisation, Workplace
from apps.audit.tasks import sign_report, work_out_audit
from apps.conformity.findings.watching import after_judging, review, review_wall
from apps.conformity.schedule_board import bears_on_a_schedule, outdated_schedules, renew_schedules
from apps.core.worker import Worker
from apps.designs.models import Project
from apps.judge.judgement import Judgement
from apps.ledger.models import Record
from apps.standings import staleness as days
from apps.standings.storing import has_stale_days, renew_stale_days
from apps.verdicts import staleness
from apps.verdicts.tasks import have_expired_walls_judged, have_stale_walls_judged, judge_stale


def after_append(records: Sequence[Record]) -> None:
    """In the transaction that adds these records to their chain, however many come at once."""
    keys = staleness.keys_of(records)
    is_marked = staleness.mark_signed(records, keys) | days.mark_signed(records, keys)
    if is_marked or any(map(bears_on_a_schedule, records)):
        have_stale_walls_judged()


def after_workplace_changed(workplace: Workplace) -> None:
    """An outside customer's order is not signed, and its deliveries are judged by it."""
    if isinstance(workplace, Project) and workplace.is_outside and days.mark_deliveries_to(workplace):
        have_stale_walls_judged()


def after_walls_judged() -> None:
    """The same job goes on to what rests on their judgements, or on the same records."""
    renew_stale_days()
    renew_schedules()


def has_stale_standings() -> bool:
    return has_stale_days() or bool(outdated_schedules())


def after_damage_changed(organisation: Organisation) -> None:
    """A verification found this ledger damaged, or found it whole again."""
    if staleness.mark_resting_on(organisation):
        have_stale_walls_judged()


def after_judgement_stored(judgement: Judgement) -> None:
    """In the transaction that stores it."""
    after_judging(judgement)


def each_minute() -> None:
    """Adds the jobs that time alone makes due."""
    have_expired_walls_judged()


def own_worker() -> Worker:
    """For the work that follows a signature, where `betonbuch serve` has no Redis."""
    return Worker([judge_stale, review, review_wall, work_out_audit, sign_report], each_minute)
