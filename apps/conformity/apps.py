from django.apps import AppConfig


class ConformityConfig(AppConfig):
    name = "apps.conformity"

    def ready(self) -> None:
        from apps.conformity import sharing  # noqa: F401  Importing it declares the rules.
        from apps.conformity.findings import blocking, watching
        from apps.conformity.release_objections import wall_objections
        from apps.conformity.tracing import demands_on
        from apps.lab.demands import DEMANDS
        from apps.ledger.services import AFTER_SIGNING
        from apps.pours.releases import OBJECTIONS

        OBJECTIONS.append(wall_objections)
        DEMANDS.append(demands_on)
        OBJECTIONS.append(blocking.release_objections)
        AFTER_SIGNING.append(watching.after_signing)
