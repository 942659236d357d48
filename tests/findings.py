"""Builds findings and their answers through the services."""

from datetime import timedelta

from apps.accounts import services as accounts
from apps.conformity.findings import services
from apps.conformity.findings.watching import review, review_wall
from apps.conformity.models import Finding
from apps.core.models import Job
from apps.designs.models import Project
from apps.lab import services as lab
from apps.plant import services as plants
from apps.verdicts.tasks import judge_stale
from tests.world import DAY

# 26 kg/m³ for a target of 30: 13 % short, where 5 % is allowed.
LIGHT = (388, 390, 392)


def run_reviews():
    """What a worker does once the signatures are committed."""
    for task in (judge_stale, review, review_wall):
        for job in Job.unscoped.filter(task=task.name, status=Job.Status.WAITING):
            task(str(job.pk))
            job.refresh_from_db()
            assert job.status == Job.Status.DONE


def findings(**filters):
    run_reviews()
    return list(Finding.unscoped.filter(**filters).order_by("created_at"))


def light_washout(world, delivery=None):
    """The failed test, and its finding."""
    test = world.washout(delivery or world.delivery(world.mix()), LIGHT)
    return test, findings(key=f"failed-washout:{test.lineage}")[0]


def measure(world, finding, **details):
    usual = {"action": "cause", "taken_on": finding.day, "description": "Scale cleaned.", "by": world.cast.plant}
    return services.record_measure(finding=finding, **usual | details)


def close(world, finding, **details):
    return services.close_finding(finding=finding, **{"conclusion": "Settled.", "by": world.cast.plant} | details)


def answered(world):
    """A closed finding's measure and closing."""
    _test, finding = light_washout(world)
    return measure(world, finding), close(world, finding, no_repeat_because="The concrete has set.")


def other_customer(world):
    by = world.cast.outsider
    project = accounts.open_workplace(Project, name="Rival site", by=by)
    plants.add_supplier(project=project, plant=world.plant, by=by)
    return project


def cubes(world, mix, strengths, **details):
    by, rows = world.cast.plant, [{"strength_mpa": strength} for strength in strengths]
    usual = {"number": world._name("Cubes"), "cast_on": DAY, "tested_on": DAY + timedelta(days=28), "confirmed": True}
    draft = lab.draft_cubes(mix=mix, cubes=rows, by=by, **usual | details)
    return lab.sign_cubes(draft, by=by, version=draft.version)
