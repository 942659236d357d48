"""The verdicts of a dossier's walls, as its requester would read them on their pages."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils import timezone

from apps.conformity.checks.lines import Line
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import WallReport, reports_of
from apps.core.display import NOTHING
from apps.designs.models import Wall
from apps.designs.requirements import requirement_facts
from apps.dossier.picking import BATCH, Picks


def judge_walls(picks: Picks) -> Iterator[dict[str, Any]]:
    """Each wall's line of `verdicts.jsonl`. Whatever a verdict rests on is picked on the way."""
    for ids in picks.batches(Wall):
        walls = Wall.unscoped.filter(pk__in=ids).select_related("project").order_by("project__name", "name")
        by_zone = defaultdict(list)
        for wall in walls:
            by_zone[wall.zone].append(wall)
        for zone, own in by_zone.items():
            with timezone.override(zone):
                reports = reports_of(own)
                _pick_evidence(picks, reports)
                told = [_told(report) for report in (redacted(reports, picks.reader) if picks.reader else reports)]
            yield from told


def _pick_evidence(picks: Picks, reports: list[WallReport]) -> None:
    ids = defaultdict(set)
    for report in reports:
        evidence = report.evidence
        lines = (*report.warnings, *(line for check in report.checks for line in check.lines))
        cited = (record for line in lines for record in line.records)
        for record in (*evidence.records(), *evidence.set_aside(), *evidence.approvals, *cited):
            ids[type(record)].add(record.pk)
    for model, own in ids.items():
        listed = list(own)
        for start in range(0, len(listed), 10 * BATCH):
            picks.add(model, Q(pk__in=listed[start : start + 10 * BATCH]))


def _told(report: WallReport) -> dict[str, Any]:
    wall, requirement = report.wall, report.evidence.requirement
    facts = {"facts": wall.facts(), "requirement": requirement_facts(requirement) if requirement else []}
    return {
        "id": str(wall.pk),
        "name": wall.name,
        "project": wall.project.name,
        "verdict": report.verdict.value,
        **{key: [[str(one.label), one.text] for one in own if one.text != NOTHING] for key, own in facts.items()},
        "checks": [
            {"name": one.name, "label": str(one.label), "verdict": one.verdict.value, "lines": _lines(one.lines)}
            for one in report.checks
        ],
        "warnings": _lines(report.warnings),
    }


def _lines(lines: list[Line]) -> list[dict[str, Any]]:
    return [
        {
            "verdict": line.verdict and line.verdict.value,
            "about": line.about,
            "text": str(line.text),
            "records": [str(record.pk) for record in line.records],
        }
        for line in lines
    ]
