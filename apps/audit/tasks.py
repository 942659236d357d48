"""The daily reminders of visits and deadlines."""

from collections.abc import Iterator
from functools import partial

from django.conf import settings
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.audit.reminders import reminders_of
from apps.conformity import mailing
from apps.core.jobs import daily


@daily("audit.send_reminders", hour=5)
def send_reminders() -> int:
    return mailing.send_once(_letters()) if mailing.is_configured() else 0


def _letters() -> Iterator[mailing.Letter]:
    for user in User.objects.filter(is_active=True):
        for reminder in reminders_of(user):
            yield user, reminder.topic, partial(_letter, user, reminder.topic)


def _letter(user: User, topic: str) -> tuple[str, list[str]]:
    """The reminder is worded again, as the reader's language is active only now."""
    tasks = [reminder.task for reminder in reminders_of(user) if reminder.topic == topic]
    subject = _("Surveillance: %(subject)s") % {"subject": ", ".join(str(task.subject) for task in tasks)}
    return subject, [f"{task.why}\n{settings.PUBLIC_URL}{task.url}" for task in tasks]
