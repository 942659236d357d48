"""Why no pour with a mix can be released."""

from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.findings.repeats import unproven_closings
from apps.conformity.findings.watching import unreviewed_since
from apps.conformity.lapses.kinds import FAILED_RESULTS
from apps.conformity.lapses.production import Production, today_at
from apps.conformity.lapses.survey import failed_results
from apps.conformity.models import Finding
from apps.designs.models import Project
from apps.plant.models import Mix, Plant
from apps.plant.selectors import recipe_histories
from apps.pours.models import Pour
from apps.pours.releases import planned_mix


def blocking_findings(plant: Plant) -> dict[UUID, list[Finding]]:
    """By the lineage of each of its mixes."""
    found = list(_failures().filter(workplace=plant).open().select_related("mix").order_by("day"))
    return {
        mix: [finding for finding in found if finding.mix.lineage in recipes]
        for mix, recipes in recipe_histories(plant.pk).items()
    }


def blocks_seen_by(user: User, mix: Mix) -> Any:
    failures = Finding.visible_to(user).filter(kind__in=FAILED_RESULTS, mix__lineage__in=_recipes(mix))
    return failures.open().order_by("day")


def release_objections(pour: Pour) -> Iterator[str]:
    """It names no test: that may be of another customer's concrete."""
    if (mix := planned_mix(pour)) and is_blocked(mix, pour.project):
        yield _("Mix %(mix)s has a failed result whose finding is not closed.") % {"mix": mix}


def is_blocked(mix: Mix, project: Project) -> bool:
    """By the plant's failed results, and by those of the contractor's own cubes. Changing the recipe lifts neither."""
    whose, recipes = Q(workplace=mix.plant) | Q(organisation=project.organisation_id), _recipes(mix)
    failures, today = _failures().filter(whose, mix__lineage__in=recipes), today_at(mix.plant)
    if failures.open().exists() or unproven_closings(failures):
        return True
    if (since := unreviewed_since(recipes)) is None:
        return False
    answered = {(finding.key, pk) for finding in failures for _model, pk in finding.evidence}
    return any(
        (lapse.key, str(lapse.records[-1].pk)) not in answered
        for lapse in failed_results(Production(mix.plant, since, today, recipes))
    )


def _failures() -> Any:
    return Finding.unscoped.filter(kind__in=FAILED_RESULTS)


def _recipes(mix: Mix) -> list[UUID]:
    return recipe_histories(mix.plant_id)[mix.lineage] if mix.replaces_id else [mix.lineage]
