from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation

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
