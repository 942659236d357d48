import hashlib
import json
import uuid
from datetime import timedelta
from pathlib import Path
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.accounts.access import opened, user_of
from apps.engineering.concrete import CONCRETE_CLASSES, CONSISTENCIES
from apps.plant.models import fibre_shapes
from apps.pours.models import Pour
from apps.site_screen.state import state_of
from apps.site_screen.words import REJECTIONS, WORDS

FILES = Path(__file__).parent / "static" / "site_screen"
FONT = "vendor/source-sans/SourceSans3VF-Upright.ttf.woff2"
# The list shows the pours planned this close to today.
NEAR = timedelta(days=14)
MOST_POURS = 20


def _page(request: HttpRequest, template: str, state: Any = None, **context: Any) -> HttpResponse:
    user = user_of(request)
    start = {"user": {"id": user.pk, "name": user.name}, "words": WORDS, "state": state}
    return render(request, f"site_screen/{template}", {"start": start, **context})


@require_safe
def pours(request: HttpRequest) -> HttpResponse:
    user, now = user_of(request), timezone.now()
    own = Pour.visible_to(user).current().filter(organisation__in=user.scope.holding(Pour.writers))
    near = own.filter(planned_at__range=(now - NEAR, now + NEAR)).select_related("project")
    nearest = sorted(near, key=lambda pour: abs(pour.planned_at - now))[:MOST_POURS]
    return _page(request, "pours.html", pours=nearest)


@require_safe
def screen(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    """Kept on the phone under one address, which no correction of the plan changes."""
    pour = opened(request, Pour, pk, to_write=True)
    if pk != pour.lineage:
        return redirect(reverse("pour-screen", args=[pour.lineage], query=request.GET))
    try:
        ticket = uuid.UUID(request.GET.get("ticket", ""))
    except ValueError:
        ticket = None
    return _page(
        request,
        "screen.html",
        state_of(pour, user_of(request), ticket),
        pour=pour.last_signed(),
        rejections=REJECTIONS,
        concrete_classes=CONCRETE_CLASSES,
        consistencies=CONSISTENCIES,
        fibre_shapes=fibre_shapes(),
    )


@login_not_required
@never_cache
@require_safe
def session(request: HttpRequest) -> HttpResponse:
    """Who is signed in, if anyone, and the time. A kept page can know neither."""
    return JsonResponse({"user": request.user.pk, "csrf": get_token(request), "now": timezone.now()})


@login_not_required
@require_safe
def worker(request: HttpRequest) -> HttpResponse:
    """At the root, so that it sees the sign-out. It changes with any of the files, and then fetches them anew."""
    files = sorted(FILES.iterdir())
    settings = {
        "version": hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16],
        "files": [static(FONT), *(static(f"site_screen/{file.name}") for file in files if file.name != "worker.js")],
    }
    script = f"const SETTINGS = {json.dumps(settings)};\n{(FILES / 'worker.js').read_text('utf-8')}"
    return HttpResponse(script, "text/javascript; charset=utf-8")


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"site_screen/icon-{size}.png"), "sizes": f"{size}x{size}", "purpose": "any maskable"}
        for size in (192, 512)
    ]
    described = {
        "name": "Betonbuch",
        "description": _("Pour screen"),
        "start_url": reverse("pour-screens"),
        "scope": "/",
        "display": "standalone",
        "theme_color": "#1d2b38",
        "background_color": "#ffffff",
        "icons": icons,
    }
    return JsonResponse(described, content_type="application/manifest+json")
