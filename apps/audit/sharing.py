"""Who reads a surveillance body's records: the audited party, and every body with a mandate for it."""

from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import UUID

from django.db.models import Q

from apps.accounts.models import Workplace
from apps.accounts.scope import Scope, shares
from apps.audit.models import AuditAnswer, AuditClosing, AuditFinding, AuditReport, AuditSeries, Visit


@dataclass(frozen=True)
class _Reader:
    scope: Scope


def reader_of(workplace: UUID) -> Any:
    """Stands in for a user who holds one mandate and nothing else."""
    return _Reader(Scope({}, frozenset({workplace})))


def _overseen(scope: Scope, workplace: str) -> Q:
    return Q(**{f"{workplace}__organisation__in": scope.organisations}) | Q(**{f"{workplace}__in": scope.audited})


_WORKPLACE_OF: dict[Any, str] = {
    Visit: "workplace",
    AuditFinding: "visit__workplace",
    AuditReport: "visit__workplace",
    AuditClosing: "finding__visit__workplace",
}
for _model, _workplace in _WORKPLACE_OF.items():
    shares(_model)(partial(_overseen, workplace=_workplace))


@shares(Workplace)
def _workplaces(scope: Scope) -> Q:
    return Q(pk__in=scope.audited)


@shares(AuditAnswer)
def _answers(scope: Scope) -> Q:
    """A body keeps the answers to its findings when its mandate ends."""
    return _overseen(scope, "finding__visit__workplace") | Q(finding__organisation__in=scope.organisations)


@shares(AuditSeries)
def _series(scope: Scope) -> Q:
    return _overseen(scope, "delivery__plant") | _overseen(scope, "delivery__project")
