from datetime import timedelta
from itertools import count
from typing import Any, TypeVar

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import reject
from apps.designs.models import Project
from apps.lab.models import Casting, SiteSpecimens, Specimens
from apps.lab.services import guards
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Mix

CastingT = TypeVar("CastingT", bound=Casting)
# Balken and Würfel, in any language: a label must read the same to everyone.
_LETTERS: dict[str, str] = {Casting.Shape.BEAMS: "B", Casting.Shape.CUBES: "W"}


@transaction.atomic
def cast_specimens(*, mix: Mix, by: User, revision: Revision | None = None, **details: Any) -> Specimens:
    cast = ledger.prepare(Specimens, mix, by=by, revision=revision, **details)
    cast.mix = guards.fibre_mix("shape", mix) if cast.shape == cast.Shape.BEAMS else ledger.require_current("mix", mix)
    guards.tie_to_batch(cast)
    return _sealed(cast, cast.mix, by)


@transaction.atomic
def cast_on_site(*, project: Project, by: User, revision: Revision | None = None, **details: Any) -> SiteSpecimens:
    cast = ledger.prepare(SiteSpecimens, project, by=by, revision=revision, shape=Casting.Shape.CUBES, **details)
    guards.tie_to_truck(cast)
    return _sealed(cast, cast.mix.last_signed(), by)


def _sealed(cast: CastingT, mix: Mix, by: User) -> CastingT:
    guards.require_past_day(cast, "cast_on")
    cast.due_on = cast.due_on or cast.cast_on + timedelta(days=mix.test_age_days)
    if not cast.cast_on < cast.due_on <= cast.cast_on + timedelta(days=366):
        reject("due_on", _("Choose a day within a year after casting."))
    others = type(cast).unscoped.filter(organisation=cast.organisation)
    cast.number = cast.number or (cast.last_signed().number or _next_number(cast, others))
    guards.require_own_number(cast, others)
    return ledger.seal(cast, by=by)


def _next_number(cast: Casting, others: Any) -> str:
    """A number is never given twice, even after a withdrawal: its labels may still be about."""
    stem = f"{_LETTERS[cast.shape]}{cast.cast_on:%y}-"
    taken = set(others.filter(number__startswith=stem).values_list("number", flat=True))
    return next(number for place in count(1) if (number := f"{stem}{place:04d}") not in taken)
