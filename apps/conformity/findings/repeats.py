"""The tests that can stand as the repeat of a failed one."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.production import Demands
from apps.conformity.lapses.registers import dosing_of
from apps.conformity.lapses.results import Judge, consistency_judge, series_judge, washout_judge
from apps.conformity.models import Closing, Finding
from apps.engineering.calculator import Verdict
from apps.lab.strength import judge_cubes
from apps.plant.models import Mix

OFFERED = 25

JUDGES: dict[str, Callable[[Mix], Judge]] = {
    Kind.FAILED_WASHOUT: washout_judge,
    Kind.FAILED_SERIES: series_judge,
    Kind.FAILED_AUDIT_SERIES: series_judge,
    Kind.FAILED_CONSISTENCY: consistency_judge,
    Kind.FAILED_CUBES: lambda mix: lambda test, _asked: judge_cubes(test, mix),
    Kind.FAILED_DOSING: lambda mix: lambda batch, _asked: dosing_of(batch, mix),
}


def passing_repeats(finding: Finding, **only: Any) -> list[Any]:
    """Other tests of the mix, made and signed after the failed one, that meet what it had to meet."""
    if finding.kind not in JUDGES or finding.mix is None:
        return []
    failed, mix = finding.records()[0], finding.mix.last_signed()
    later = {"signed_at__gte": failed.versions().first().signed_at, "organisation": failed.organisation_id}
    later["mix__lineage" if failed.under == "mix" else "delivery__mix__lineage"] = mix.lineage
    if finding.kind == Kind.FAILED_DOSING:
        later["delivery__loaded_at__gt"] = failed.delivery.loaded_at
    else:
        later["tested_on__gte"] = failed.tested_on
    if finding.kind == Kind.FAILED_SERIES:
        later["method"] = failed.method
    others = type(failed).unscoped.current().filter(**later, **only).exclude(lineage=failed.lineage)
    affected = [UUID(key) for key in finding.deliveries]
    judge, asked = JUDGES[finding.kind](mix), Demands(affected).on(affected)
    return [test for test in others.order_by("-signed_at")[:OFFERED] if judge(test, asked).verdict == Verdict.PASS]


def unproven_closings(findings: Any) -> list[Finding]:
    """The closed ones among these findings whose repeat test has since been withdrawn, or no longer passes."""
    closed = findings.with_state().filter(is_closed=True)
    closings = Closing.unscoped.current().filter(finding__in=closed.values("pk"), repeat__isnull=False)
    return [
        closing.finding
        for closing in closings.select_related("finding__mix")
        if closing.round == closing.finding.round
        and not passing_repeats(closing.finding, lineage=closing.repeat_test().lineage)
    ]
