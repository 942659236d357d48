from django.apps import AppConfig


class CoreConfig(AppConfig):
    name = "apps.core"

    def ready(self) -> None:
        # Until our Celery application exists, a task would go to Celery's default broker.
        import config.celery  # noqa: F401
