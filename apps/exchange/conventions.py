"""What every API resource promises: idempotency keys and ETags. The router adds them, so that none can lack them."""

import hashlib
from contextlib import ExitStack
from copy import copy
from typing import Any

from django.db import transaction
from django.http import HttpRequest
from django.utils.cache import get_conditional_response
from django.utils.http import parse_etags
from django.utils.translation import gettext as _
from rest_framework import exceptions, permissions, routers
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.accounts.access import lock
from apps.exchange import idempotency


class Stale(exceptions.APIException):
    status_code = 412


def etag_of(content: bytes) -> str:
    return f'"{hashlib.sha256(content).hexdigest()[:32]}"'


class Conventions(APIView):
    _claim: idempotency.Claim | None = None
    _in_transaction = False

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        with ExitStack() as self._until_answered:
            response: Any = super().dispatch(request, *args, **kwargs)
            if isinstance(response, Response):
                response.render()
            if self._in_transaction and response.status_code >= 400:
                transaction.set_rollback(True)
            elif self._claim:
                self._claim.keep(response)
        if response.status_code != 200 or response.streaming or request.method not in ("GET", "HEAD", "PUT"):
            return response
        response["ETag"] = etag = etag_of(response.content)
        if request.method != "PUT" and "If-None-Match" in request.headers:
            unchanged = get_conditional_response(request, etag=etag, response=response)
            return unchanged if unchanged and unchanged.status_code == 304 else response
        return response

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        keyed = request.method == "POST" and idempotency.HEADER in request.headers
        conditional = request.method not in permissions.SAFE_METHODS and "If-Match" in request.headers
        if not (keyed or conditional) or not getattr(self, "action", None):
            return
        # This reads the body. A slow sender must not hold the database's lock.
        digest = idempotency.digest_of(request)
        self._until_answered.enter_context(transaction.atomic())
        self._in_transaction = True
        if keyed:
            self._claim = idempotency.claim(request, digest)
        if conditional and not {"*", self._current_etag()} & set(parse_etags(request.headers["If-Match"])):
            raise Stale(_("This has changed since you read it."))

    def handle_exception(self, exc: Exception) -> Any:
        return exc.response if isinstance(exc, idempotency.Repeated) else super().handle_exception(exc)

    def _current_etag(self) -> str | None:
        """What a GET of the resource would carry, under the lock that its writers take."""
        reader: Any = copy(self)
        if not (reader.detail and hasattr(reader, "retrieve")):
            return None
        reader.action = "retrieve"
        if organisation := getattr(reader.get_object(), "organisation", None):
            lock(organisation)
        return etag_of(JSONRenderer().render(reader.retrieve(self.request, pk=self.kwargs["pk"]).data))


class Router(routers.SimpleRouter):
    def register(self, prefix: str, viewset: Any, basename: str | None = None) -> None:
        identity = {"__module__": viewset.__module__, "__doc__": viewset.__doc__}
        bases: Any = (Conventions, viewset)
        super().register(prefix, type(viewset.__name__, bases, identity), basename)
