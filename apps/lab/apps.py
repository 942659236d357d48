from django.apps import AppConfig


class LabConfig(AppConfig):
    name = "apps.lab"

    def ready(self) -> None:
        from apps.lab.periods.marks import after_signing
        from apps.ledger.services import AFTER_SIGNING

        # First, since whatever else follows a signature may read periods.
        AFTER_SIGNING.insert(0, after_signing)
