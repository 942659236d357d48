import gc

from django.apps import AppConfig


class CoreConfig(AppConfig):
    name = "apps.core"

    def ready(self) -> None:
        # Until our Celery application exists, a task would go to Celery's default broker.
        import config.celery  # noqa: F401

        # A page's rows live until it ends. At Python's usual 700, scanning them takes a sixth of its time.
        gc.set_threshold(20_000)
