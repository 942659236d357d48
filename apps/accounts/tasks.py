from django.conf import settings
from django.core.mail import send_mail
from django.utils import translation
from django.utils.translation import gettext as _

from apps.accounts.links import invitation_path
from apps.accounts.models import Invitation
from apps.core.jobs import job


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
