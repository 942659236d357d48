import logging
import time
import uuid
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation

logger = logging.getLogger("betonbuch.requests")

POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"


def page_defaults(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """The time zone, language and headers that hold unless a view says otherwise."""

    def middleware(request: HttpRequest) -> HttpResponse:
        is_api = request.path.startswith("/api/")
        if is_api and "Accept-Language" not in request.headers:
            translation.activate("en")
        with timezone.override("UTC" if is_api else None):
            response = get_response(request)
        # Swagger UI styles its elements inline.
        extra = "; style-src 'self' 'unsafe-inline'" if request.path == "/api/docs/" else ""
        response.headers.setdefault("Content-Security-Policy", POLICY + extra)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def request_log(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """A line for each request. It names the route, as the address of a link can hold a secret."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        response["X-Request-ID"] = uuid.uuid4().hex
        facts = {
            "request_id": response["X-Request-ID"],
            "method": request.method,
            "route": request.resolver_match.view_name if request.resolver_match else None,
            "status": response.status_code,
            "duration_ms": round(1000 * (time.monotonic() - started)),
        }
        logger.info("%(method)s %(route)s %(status)d", facts, extra=facts)
        return response

    return middleware
