"""Runs inside an installation: `betonbuch manage shell -c "from tests.releases.reading import tell; tell()"`."""

import json

from django.apps import apps
from django.test import Client

from apps.accounts.models import Membership
from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall
from apps.ledger.models import record_models
from apps.verdicts.models import StoredJudgement
from apps.verdicts.selectors import stale


def tell():
    """Prints what the installation holds, once the last record of each kind has opened for a member of its owner."""
    for model in (Wall, *record_models()):
        for row in model.unscoped.order_by("-created_at")[:1] if model.has_page else []:
            client = Client(headers={"host": "localhost"})
            client.force_login(Membership.unscoped.filter(organisation=row.organisation, active=True)[0].user)
            assert client.get(row.get_absolute_url()).status_code == 200, row
    stored = StoredJudgement.unscoped.all()
    reports = reports_of(Wall.unscoped.select_related("project"))
    told = {
        "rows": {model._meta.db_table: model._base_manager.count() for model in apps.get_models(True)},
        "failing": sorted(report.wall.name for report in reports if report.verdict == "fail"),
        "unjudged": stale(Wall.unscoped.all()).count(),
        "stored": {str(row.wall_id): [row.verdict, row.passed_under] for row in stored},
    }
    print(json.dumps(told))
