"""A stored calculation: its report, its quantities, and two revisions side by side."""

import uuid
from collections.abc import Iterator

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.core.display import Fact, facts_of, local, percentage, show
from apps.designs import documents
from apps.designs.models import Calculation, Review
from apps.designs.selectors import calculation_warnings, reviews_of
from apps.ledger.pages import record_page
from apps.ledger.second_checks import objections_to
from apps.ledger.selectors import authors_of, differences, record_differences


@require_safe
def report(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    user, calculation = user_of(request), opened(request, Calculation, pk)
    reviews = reviews_of(calculation)
    signers = [*authors_of(calculation), *(review.signed_by_id for review in reviews)]
    return record_page(
        request,
        calculation,
        "designs/calculation.html",
        facts=facts_of(calculation, calculation.shown[1:]),
        result=calculation.report,
        warnings=calculation_warnings(calculation),
        reviews=[review for review in reviews if review.outcome == Review.Outcome.AGREED],
        objections=objections_to(calculation, Review),
        may_review=calculation.is_writable_by(user) and user.pk not in signers,
        has_quantities=bool(documents.quantity_tables(calculation)),
    )


@require_safe
def pdf(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.report_download(opened(request, Calculation, pk))


@require_safe
def quantities(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    calculation = opened(request, Calculation, pk)
    if not (tables := documents.quantity_tables(calculation)):
        raise Http404
    return render(
        request, "designs/quantities.html", {"title": _("Quantities"), "parent": calculation, "tables": tables}
    )


@require_safe
def workbook(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    return documents.quantities_download(opened(request, Calculation, pk))


@require_safe
def compare(request: HttpRequest, pk: uuid.UUID, other: uuid.UUID) -> HttpResponse:
    one = opened(request, Calculation, pk)
    another = get_object_or_404(Calculation.visible_to(request.user), pk=other, lineage=one.lineage)
    old, new = sorted([one, another], key=lambda calculation: calculation.revision)
    parts = [
        (_("Requirement and inputs"), record_differences(old, new)),
        (_("Checks"), differences(_checks(old), _checks(new))),
        (_("Step by step"), differences(_steps(old), _steps(new))),
    ]
    context = {"title": _("Compare revisions"), "parent": one, "old": old.revision, "new": new.revision, "parts": parts}
    return render(request, "designs/compare.html", context)


def _checks(calculation: Calculation) -> Iterator[Fact]:
    for check in calculation.report.checks if calculation.report else []:
        used = "" if check.utilisation is None else f", {percentage(check.utilisation)}"
        yield Fact(local(check.label), f"{show(check.verdict)}{used}")


def _steps(calculation: Calculation) -> Iterator[Fact]:
    for step in calculation.report.steps if calculation.report else []:
        yield Fact(f"{local(step.label)} {step.symbol}", show(step.value, step.unit, step.digits))
