from django.apps import AppConfig


class ConformityConfig(AppConfig):
    name = "apps.conformity"

    def ready(self) -> None:
        from apps.conformity import sharing  # noqa: F401  Importing it declares the rules.
        from apps.conformity.checks.execution import release_objections
        from apps.conformity.tracing import demands_on
        from apps.lab.demands import DEMANDS
        from apps.pours.releases import OBJECTIONS

        OBJECTIONS.append(release_objections)
        DEMANDS.append(demands_on)
