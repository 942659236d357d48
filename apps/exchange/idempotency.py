"""Idempotency keys: a POST that is sent again gets its first answer, and does nothing twice."""

import base64
import hashlib
import json
import re
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet
from django.http import HttpResponse, QueryDict
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.request import Request

from apps.accounts.access import user_of
from apps.core.errors import reject
from apps.exchange.models import KeptAnswer

HEADER = "Idempotency-Key"
KEY_PATTERN = "^[!-~]{1,200}$"
KEPT_FOR = timedelta(days=7)


class KeyReused(exceptions.APIException):
    status_code = 422


class Repeated(Exception):
    def __init__(self, response: HttpResponse) -> None:
        self.response = response


@dataclass(frozen=True)
class Claim:
    row: KeptAnswer
    cipher: Fernet

    def keep(self, response: HttpResponse) -> None:
        head = json.dumps([response.status_code, dict(response.headers)]).encode()
        self.row.sealed = self.cipher.encrypt(head + b"\n" + response.content)
        self.row.save()

    def first_answer(self) -> HttpResponse:
        head, content = self.cipher.decrypt(bytes(self.row.sealed)).split(b"\n", 1)
        status, headers = json.loads(head)
        return HttpResponse(content, status=status, headers={**headers, "Idempotent-Replayed": "true"})


def claim(request: Request, request_digest: str) -> Claim:
    """Within the request's transaction, so that a twin waits here for its end. Raises Repeated for a known key."""
    key = request.headers[HEADER]
    if not re.fullmatch(KEY_PATTERN, key):
        reject(HEADER, _("Give 1 to 200 visible ASCII characters, such as a UUID."))
    row, is_new = KeptAnswer.unscoped.get_or_create(
        user=user_of(request), key_digest=_derived("name", key).hex(), defaults={"request_digest": request_digest}
    )
    found = Claim(row, Fernet(base64.urlsafe_b64encode(_derived("cipher", key))))
    if is_new:
        return found
    if row.request_digest != request_digest:
        raise KeyReused(_("This idempotency key was used for another request."))
    raise Repeated(found.first_answer())


def digest_of(request: Request) -> str:
    """Of what a request means: neither the order of its fields nor a multipart boundary counts."""
    data: Any = request.data
    if isinstance(data, QueryDict):
        data = {name: [_part(value) for value in values] for name, values in data.lists()}
    meaning = [request.get_full_path(), str(getattr(request.auth, "pk", "")), data]
    return _derived("request", json.dumps(meaning, sort_keys=True)).hex()


def forget_old_answers() -> int:
    return KeptAnswer.unscoped.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()[0]


def _part(value: Any) -> Any:
    if isinstance(value, str):
        return value
    digest = hashlib.sha256()
    for chunk in value.chunks():
        digest.update(chunk)
    value.seek(0)
    return [value.name, digest.hexdigest()]


def _derived(purpose: str, text: str) -> bytes:
    return salted_hmac(f"idempotency {purpose}", text, algorithm="sha256").digest()
