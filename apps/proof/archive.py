"""Reads a ZIP that nobody vouches for. Nothing is unpacked, and every read is bounded."""

import hashlib
import stat
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TypeVar

from pydantic import BaseModel, ValidationError

from apps.proof import layout
from apps.proof.report import Malformed

ModelT = TypeVar("ModelT", bound=BaseModel)

# An archive may unpack to this many times its size, and this much more. Ours reach about a tenth of that.
MOST_RATIO, ALLOWANCE = 100, 64 * 2**20
# The largest upload, and the longest line or JSON file.
MOST_FILE, MOST_TEXT = 64 * 2**20, 16 * 2**20
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)


class Archive:
    """`paths` are relative to the bag."""

    def __init__(self, opened: zipfile.ZipFile, size: int) -> None:
        self._zip = opened
        self.paths: dict[str, zipfile.ZipInfo] = {}
        for member in opened.infolist():
            _require_harmless(member)
            path = member.filename.removeprefix(layout.ROOT)
            if path in self.paths:
                raise Malformed(f"{path} is in the archive twice.")
            if not member.is_dir():
                self.paths[path] = member
        # zipfile never reads more of a member than its declared size.
        if sum(member.file_size for member in self.paths.values()) > MOST_RATIO * size + ALLOWANCE:
            raise Malformed(f"The archive would unpack to more than {MOST_RATIO} times its size.")
        if not {layout.DECLARATION, layout.INDEX} & self.paths.keys():
            raise Malformed(f"This is no dossier: it has no {layout.ROOT}{layout.DECLARATION}.")

    @contextmanager
    def _member(self, path: str) -> Iterator[IO[bytes]]:
        if path not in self.paths:
            raise Malformed(f"{path} is missing.")
        try:
            with self._zip.open(self.paths[path]) as member:
                yield member
        except _ZIP_FAULTS as error:
            raise Malformed(f"{path} cannot be read: {error}") from error

    def sha256(self, path: str) -> str:
        digest = hashlib.sha256()
        with self._member(path) as member:
            while chunk := member.read(2**20):
                digest.update(chunk)
        return digest.hexdigest()

    def read(self, path: str, most: int = MOST_TEXT) -> bytes:
        with self._member(path) as member:
            content = member.read(most + 1)
        if len(content) > most:
            raise Malformed(f"{path} is larger than {most // 2**20} MB.")
        return content

    def lines(self, path: str) -> Iterator[bytes]:
        with self._member(path) as member:
            while line := member.readline(MOST_TEXT + 1):
                if len(line) > MOST_TEXT:
                    raise Malformed(f"{path} has a line longer than {MOST_TEXT // 2**20} MB.")
                yield line.removesuffix(b"\n")


@contextmanager
def opened(path: Path) -> Iterator[Archive]:
    try:
        size, archive = path.stat().st_size, zipfile.ZipFile(path)
    except _ZIP_FAULTS as error:
        raise Malformed(f"This cannot be read as a ZIP archive: {getattr(error, 'strerror', '') or error}") from error
    with archive:
        yield Archive(archive, size)


def parsed(shape: type[ModelT], text: bytes, where: str) -> ModelT:
    try:
        return shape.model_validate_json(text, strict=True)
    except ValidationError as error:
        fault = error.errors()[0]
        raise Malformed(": ".join(filter(None, [where, ".".join(map(str, fault["loc"])), fault["msg"]]))) from None


def _require_harmless(member: zipfile.ZipInfo) -> None:
    """We never unpack, but whoever trusts our answer will."""
    name = member.orig_filename
    strays = {"", ".", ".."} & set(name.removesuffix("/").split("/"))
    if not name.startswith(layout.ROOT) or strays or not name.isprintable() or {"\\", ":"} & set(name):
        raise Malformed(f"This is no dossier: {name} lies outside the folder {layout.ROOT}")
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
        raise Malformed(f"{name} is a link or a device.")
    if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Malformed(f"{name} is encrypted, or packed by another method than deflate.")
