"""Why no pour with a mix can be released."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.conformity.findings.repeats import unproven_closings
from apps.conformity.findings.watching import unreviewed_since
from apps.conformity.lapses.kinds import FAILED_RESULTS
from apps.conformity.lapses.production import Production, today_at
from apps.conformity.lapses.survey import failed_results
from apps.conformity.models import Finding
from apps.designs.models import Project
from apps.plant.models import Mix, Plant
from apps.pours.models import Pour
from apps.pours.releases import planned_mix


def blocking_findings(plant: Plant) -> list[Finding]:
    return list(_failures().filter(workplace=plant).open().select_related("mix").order_by("day"))


def release_objections(pour: Pour) -> Iterator[str]:
    """It names no test: that may be of another customer's concrete."""
    if (mix := planned_mix(pour)) and is_blocked(mix, pour.project):
        yield _("Mix %(mix)s has a failed result whose finding is not closed.") % {"mix": mix}


def is_blocked(mix: Mix, project: Project) -> bool:
    """By the plant's failed results, and by those of the contractor's own cubes."""
    whose = Q(workplace=mix.plant) | Q(organisation=project.organisation_id)
    failures, today = _failures().filter(whose, mix__lineage=mix.lineage), today_at(mix.plant)
    if failures.open().exists() or unproven_closings(failures):
        return True
    if (since := unreviewed_since(mix)) is None:
        return False
    answered = {(finding.key, pk) for finding in failures for _model, pk in finding.evidence}
    return any(
        (lapse.key, str(lapse.records[-1].pk)) not in answered
        for lapse in failed_results(Production(mix.plant, since, today, [mix.lineage]))
    )


def _failures() -> Any:
    return Finding.unscoped.filter(kind__in=FAILED_RESULTS)
