from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.decorators.cache import cache_page
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from apps.accounts import api as accounts
from apps.audit import api as audit
from apps.conformity import api as conformity
from apps.conformity import schedule_api
from apps.conformity.findings import api as findings
from apps.core import api as core
from apps.core.views import healthz
from apps.designs import api as designs
from apps.designs import calculator_api
from apps.dossier import api as dossier
from apps.exchange import api as exchange
from apps.exchange.conventions import Router
from apps.lab import api as lab
from apps.ledger import api as ledger
from apps.plant import api as plant
from apps.pours import api as pours
from apps.site_screen import api as site_screen
from config.health import readyz

# Anyone may ask for the schema, and it is slow to make.
SCHEMA_KEPT_S = 600

router = Router(use_regex_path=False)
_APIS = (
    core,
    accounts,
    ledger,
    designs,
    plant,
    lab,
    pours,
    conformity,
    findings,
    schedule_api,
    dossier,
    audit,
    site_screen,
    exchange,
)
for module in _APIS:
    for prefix, viewset in module.ROUTES.items():
        router.register(prefix, viewset, basename=prefix)

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("readyz", readyz, name="readyz"),
    path("language/", login_not_required(set_language), name="language"),
    path("api/v1/", include((router.urls + calculator_api.urlpatterns, "api"))),
    path("api/schema/", cache_page(SCHEMA_KEPT_S)(SpectacularAPIView.as_view()), name="api-schema"),
    path("api/docs/", SpectacularSwaggerSplitView.as_view(url_name="api-schema"), name="api-docs"),
    *(
        path("", include(f"apps.{app}.urls"))
        for app in (
            "accounts",
            "ledger",
            "designs",
            "plant",
            "lab",
            "pours",
            "conformity",
            "dossier",
            "audit",
            "site_screen",
            "exchange",
        )
    ),
]

handler404 = "apps.core.views.not_found"
handler500 = "config.health.server_error"
