from django.apps import AppConfig


class ExchangeConfig(AppConfig):
    name = "apps.exchange"

    def ready(self) -> None:
        from apps.core.list_export import IMPORT_LAYOUTS
        from apps.exchange.kinds import KINDS

        for kind in KINDS.values():
            IMPORT_LAYOUTS.setdefault(kind.model, kind)
