"""Corrects and withdraws signed records through their services, as the person who signed them."""

from apps.designs import services as designs
from apps.designs.models import Calculation, Review, Wall
from apps.lab import services as lab
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, Washout
from apps.ledger import services as ledger
from apps.ledger.models import Record
from apps.plant import services as plants
from apps.plant.models import Delivery, Mix
from apps.pours import services as pours
from apps.pours.models import Pour, Reading, Receipt

WRITE = {
    Calculation: designs.draft_calculation,
    Review: designs.review_calculation,
    Mix: plants.record_mix,
    Delivery: plants.issue_delivery,
    Washout: lab.draft_washout,
    BeamSeries: lab.draft_series,
    CubeTest: lab.draft_cubes,
    SiteCubeTest: lab.draft_site_cubes,
    Pour: pours.plan_pour,
    Reading: pours.log_level,
    Receipt: pours.receive_delivery,
}
SIGN = {Calculation: designs.sign_calculation, Washout: lab.sign_washout, BeamSeries: lab.sign_series}
SIGN |= dict.fromkeys([CubeTest, SiteCubeTest], lab.sign_cubes)
WITHDRAW = {Review: designs.withdraw_review, Mix: plants.withdraw_mix, Pour: pours.withdraw_pour}
DERIVED = {field.name for field in Record._meta.fields} | {"result", "evaluations", "height_m", "schedule"}


def entered(record):
    if isinstance(record, Calculation):
        values = {name: getattr(record, name) for name in ("project", "title", "kind", "inputs")}
    else:
        values = {field.name: getattr(record, field.name) for field in record._meta.fields if field.name not in DERIVED}
    return values | ({"walls": list(record.walls.all())} if hasattr(record, "walls") else {})


def correct(record, *, signed=True, reason="Mistyped", **changes):
    """Given a draft, this edits it."""
    model, by = type(record), changes.pop("by", record.created_by)
    new = WRITE[model](by=by, revision=ledger.Revision(record, reason, record.version), **entered(record) | changes)
    return SIGN[model](new, by=by, version=new.version) if new.is_draft and signed else new


def withdraw(record, **options):
    service = WITHDRAW.get(type(record), ledger.withdraw)
    return service(record, **{"reason": "Entered in error", "by": record.signed_by} | options)


def resize(wall, by, **sizes):
    return designs.change_wall(wall=wall, version=Wall.unscoped.get(pk=wall.pk).version, by=by, **sizes)
