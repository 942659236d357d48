"""Notes what auditors read: every page, API answer and download passes through here."""

from collections.abc import Callable, Iterable
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.text import capfirst

from apps.accounts.models import Mandate, User, Workplace
from apps.audit.models import Access
from apps.audit.sharing import reader_of
from apps.designs.models import Project, Wall
from apps.dossier.models import Dossier
from apps.plant.models import Supply
from apps.pours.models import Pour

# Reading the same thing again within this time adds no row. Every export does.
SAME_READING = timedelta(minutes=10)
# Views in these modules show nothing of an audited party's.
_WITHOUT_RECORDS = (
    "config.", "django.", "drf_spectacular.", "apps.accounts.", "apps.core.", "apps.designs.views.calculators",
    "apps.designs.calculator_api",
)  # fmt: skip


def log_access(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        match, user = request.resolver_match, request.user
        is_reading = request.method == "GET" and response.status_code == 200
        if not (is_reading and match) or match.func.__module__.startswith(_WITHOUT_RECORDS):
            return response
        if isinstance(user, User) and user.scope.audited:
            exported = response.get("Content-Disposition", "").startswith("attachment")
            pk = match.kwargs.get("pk") if isinstance(match.kwargs.get("pk"), UUID) else None
            _note(user, request.path, getattr(request, "subject", None), pk, exported=exported)
        return response

    return middleware


def _note(user: User, path: str, row: Any, pk: Any, *, exported: bool) -> None:
    mandates = user.mandates
    if row is None and pk in user.scope.audited:
        row = Workplace.unscoped.get(pk=pk)
    elif row is None and pk and (dossier := Dossier.unscoped.filter(pk=pk).first()):
        row = dossier.subject
    if row is not None:
        if row.organisation_id in user.scope.organisations:
            return
        # Only a mandate shows a body's people a site's rows. If they have just one, there is nothing to find out.
        is_plain = len(mandates) == len(user.memberships) == 1 and isinstance(row, Project | Wall | Pour)
        mandates = mandates if is_plain else _relied_on(row, mandates)
    now, actions = timezone.now(), Access.Action
    action = actions.EXPORTED if exported else actions.LISTED if row is None else actions.OPENED
    # An id that cannot be placed may be another party's.
    path = (path if row is not None or pk is None else path.replace(str(pk), "…"))[:300]
    if not exported:
        lately = Access.unscoped.filter(mandate__in=mandates, at__gte=now - SAME_READING, user=user, path=path)
        noted = set(lately.filter(action=action).values_list("mandate", flat=True))
        mandates = [mandate for mandate in mandates if mandate.pk not in noted]
    if not mandates:
        return
    Access.unscoped.bulk_create(
        Access(
            organisation_id=mandate.organisation_id,
            mandate=mandate,
            user=user,
            at=now,
            action=action,
            subject=_named(row, mandate)[:300],
            path=path,
        )
        for mandate in mandates
    )


def _relied_on(row: Any, mandates: list[Mandate]) -> list[Mandate]:
    """Those for the workplace that the row stands under, and those of its partners that show the row too."""
    above, step = set(), row
    while step is not None:
        above.add(step.pk)
        step = getattr(step, "parent", None)
    direct = [one for one in mandates if above & {one.workplace_id, one.organisation_id}]
    if direct == mandates:
        return direct
    supplies = Supply.unscoped.filter(Q(plant__in=above) | Q(project__in=above))
    partners = {end for pair in supplies.values_list("plant", "project") for end in pair}
    others = [one for one in mandates if one not in direct]

    def showing(some: Iterable[Mandate]) -> list[Mandate]:
        return [one for one in some if row.is_visible_to(reader_of(one.workplace_id))]

    return [*direct, *showing(one for one in others if one.workplace_id in partners)] or showing(others)


def _named(row: Any, mandate: Mandate) -> str:
    """Of a third party's record, only its kind."""
    if row is None:
        return ""
    if isinstance(row, Workplace) and row.pk == mandate.workplace_id:
        return str(row)
    kind = capfirst(str(row._meta.verbose_name))
    if row.organisation_id != mandate.organisation_id:
        return kind
    return str(row) if str(row).startswith(kind) else f"{kind} {row}"
