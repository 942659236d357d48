"""Sends a person one e-mail on a topic, in their language."""

from collections.abc import Callable, Iterable
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import send_mail
from django.utils import translation

from apps.accounts.models import Membership, User
from apps.conformity.models import SentMail, Subscription

# A person, a topic, and what writes the subject and the paragraphs.
Letter = tuple[User, str, Callable[[], tuple[str, list[str]]]]


def is_configured() -> bool:
    return bool(settings.EMAIL_HOST and settings.PUBLIC_URL)


def subscription_of(user: User) -> Subscription:
    return Subscription.unscoped.filter(user=user).first() or Subscription(user=user, language=settings.LANGUAGE_CODE)


def change_subscription(*, by: User, **wishes: object) -> Subscription:
    subscription = subscription_of(by)
    for name, value in wishes.items():
        setattr(subscription, name, value)
    subscription.clean_fields()
    subscription.save()
    return subscription


def members(organisation: object, roles: Iterable[str]) -> list[User]:
    found = Membership.unscoped.filter(organisation=organisation, active=True, user__is_active=True)
    return [member.user for member in found.select_related("user") if set(member.roles) & set(roles)]


def send_once(letters: Iterable[Letter]) -> int:
    """A refused address holds up no other."""
    sent, refusal = 0, None
    for user, topic, write in letters:
        if SentMail.unscoped.filter(user=user, topic=topic).exists():
            continue
        with translation.override(subscription_of(user).language):
            subject, paragraphs = write()
        try:
            sent += send_mail(" ".join(subject.split()), "\n\n".join(paragraphs) + "\n", None, [user.email])
        except SMTPRecipientsRefused as error:
            refusal = error
        else:
            SentMail.unscoped.get_or_create(user=user, topic=topic)
    if refusal:
        raise refusal
    return sent
