"""What pages and documents say of a wall on whose failures the engineer has decided."""

from typing import Any

from django.utils.translation import gettext as _

from apps.core.display import facts_of
from apps.judge.judgement import REMOVE, Judgement
from apps.verdicts.models import Decision


def deviation_words(judgement: Judgement) -> str:
    """Empty unless decisions answer every failure. Every reader of the wall may learn this much."""
    if judgement.deviation is None:
        return ""
    if judgement.deviation.outcome == REMOVE:
        return _("To be removed")
    if judgement.is_accepted_with_deviation:
        return _("Accepted with a deviation")
    return _("Deviation accepted, but evidence is still missing")


def decision_ids(judgement: Judgement) -> list[str]:
    return sorted(one.id for one in judgement.deviation.decisions) if judgement.deviation else []


def decision_wording(decision: Decision) -> dict[str, Any]:
    """For a signed statement, in the active language."""
    facts = facts_of(decision, ["outcome", "signer_name", "signed_at", "grounds"])
    files = decision.documents.order_by("name", "sha256")
    return {
        "id": str(decision.pk),
        "facts": [[fact.label, fact.text] for fact in facts],
        "documents": [{"id": str(file.pk), "name": file.name, "sha256": file.sha256} for file in files],
    }
