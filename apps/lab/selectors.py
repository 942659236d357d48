"""Reads of specimens and tests. Unless they take a user they are unscoped: the caller scopes what it passes in."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef

from apps.accounts.models import User
from apps.core.grouping import grouped
from apps.lab.models import BeamSeries, Casting, CubeTest, SeriesCheck, SiteCubeTest, SiteSpecimens, Specimens, Test
from apps.plant.models import Mix


def tests_of_kind(castings: type[Casting]) -> list[Any]:
    return [SiteCubeTest] if castings is SiteSpecimens else [BeamSeries, CubeTest]


def untested(castings: Any) -> Any:
    """Those of some Specimens or SiteSpecimens that are current and have no signed test, by their due date."""
    waiting = castings.current()
    for model in tests_of_kind(castings.model):
        waiting = waiting.filter(~Exists(model.unscoped.current().filter(specimens__lineage=OuterRef("lineage"))))
    return waiting.order_by("due_on", "number")


def checks_by_series(series: Iterable[BeamSeries]) -> dict[UUID, list[SeriesCheck]]:
    """The second checks of every version, by the series' lineage. Each one's last word, which may be its withdrawal."""
    checks = SeriesCheck.unscoped.last_signed().filter(series__lineage__in={one.lineage for one in series})
    return grouped(checks.select_related("series").order_by("signed_at"), "series.lineage")


def repeats_of(test: Test, reader: User) -> Any:
    """The signed tests that repeat any version of this one."""
    ids = list(type(test).unscoped.current().filter(repeats__lineage=test.lineage).values_list("pk", flat=True))
    return type(test).visible_to(reader, among=ids).order_by("tested_on")


def sees_production(user: User, mix: Mix) -> bool:
    """Periods and charts sum every customer's deliveries, so only the plant and its auditors see them."""
    return mix.organisation_id in user.scope.organisations or mix.plant_id in user.scope.audited


def worked_out_of(cast: Specimens | SiteSpecimens) -> list[str]:
    """The due day counts as not typed if it is the one that the mix gave when the set was signed."""
    mix = cast.mix.versions().filter(signed_at__lte=cast.signed_at).last() or cast.mix
    return ["due_on"] if (cast.due_on - cast.cast_on).days == mix.test_age_days else []
