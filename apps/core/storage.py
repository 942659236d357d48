"""Files in a folder, written so that a crash or a full disk leaves either the whole file or none."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.core.files.storage import FileSystemStorage

DRAFT_PREFIX = ".draft-"


@contextmanager
def durably(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that takes its name once it is complete and on the disk."""
    _make_folder(path.parent)
    descriptor, draft = tempfile.mkstemp(prefix=DRAFT_PREFIX, dir=path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    _sync(path.parent)


class DurableStorage(FileSystemStorage):
    """Like an S3 bucket, it replaces a file of the same name in one step."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_overwrite=True, **options)

    def _save(self, name: str, content: Any) -> str:
        with durably(Path(self.path(name))) as file:
            file.writelines(chunk.encode() if isinstance(chunk, str) else chunk for chunk in content.chunks())
        return name


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent)
        folder.mkdir(exist_ok=True)
        _sync(folder.parent)


def _sync(folder: Path) -> None:
    """A new name lasts only once its folder is on the disk too. Windows cannot open a folder."""
    if os.name == "posix":
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
