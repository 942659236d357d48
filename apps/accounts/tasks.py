from django.conf import settings
from django.core.mail import send_mail
from django.core.management import call_command
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.links import invitation_path, password_path
from apps.accounts.models import HeldForm, Invitation, User
from apps.core.jobs import daily, job


@job("accounts.send_invitation")
def send_invitation(invitation_id: str, language: str) -> None:
    invitation = Invitation.unscoped.get(pk=invitation_id)
    with translation.override(language):
        body = _("%(name)s invites you to join %(organisation)s in Betonbuch. This link is valid for seven days:") % {
            "name": invitation.created_by.name,
            "organisation": invitation.organisation.name,
        }
        link = settings.PUBLIC_URL + invitation_path(invitation)
        send_mail(_("Your invitation to Betonbuch"), f"{body}\n\n{link}\n", None, [invitation.email])


@job("accounts.send_password_link")
def send_password_link(user_id: str, language: str) -> None:
    user = User.objects.get(pk=user_id)
    with translation.override(language):
        body = _("Choose a new password with this link, within two hours. If you did not ask for it, ignore it.")
        link = settings.PUBLIC_URL + password_path(user)
        send_mail(_("A new password for Betonbuch"), f"{body}\n\n{link}\n", None, [user.email])


@daily("accounts.clear_sessions", hour=4)
def clear_sessions() -> None:
    call_command("clearsessions")


@daily("accounts.forget_held_forms", hour=4)
def forget_held_forms() -> None:
    HeldForm.unscoped.filter(held_at__lt=timezone.now() - HeldForm.KEPT_FOR).delete()
