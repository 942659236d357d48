import uuid
from datetime import date
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import reject
from apps.core.jobs import enqueue
from apps.core.models import Job
from apps.dossier.models import Dossier
from apps.dossier.tasks import build_dossier


@transaction.atomic
def request_dossier(*, by: User, starts_on: date | None = None, ends_on: date | None = None, **about: Any) -> Dossier:
    """Of one `wall`, `project` or `plant`. Anyone who may read it may ask; asking twice builds it once."""
    about = {name: row for name, row in about.items() if row}
    if len(about) != 1:
        reject("", _("Name exactly one wall, project or plant."))
    if not all(row.is_visible_to(by) for row in about.values()):
        raise Http404
    period = {"starts_on": starts_on, "ends_on": ends_on}
    for name, day in period.items():
        if bool(day) != ("plant" in about):
            reject(name, _("Only a plant's dossier has a period.") if day else _("A plant's dossier needs a period."))
    if starts_on and ends_on and ends_on < starts_on:
        reject("ends_on", _("The end lies before the start."))
    asked = {"requested_by": by, "language": get_language(), **about, **period}
    if waiting := Dossier.unscoped.filter(**asked, job__status=Job.Status.WAITING).first():
        return waiting
    id = uuid.uuid4()
    return Dossier.unscoped.create(id=id, job=enqueue(build_dossier, by=by, dossier_id=str(id)), **asked)
