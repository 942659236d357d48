"""Auditors sign in their own body's ledger, and only under a mandate in force."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import require
from apps.accounts.models import Organisation, User, Workplace
from apps.audit.findings import State, thread_of, threads_at
from apps.audit.models import AuditAnswer, AuditClosing, AuditFinding, AuditReport, AuditSeries, Visit
from apps.audit.reports import statement_of
from apps.audit.samples import standings_of
from apps.audit.sharing import reader_of
from apps.conformity.findings.selectors import require_days
from apps.core.display import show
from apps.core.errors import problems_under, reject
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.lab.beams import beams_of
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery, Plant
from apps.plant.selectors import auditing_bodies
from apps.plant.services.guards import require_not_ahead, require_only

LEAST_BEAMS = 3


def owner_under(model: Any, parent: Any, by: User, revision: Revision | None = None) -> Organisation:
    """The organisation in whose ledger the user may sign such a record under `parent`."""
    workplaces: list[Any]
    if isinstance(parent, Delivery):
        workplaces, only = [parent.plant, parent.project], revision and revision.of.organisation_id
    elif isinstance(parent, Workplace):
        workplaces, only = [parent], revision and revision.of.organisation_id
    else:
        workplaces, only = [getattr(parent, "visit", parent).workplace], parent.organisation_id
    if model is AuditAnswer:
        require(by, model.writers, workplaces[0].organisation)
        return workplaces[0].organisation
    for body in (body for workplace in workplaces for body in auditing_bodies(by, workplace)):
        if by.acts_for(body.pk) and only in (None, body.pk):
            return body
    raise PermissionDenied(_("Only an auditor of this body, with a mandate in force, may do this."))


def may_sign(model: Any, parent: Any, user: User) -> bool:
    try:
        owner_under(model, parent, user)
    except PermissionDenied:
        return False
    return True


def _prepare(model: Any, parent: Any, by: User, revision: Revision | None, details: dict[str, Any]) -> Any:
    owner = owner_under(model, parent, by, revision)
    return ledger.prepare(model, parent, by=by, revision=revision, owner=owner, **details)


@transaction.atomic
def record_visit(*, workplace: Workplace, by: User, revision: Revision | None = None, **details: Any) -> Visit:
    visit = _prepare(Visit, workplace, by, revision, details)
    require_not_ahead(visit, "visited_on")
    at_plant = isinstance(visit.parent, Plant)
    if visit.kind == Visit.Kind.PLANT and not at_plant:
        reject("kind", _("This is a project, not a plant."))
    if visit.kind == Visit.Kind.SITE and at_plant and not visit.place.strip():
        reject("place", _("Name the site that you visited."))
    return ledger.seal(visit, by=by)


@transaction.atomic
def raise_finding(*, visit: Visit, by: User, revision: Revision | None = None, **details: Any) -> AuditFinding:
    finding = _prepare(AuditFinding, visit, by, revision, details)
    finding.visit = ledger.require_current("visit", visit)
    if finding.due_on < finding.visit.visited_on:
        reject("due_on", _("This lies before %(earlier)s.") % {"earlier": show(finding.visit.visited_on)})
    return ledger.seal(finding, by=by)


@transaction.atomic
def answer_finding(*, finding: AuditFinding, by: User, revision: Revision | None = None, **details: Any) -> AuditAnswer:
    answer = _prepare(AuditAnswer, finding, by, revision, details)
    answer.finding = ledger.require_current("finding", finding)
    _require_not_closed(finding)
    return ledger.seal(answer, by=by)


@transaction.atomic
def withdraw_answer(answer: AuditAnswer, *, reason: str, by: User) -> AuditAnswer:
    owner_under(AuditAnswer, answer.finding, by)
    _require_not_closed(answer.finding)
    return ledger.withdraw(answer, reason=reason, by=by)


@transaction.atomic
def decide_finding(
    *, finding: AuditFinding, by: User, revision: Revision | None = None, **details: Any
) -> AuditClosing:
    closing = _prepare(AuditClosing, finding, by, revision, details)
    closing.finding = ledger.require_current("finding", finding)
    if revision is None:
        _require_not_closed(finding)
    return ledger.seal(closing, by=by)


def _require_not_closed(finding: AuditFinding) -> None:
    if thread_of(finding).state == State.CLOSED:
        reject("", _("The auditor has closed this finding."))


@transaction.atomic
def record_series(
    *, delivery: Delivery, strengths_mpa: Any, by: User, revision: Revision | None = None, **details: Any
) -> AuditSeries:
    series = _prepare(AuditSeries, delivery, by, revision, {**details, "cast_on": delivery.day})
    series.delivery = revision.of.delivery if revision else ledger.require_current("delivery", delivery)
    series.cast_on = series.delivery.day
    if not series.mix.last_signed().has_fibres:
        reject("delivery", _("This mix has no fibres."))
    require_not_ahead(series, "tested_on")
    if series.tested_on < series.cast_on:
        reject("tested_on", _("This lies before %(earlier)s.") % {"earlier": show(series.cast_on)})
    series.strengths_mpa = _checked_strengths(strengths_mpa)
    # Other customers' requirements stay out of it: the sampled delivery's customer reads this record.
    result = standings_of([series], reader_of(series.delivery.project_id))[0].result
    series.result = result.stored()
    return ledger.seal(series, by=by)


def _checked_strengths(strengths: Any) -> list[str]:
    if not isinstance(strengths, list) or len(strengths) < LEAST_BEAMS or None in strengths:
        reject("strengths_mpa", _("Give the values of at least three beams."))
    try:
        with problems_under():
            beams = beams_of(DEFAULT_METHOD).parse({"beams": [{"f_eq_2_mpa": one} for one in strengths]}).beams
    except ValidationError as error:
        reject("strengths_mpa", list(dict.fromkeys(error.messages)))
    if any(beam.f_eq_2_mpa is None for beam in beams):
        reject("strengths_mpa", _("Give the values of at least three beams."))
    return [str(beam.f_eq_2_mpa) for beam in beams]


@transaction.atomic
def sign_report(*, visit: Visit, by: User, revision: Revision | None = None, **details: Any) -> AuditReport:
    report = checked_report(visit=visit, by=by, revision=revision, **details)
    report.statement = statement_of(report)
    return ledger.seal(report, by=by)


def sign_long_report(*, visit: Visit, by: User, revision: Revision | None = None, **details: Any) -> AuditReport:
    """As `sign_report`, but it holds no lock while the audit is worked out, and checks everything again after it."""
    statement = statement_of(checked_report(visit=visit, by=by, revision=revision, **details))
    by = User.objects.get(pk=by.pk)
    with transaction.atomic():
        report = checked_report(visit=visit, by=by, revision=revision, **details)
        report.statement = statement
        return ledger.seal(report, by=by)


@transaction.atomic
def checked_report(*, visit: Visit, by: User, revision: Revision | None = None, **details: Any) -> AuditReport:
    """Unsaved, and without its statement."""
    if not by.is_active:
        raise PermissionDenied(_("Only an auditor of this body, with a mandate in force, may do this."))
    report = _prepare(AuditReport, visit, by, revision, details)
    report.visit = ledger.require_current("visit", visit)
    require_only(report, _("This visit already has a report. Correct that one."))
    require_days(report.first, report.last)
    require_not_ahead(report, "last")
    unsettled = [one for one in threads_at(visit.workplace) if one.state != State.CLOSED]
    if report.outcome == AuditReport.Outcome.PASSED and unsettled:
        reject("outcome", _("Findings of auditors are still open."))
    return report
