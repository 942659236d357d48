"""What surveillance asks of a user: on the start page, and by e-mail."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.accounts.roles import Role
from apps.audit.findings import State, threads_of
from apps.audit.models import AuditAnswer, AuditFinding
from apps.audit.schedule import schedules_today
from apps.conformity.lapses.production import today_at
from apps.conformity.task import Task
from apps.core.display import show
from apps.plant.models import Plant

VISIT_NOTICE, DEADLINE_NOTICE = timedelta(days=30), timedelta(days=7)


@dataclass(frozen=True)
class Reminder:
    # One e-mail goes out for each topic.
    topic: str
    task: Task


def tasks_of(user: User) -> Iterator[Task]:
    return (reminder.task for reminder in reminders_of(user))


def reminders_of(user: User) -> Iterator[Reminder]:
    yield from _findings(user)
    yield from _visits(user)


def _visits(user: User) -> Iterator[Reminder]:
    if not user.scope.audited:
        return
    for schedule in schedules_today(Plant.unscoped.filter(pk__in=user.scope.audited, outside=False)):
        plant, url = schedule.plant, reverse("visits", args=[schedule.plant.pk])
        if schedule.due_on and schedule.due_on - VISIT_NOTICE <= schedule.day:
            why = _("A visit was due on %(day)s.") if schedule.is_overdue else _("A visit is due by %(day)s.")
            task = Task(plant, why % {"day": show(schedule.due_on)}, _("Visits"), url)
            yield Reminder(f"visit:{plant.pk}:{schedule.due_on}:{schedule.is_overdue}", task)
        if schedule.lacks_records_check and schedule.counted:
            task = Task(plant, _("The relief for C20/25 needs a check of all records."), _("Visits"), url)
            yield Reminder(f"records:{plant.pk}:{schedule.day.year}", task)


def _findings(user: User) -> Iterator[Reminder]:
    answering = user.scope.holding(AuditAnswer.writers)
    raised = Q(organisation__in=user.scope.holding([Role.AUDITOR]), visit__workplace__in=user.scope.audited)
    findings = AuditFinding.unscoped.current().filter(raised | Q(visit__workplace__organisation__in=answering))
    for thread in threads_of(findings):
        finding, state, workplace = thread.finding, thread.state, thread.finding.visit.workplace
        answers = workplace.organisation_id in answering
        if state in ((State.WAITING, State.OVERDUE) if answers else (State.ANSWERED, State.OVERDUE)):
            is_near = state == State.WAITING and finding.due_on - DEADLINE_NOTICE <= today_at(workplace)
            why = f"{workplace} · {state.label} · " + _("Deadline: %(day)s") % {"day": show(finding.due_on)}
            task = Task(finding, why, _("Answer it") if answers else _("Decide"), finding.get_absolute_url())
            yield Reminder(f"audit:{finding.pk}:{state}:{len(thread.words)}:{is_near}", task)
