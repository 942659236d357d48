"""Replacing a password, also a forgotten one."""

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
def replace_password(*, user: User, password: str, keep_tokens: bool = False) -> User:
    """Ends the user's sessions and tokens, spends the link, and lifts a lock after wrong guesses."""
    if not keep_tokens:
        user.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
    user.set_password(password)
    user.save(update_fields=["password"])
    unlock(username=user.email)
    return user
