"""Refuses a request by the size that it announces, before any of it is read."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from apps.intake.limits import MEGABYTE, MOST_BYTES, MOST_REQUEST_BYTES


def refuse_oversized(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        announced = str(request.META.get("CONTENT_LENGTH", ""))
        if not announced.isdecimal() or int(announced[:20]) <= MOST_REQUEST_BYTES:
            return get_response(request)
        sizes = {"file": MOST_BYTES // MEGABYTE, "all": MOST_REQUEST_BYTES // MEGABYTE}
        refusal = _("This is too large. A file may have %(file)d MB, and all files together %(all)d MB.") % sizes
        if request.path.startswith("/api/"):
            return JsonResponse({"detail": refusal, "errors": {}}, status=413)
        return HttpResponse(refusal, "text/plain; charset=utf-8", status=413)

    return middleware
