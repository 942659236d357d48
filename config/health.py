"""Whether this process can take requests, and what a request is told when it cannot."""

import errno
import logging
import sys
from collections.abc import Callable
from functools import cache

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.core.cache import caches
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import InterfaceError, OperationalError, connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views import defaults
from django.views.decorators.http import require_safe

from apps.core.jobs import lease
from apps.core.models import Job
from apps.ledger import chain, keys
from apps.ledger.models import Entry

logger = logging.getLogger(__name__)

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def key_fits_ledger() -> bool:
    """A host with another key would sign entries that never verify. One damaged entry is not that."""
    sample = Entry.unscoped.defer("content")[:5]
    return not sample or any(
        keys.is_ours(entry.signature, chain.statement(entry.organisation_id, entry.number, entry.hash))
        for entry in sample
    )


@cache
def _known_migrations() -> set[tuple[str, str]]:
    return set(MigrationLoader(None).graph.nodes)


def _migrated() -> bool:
    return _known_migrations() <= set(MigrationRecorder(connection).applied_migrations())


def _files_writable() -> bool:
    return bool(default_storage.save(".ready", ContentFile(b"ready")))


def _redis_answers() -> bool:
    caches["shared"].get("ready")
    return True


def _jobs_move() -> bool:
    long_ago = timezone.now() - 15 * lease()
    return not Job.unscoped.filter(Job.free(), attempts=0, created_at__lt=long_ago).exists()


def _states(**checks: Callable[[], bool]) -> dict[str, str]:
    states = dict.fromkeys(checks, "failing")
    for name, check in checks.items():
        try:
            if check():
                states[name] = "ok"
        except Exception as error:
            logger.warning("Readiness of %s: %s", name, error)
    return states


@login_not_required
@require_safe
def readyz(request: HttpRequest) -> HttpResponse:
    """Entry goes on without Redis and workers, so their loss is told but takes no host out of service."""
    needed = _states(database=_migrated, files=_files_writable, ledger_key=key_fits_ledger)
    wanted = _states(jobs=_jobs_move, **({"redis": _redis_answers} if settings.REDIS_URL else {}))
    ready = "failing" not in needed.values()
    status = "unavailable" if not ready else "degraded" if "failing" in wanted.values() else "ok"
    return JsonResponse({"status": status, "checks": needed | wanted}, status=200 if ready else 503)


def server_error(request: HttpRequest) -> HttpResponse:
    """503 where trying again later can help: the database is away, or the disk is full."""
    error = sys.exception()
    passing = isinstance(error, OperationalError | InterfaceError) or getattr(error, "errno", None) in _NO_ROOM
    if request.path.startswith("/api/"):
        detail = _("The server could not finish this. Check whether it was saved before you send it again.")
        response: HttpResponse = JsonResponse({"detail": detail, "errors": {}}, status=500)
    else:
        response = defaults.server_error(request)
    if passing:
        response.status_code, response["Retry-After"] = 503, "30"
    return response
