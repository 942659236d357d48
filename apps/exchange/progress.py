"""How far an import is. It is kept in the data folder: nobody would see a row before the import's commit."""

from django.conf import settings
from django.core.cache.backends.filebased import FileBasedCache

KEPT_S = 3600


def note_progress(key: str, done: int, total: int) -> None:
    _store().set(key, {"done": done, "total": total}, KEPT_S)


def progress_of(key: str) -> dict[str, int] | None:
    return _store().get(key)


def _store() -> FileBasedCache:
    return FileBasedCache(str(settings.DATA_DIR / "progress"), {})
