from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate


class LedgerConfig(AppConfig):
    name = "apps.ledger"

    def ready(self) -> None:
        from apps.ledger import triggers

        # SQLite rebuilds a table to alter it and loses its triggers, so no migration could keep them in place.
        pre_migrate.connect(triggers.lift_for_migrations, sender=self)
        post_migrate.connect(triggers.restore_after_migrations, sender=self)
