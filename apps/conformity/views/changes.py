"""A change that removed a failure: what failed, before and after, and a second person's confirmation."""

import uuid
from dataclasses import dataclass
from functools import partial

from django.apps import apps
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from apps.accounts.access import opened, user_of
from apps.accounts.models import User
from apps.conformity.lines import Line, RecordLink, line_of
from apps.conformity.redaction import records_behind, veiled, visible_ids
from apps.conformity.revisions import signed_versions
from apps.core.forms import Form
from apps.core.views import form_page, posted
from apps.designs.models import Wall
from apps.judge.judgement import Change, Judgement
from apps.ledger.forms import ReasonForm
from apps.ledger.pages import record_page
from apps.verdicts.confirming import Waiting, changed_record, confirmer_of, unconfirmed
from apps.verdicts.models import ChangeConfirmation
from apps.verdicts.selectors import judgements_of
from apps.verdicts.services import confirm_change, withdraw_confirmation

# The page gives the failures of so many further walls, and names the rest.
MOST_WALLS_READ = 50


class ConfirmationForm(Form):
    class Meta:
        model = ChangeConfirmation
        fields = ["remarks"]


@dataclass(frozen=True)
class Removed:
    """A failure that the change removed, and the walls that had it."""

    line: Line
    walls: list[Wall]


def _changes(judgement: Judgement, change: uuid.UUID) -> list[Change]:
    return [one for one in judgement.changes if one.record.id == str(change)]


def _removed(judged: dict[Wall, Judgement], change: uuid.UUID, user: User) -> list[Removed]:
    lines = {
        wall: [
            line_of(failure, timezone.localdate(), partial(RecordLink, wall=judgement.wall))
            for one in _changes(judgement, change)
            for failure in one.failures
        ]
        for wall, judgement in judged.items()
    }
    seen = visible_ids(records_behind(line for own in lines.values() for line in own), user)
    found: dict[tuple[str, str, str], Removed] = {}
    for wall, own in lines.items():
        for line in veiled(own, seen):
            walls = found.setdefault((line.obligation, line.about, line.text), Removed(line, [])).walls
            walls += [] if wall in walls else [wall]
    return list(found.values())


@require_http_methods(["GET", "HEAD", "POST"])
def change(request: HttpRequest, pk: uuid.UUID, change_id: uuid.UUID) -> HttpResponse:
    user, wall = user_of(request), opened(request, Wall, pk)
    judgement, _summary = judgements_of([wall.pk])[wall.pk]
    if not (changes := _changes(judgement, change_id)):
        raise Http404
    record, waiting = changed_record(changes[0]), Waiting(user, change=change_id)
    others = [one for one in waiting.by_change.get(change_id, []) if one != wall]
    read = waiting.judgements(others[:MOST_WALLS_READ])
    judged = {wall: judgement} | {one: read[one.pk] for one in others[:MOST_WALLS_READ]}
    awaited, versions = unconfirmed(judgement, change_id), signed_versions(record, user)
    words = [uuid.UUID(one.confirmation.id) for one in changes if one.confirmation]
    return form_page(
        request,
        ConfirmationForm(posted(request)),
        partial(confirm_change, wall=wall, change=record, by=user),
        title=_("A change removed a failure or a doubt"),
        template="conformity/change.html",
        then=wall,
        done=_("The change is confirmed."),
        parent=wall,
        removed=_removed(judged, change_id, user),
        further_walls=others[MOST_WALLS_READ:],
        change=record if any(one.record == record for one in versions) else None,
        versions=versions,
        is_awaited=bool(awaited),
        confirmer=awaited and confirmer_of(awaited, record, wall, user),
        confirmations=ChangeConfirmation.visible_to(user, among=words),
    )


@require_safe
def confirmation(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, subject = user_of(request), opened(request, ChangeConfirmation, pk)
    record = apps.get_model(subject.change_type).unscoped.get(pk=subject.change)
    versions = signed_versions(record, user)
    return record_page(
        request,
        subject,
        "conformity/change_confirmation.html",
        change=record if any(one.record == record for one in versions) else None,
        versions=versions,
        may_write=subject.is_writable_by(user) and subject.signed_by_id == user.pk,
    )


def withdrawal(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    subject = opened(request, ChangeConfirmation, pk, to_write=True)
    return form_page(
        request,
        ReasonForm(posted(request)),
        partial(withdraw_confirmation, subject, by=user_of(request)),
        title=_("Withdraw"),
        intro=_("The walls that the change touched are open again until someone confirms it."),
        parent=subject,
        signs=True,
        button=_("Sign the withdrawal"),
    )


urlpatterns = [
    path("walls/<uuid:pk>/changes/<uuid:change_id>/", change, name="wall-change"),
    path("change-confirmations/<uuid:pk>/", confirmation, name="changeconfirmation"),
    path("change-confirmations/<uuid:pk>/withdraw/", withdrawal, name="changeconfirmation-withdraw"),
]
