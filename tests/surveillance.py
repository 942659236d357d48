"""Builds what auditors sign."""

from datetime import timedelta

from apps.audit import services
from tests.world import DAY, STRONG


def visit(world, **details):
    usual = {"workplace": world.plant, "kind": "plant", "visited_on": DAY, "by": world.cast.auditor}
    return services.record_visit(**usual | details)


def finding(world, of, **details):
    usual = {"title": "Wet fibres", "description": "Stored outside.", "due_on": of.visited_on + timedelta(days=28)}
    return services.raise_finding(visit=of, **{"by": world.cast.auditor, **usual} | details)


def answer(world, of, **details):
    return services.answer_finding(finding=of, **{"description": "Moved inside.", "by": world.cast.plant} | details)


def decide(world, of, decision="closed", **details):
    usual = {"description": "Seen.", "by": world.cast.auditor}
    return services.decide_finding(finding=of, decision=decision, **usual | details)


def series(world, delivery, strengths=STRONG, **details):
    usual = {"number": "A-1", "tested_on": delivery.day + timedelta(days=28), "by": world.cast.auditor}
    return services.record_series(delivery=delivery, strengths_mpa=list(strengths), **usual | details)


def report(world, of, **details):
    usual = {"first": DAY - timedelta(days=9), "last": DAY, "outcome": "conditions", "summary": "See the findings."}
    return services.sign_report(visit=of, by=world.cast.auditor, **usual | details)
