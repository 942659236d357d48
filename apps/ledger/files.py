"""Stored files: kept once by hash, and handed out only as downloads."""

import hashlib
from pathlib import PureWindowsPath

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.utils.translation import gettext as _

from apps.accounts.access import require
from apps.accounts.models import Organisation, User
from apps.core.errors import Conflict, reject
from apps.core.models import saved
from apps.core.views import download
from apps.intake.limits import MEGABYTE, MOST_BYTES
from apps.ledger.models import StoredFile

MOST_MEGABYTES = MOST_BYTES // MEGABYTE


def store_upload(*, upload: UploadedFile, organisation: Organisation, by: User) -> StoredFile:
    if (upload.size or 0) > MOST_BYTES:
        reject("file", _("%(name)s is larger than %(most)d MB.") % {"name": upload.name, "most": MOST_MEGABYTES})
    return store_file(name=upload.name or "", content=upload.read(), organisation=organisation, by=by)


def store_file(*, name: str, content: bytes, organisation: Organisation, by: User) -> StoredFile:
    require(by, StoredFile.writers, organisation)
    name = "".join(filter(str.isprintable, PureWindowsPath(name).name))[-200:] or "file"
    if not content:
        reject("file", _("%(name)s is empty.") % {"name": name})
    sha256 = hashlib.sha256(content).hexdigest()
    if _read(sha256) is None:
        default_storage.save(_path(sha256), ContentFile(content))
    return saved(StoredFile(organisation=organisation, name=name, sha256=sha256, size=len(content), created_by=by))


def content_of(file: StoredFile) -> bytes:
    content = _read(file.sha256)
    if content is None:
        raise Conflict(_("The stored file %(name)s is missing or damaged.") % {"name": file.name})
    return content


def is_intact(file: StoredFile) -> bool:
    return _read(file.sha256) is not None


def is_present(file: StoredFile) -> bool:
    """A quick look that reads nothing."""
    path = _path(file.sha256)
    return default_storage.exists(path) and default_storage.size(path) == file.size


def require_pdf(field: str, file: StoredFile) -> None:
    if b"%PDF-" not in content_of(file)[:1024]:
        reject(field, _("%(name)s is not a PDF.") % {"name": file.name})


def download_of(file: StoredFile) -> HttpResponse:
    try:
        return download(content_of(file), file.name, "application/octet-stream")
    except Conflict as error:
        return HttpResponse(" ".join(error.messages), "text/plain; charset=utf-8", status=409)


def _path(sha256: str) -> str:
    return f"{sha256[:2]}/{sha256}"


def _read(sha256: str) -> bytes | None:
    try:
        with default_storage.open(_path(sha256)) as stored:
            content = stored.read()
    except FileNotFoundError:
        return None
    return content if hashlib.sha256(content).hexdigest() == sha256 else None
