"""Replacing a forgotten password."""

from datetime import timedelta

from axes.utils import reset as unlock
from django.db import transaction
from django.utils import timezone, translation

from apps.accounts.links import can_be_mailed
from apps.accounts.models import User
from apps.accounts.tasks import send_password_link
from apps.core.jobs import enqueue
from apps.core.models import Job

MOST_LINKS_AN_HOUR = 3


@transaction.atomic
def request_link(*, email: str) -> None:
    """Says nothing about whether the address has an account."""
    user = User.objects.select_for_update(no_key=True).filter(email=email.lower(), is_active=True).first()
    if user is None or not can_be_mailed():
        return
    sent = Job.unscoped.filter(task=send_password_link.name, arguments__user_id=str(user.pk))
    if sent.filter(created_at__gt=timezone.now() - timedelta(hours=1)).count() < MOST_LINKS_AN_HOUR:
        enqueue(send_password_link, by=None, user_id=str(user.pk), language=translation.get_language())


@transaction.atomic
def replace_password(*, user: User, password: str) -> User:
    """Ends the user's sessions, spends the link, and lifts a lock after wrong guesses."""
    user.set_password(password)
    user.save(update_fields=["password"])
    unlock(username=user.email)
    return user
