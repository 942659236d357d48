from typing import Any, TypeVar

from django.db import transaction

from apps.accounts.models import User
from apps.core.errors import problems_under
from apps.designs.models import Project
from apps.lab.cubes import CubeRows, require_sound
from apps.lab.models import Casting, Cubes, CubeTest, SiteCubeTest
from apps.lab.services import guards
from apps.lab.strength import judge_cubes
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Mix

CubesT = TypeVar("CubesT", bound=Cubes)


@transaction.atomic
def draft_cubes(
    *, mix: Mix, cubes: Any, confirmed: bool = False, by: User, revision: Revision | None = None, **details: Any
) -> CubeTest:
    """Weak cubes are always saved. Values that look like typing errors must be `confirmed`."""
    test = ledger.prepare(CubeTest, mix, by=by, revision=revision, **details)
    test.mix = ledger.require_current("mix", mix)
    guards.tie_to_batch(test)
    guards.require_own_number(test, CubeTest.unscoped.filter(mix__plant=mix.plant_id))
    return _evaluated(test, cubes, confirmed)


@transaction.atomic
def draft_site_cubes(
    *, project: Project, cubes: Any, confirmed: bool = False, by: User, revision: Revision | None = None, **details: Any
) -> SiteCubeTest:
    test = ledger.prepare(SiteCubeTest, project, by=by, revision=revision, **details)
    guards.tie_to_truck(test)
    guards.require_own_number(test, SiteCubeTest.unscoped.filter(project=project))
    return _evaluated(test, cubes, confirmed)


@transaction.atomic
def sign_cubes(test: CubesT, *, by: User, version: int | None) -> CubesT:
    draft = ledger.locked_draft(test, by=by, version=version)
    guards.require_unchanged(judge_cubes(draft, draft.tested_mix.last_signed()).checks == draft.report.checks)
    return ledger.sign(draft, by=by, version=version)


def _evaluated(test: CubesT, cubes: Any, confirmed: bool) -> CubesT:
    guards.require_tested_since(test, test.cast_on)
    guards.tie_to_specimens(test, Casting.Shape.CUBES)
    guards.tie_to_repeated(test)
    with problems_under():
        entered = CubeRows.parse({"cubes": cubes})
        require_sound(entered.cubes, test.edge_mm, confirmed=confirmed)
        test.cubes = entered.model_dump(mode="json")["cubes"]
        test.result = judge_cubes(test, test.tested_mix.last_signed()).stored()
    guards.require_all_tested(test, len(test.cubes))
    return ledger.save_draft(test)
