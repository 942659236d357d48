"""How an auditor's findings stand: who has the last word, and whether the deadline has passed."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.audit.models import AuditAnswer, AuditClosing, AuditFinding
from apps.conformity.lapses.production import today_at


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting for an answer")
    OVERDUE = "overdue", _("Overdue")
    ANSWERED = "answered", _("Answered")
    CLOSED = "closed", _("Closed")


@dataclass(frozen=True)
class Thread:
    finding: AuditFinding
    # Current answers and decisions, in the order in which they were first signed.
    words: list[AuditAnswer | AuditClosing]

    @property
    def state(self) -> State:
        decisions = [word.decision for word in self.words if isinstance(word, AuditClosing)]
        if decisions[-1:] == [AuditClosing.Decision.CLOSED]:
            return State.CLOSED
        if self.words and isinstance(self.words[-1], AuditAnswer):
            return State.ANSWERED
        return State.OVERDUE if self.finding.due_on < today_at(self.finding.visit.workplace) else State.WAITING


def threads_of(findings: Any) -> list[Thread]:
    """Unscoped: whoever reads a finding reads its answers."""
    rows = list(findings.select_related("visit__workplace", "organisation").order_by("due_on", "created_at"))
    if not rows:
        return []
    versions: list[Any] = []
    for model in (AuditAnswer, AuditClosing):
        signed = model.unscoped.signed().filter(finding__lineage__in=[row.lineage for row in rows])
        versions += signed.select_related("finding")
    last_words = {word.lineage: word for word in sorted(versions, key=lambda word: word.signed_at)}
    words = defaultdict(list)
    for word in last_words.values():
        if not word.withdrawn:
            words[word.finding.lineage].append(word)
    return [Thread(finding, words[finding.lineage]) for finding in rows]


def thread_of(finding: AuditFinding) -> Thread:
    return threads_of(AuditFinding.unscoped.filter(pk=finding.last_signed().pk))[0]


def threads_at(workplace: Any) -> list[Thread]:
    return threads_of(AuditFinding.unscoped.current().filter(visit__workplace=workplace))
