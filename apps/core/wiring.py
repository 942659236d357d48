from importlib import import_module
from types import ModuleType

from django.conf import settings


def wiring() -> ModuleType:
    """The one module through which an app reaches those above it."""
    return import_module(settings.WIRING)
