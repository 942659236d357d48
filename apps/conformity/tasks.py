"""The daily review of every workplace, and the plants' morning e-mail."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from typing import Any

from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.roles import Role
from apps.conformity import mailing
from apps.conformity.agenda import finding_tasks
from apps.conformity.findings.opening import review_plant, review_project
from apps.conformity.lapses.production import today_at
from apps.conformity.models import Finding
from apps.conformity.schedule import Schedule
from apps.conformity.snapshots import forget_old_snapshots
from apps.core.display import show
from apps.core.jobs import daily, report_progress
from apps.designs.models import Project
from apps.plant.models import Plant

# A signature has its own review, however old the concrete. This one catches what changes without a signature.
REVIEWED = timedelta(days=400)


@daily("conformity.review_all", hour=4)
def review_all() -> None:
    forget_old_snapshots()
    workplaces = [*Plant.unscoped.all(), *Project.unscoped.all()]
    for done, workplace in enumerate(workplaces, start=1):
        review: Any = review_plant if isinstance(workplace, Plant) else review_project
        review(workplace, today_at(workplace) - REVIEWED)
        report_progress(done, len(workplaces))


@daily("conformity.send_schedules", hour=5)
def send_schedules() -> int:
    return mailing.send_once(_letters()) if mailing.is_configured() else 0


def _letters() -> Iterator[mailing.Letter]:
    """A day on which nothing is due or coming brings no e-mail."""
    for plant in Plant.unscoped.filter(outside=False):
        readers = mailing.members(plant.organisation_id, [Role.PLANT])
        if (readers := [user for user in readers if mailing.subscription_of(user).daily_schedule]) and _lines(plant):
            for user in readers:
                yield user, f"schedule:{plant.pk}:{today_at(plant)}", partial(_letter, plant)


def _lines(plant: Plant) -> list[str]:
    with timezone.override(plant.zone):
        schedule = Schedule(plant)
        tasks = [*finding_tasks(Finding.unscoped.filter(workplace=plant)), *schedule.tasks]
        return [
            *(f"{task.subject}: {task.why}\n{settings.PUBLIC_URL}{task.url}" for task in tasks),
            *(f"{one.kind_name}: {one.project} · {one.mix or one.consistency} · {one}" for one in schedule.call_offs),
        ]


def _letter(plant: Plant) -> tuple[str, list[str]]:
    subject = _("Schedule of %(plant)s for %(day)s") % {"plant": plant, "day": show(today_at(plant))}
    switch = _("You can switch this e-mail off here: %(link)s") % {"link": settings.PUBLIC_URL + reverse("mail")}
    return subject, [*_lines(plant), switch]
