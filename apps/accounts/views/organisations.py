"""Managing organisations: their people, invitations and mandates."""

import uuid
from functools import partial

from django.conf import settings
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from apps.accounts import forms, links, services
from apps.accounts.access import opened, require_operator, user_of
from apps.accounts.models import Invitation, Logo, Mandate, Membership, Organisation
from apps.core.views import act, form_page, posted


def _with_links(request: HttpRequest, invitations: QuerySet[Invitation]) -> list[tuple[Invitation, str]]:
    origin = settings.PUBLIC_URL or request.build_absolute_uri("/").rstrip("/")
    return [(one, origin + links.invitation_path(one)) for one in invitations.filter(Invitation.pending())]


def _invited() -> str:
    if links.can_be_mailed():
        return _("The invitation is on its way by e-mail.")
    return _("The invitation is ready. Copy its link below, and send it to the person yourself.")


def _unjoined() -> QuerySet[Organisation]:
    return Organisation.unscoped.filter(~Exists(Membership.unscoped.filter(organisation=OuterRef("pk"))))


@require_safe
def organisations(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    context = {
        "title": _("Organisations"),
        "own": Organisation.visible_to(user).filter(pk__in=user.scope.organisations),
    }
    if user.is_operator:
        context |= {
            "others": Organisation.unscoped.exclude(pk__in=user.scope.organisations),
            "unjoined": _unjoined(),
            "invitations": _with_links(request, Invitation.unscoped.filter(organisation__in=_unjoined())),
        }
    return render(request, "accounts/organisations.html", context)


def found(request: HttpRequest) -> HttpResponse:
    require_operator(user_of(request))
    save = partial(services.found_organisation, by=user_of(request))
    form = forms.FoundingForm(posted(request))
    return form_page(request, form, save, title=_("New organisation"), done=_invited(), then="organisations")


def invite_first_admin(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    require_operator(user_of(request))
    organisation = get_object_or_404(_unjoined(), pk=pk)
    save = partial(services.invite_first_admin, organisation=organisation, by=user_of(request))
    form = forms.AddressForm(posted(request))
    return form_page(request, form, save, title=organisation.name, done=_invited(), then="organisations")


@require_safe
def organisation(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, Organisation, pk)
    mandates = Mandate.visible_to(user).filter(Q(organisation=subject) | Q(body=subject))
    context = {
        "subject": subject,
        "may_write": subject.is_writable_by(user),
        "has_logo": Logo.unscoped.filter(organisation=subject).exists(),
        "memberships": Membership.visible_to(user).filter(organisation=subject).select_related("user"),
        "invitations": _with_links(request, Invitation.visible_to(user).filter(organisation=subject)),
        "mandates": mandates.select_related("workplace", "body", "organisation"),
    }
    return render(request, "accounts/organisation.html", context)


def change(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Organisation, pk, to_write=True)
    save = partial(services.change_organisation, organisation=subject, by=user_of(request))
    form = forms.OrganisationForm(posted(request), instance=subject)
    return form_page(request, form, save, title=_("Edit"), parent=subject)


def invite(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Organisation, pk, to_write=True)
    save = partial(services.invite, organisation=subject, by=user_of(request))
    form = forms.InvitationForm(posted(request), subject)
    page = {"title": _("Invite a person"), "button": _("Invite"), "done": _invited()}
    return form_page(request, form, save, parent=subject, then=subject, **page)


@require_POST
def revoke_invitation(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    invitation = opened(request, Invitation, pk, to_write=True)
    revoke = partial(services.revoke_invitation, invitation=invitation, by=user_of(request))
    return act(request, revoke, done=_("Revoked."), then=invitation.organisation)


def membership(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Membership, pk, to_write=True)
    save = partial(services.change_membership, membership=subject, by=user_of(request))
    form = forms.MembershipForm(posted(request), subject.organisation, instance=subject)
    return form_page(request, form, save, title=str(subject), parent=subject.organisation, then=subject.organisation)


def grant_mandate(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, Organisation, pk, to_write=True)
    return form_page(
        request,
        forms.MandateForm(posted(request), subject),
        partial(services.grant_mandate, by=user_of(request)),
        title=_("Grant a mandate"),
        intro=_("During this time the body's auditors can read every signed record of the plant or project."),
        parent=subject,
        then=subject,
    )


@require_POST
def end_mandate(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    mandate = opened(request, Mandate, pk, to_write=True)
    end = partial(services.end_mandate, mandate=mandate, by=user_of(request))
    return act(request, end, done=_("The mandate has ended."), then=mandate.organisation)
