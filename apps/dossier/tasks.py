import shutil
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils import timezone, translation

from apps.core.grouping import grouped
from apps.core.jobs import daily, enqueue, job
from apps.dossier import watch
from apps.dossier.building import write_dossier
from apps.dossier.models import KEPT_FOR, Dossier, Selection, folder
from apps.dossier.subjects import Subject


@job("dossier.build")
def build_dossier(dossier_id: str) -> dict[str, Any]:
    """What the requester may see is judged now, however long the job has waited."""
    dossier = Dossier.unscoped.get(pk=dossier_id)
    reader = dossier.requested_by
    if not (reader.is_active and dossier.subject.is_visible_to(reader)):
        raise PermissionDenied
    folder().mkdir(mode=0o700, exist_ok=True)
    with translation.override(dossier.language):
        return write_dossier(dossier.path, Subject(dossier.subject, dossier.starts_on, dossier.ends_on), reader=reader)


@daily("dossier.delete_old_files", hour=4)
def delete_old_files() -> None:
    """Expired dossiers, and whatever a worker left behind when it died."""
    limit = timezone.now() - KEPT_FOR
    for path in folder().glob("*"):
        if path.stat().st_mtime < limit.timestamp():
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    Selection.unscoped.filter(created_at__lt=limit).delete()


@daily("dossier.verify_installation", hour=2)
def verify_installation() -> dict[str, Any]:
    damaged = [str(organisation.pk) for organisation in watch.verify_every_ledger()]
    for organisation_id in damaged:
        enqueue(tell_of_damage, by=None, organisation_id=organisation_id)
    mended = watch.mend_stored_verdicts()
    for owner, walls in grouped((one.wall for one in mended), "organisation_id").items():
        enqueue(tell_of_wrong_verdicts, by=None, organisation_id=str(owner), count=len(walls))
    return {"damaged": damaged, "mended": len(mended)}


@job("dossier.tell_of_damage")
def tell_of_damage(organisation_id: str) -> None:
    """A job of its own, so that a mail server that is away does not have every ledger verified again."""
    watch.mail_administrators(organisation_id)


@job("dossier.tell_of_wrong_verdicts")
def tell_of_wrong_verdicts(organisation_id: str, count: int) -> None:
    watch.mail_of_wrong_verdicts(organisation_id, count)
