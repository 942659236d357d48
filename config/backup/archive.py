"""The archive: a ZIP with `manifest.json`, `tables/TABLE.jsonl` and `files/NAME`. It is never extracted as a whole."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import Annotated, Literal, NoReturn
from zipfile import BadZipFile, ZipFile

from pydantic import AwareDatetime, BaseModel, Field

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text

MANIFEST, FILES = "manifest.json", "files/"
_MOST_MANIFEST_BYTES = 2**24


class Table(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: Literal["betonbuch-backup-1"] = "betonbuch-backup-1"
    taken_at: AwareDatetime
    secret_key: Annotated[str, Field(pattern=r"^[^\x00]+$")]
    ledger_key: Annotated[str, Field(pattern="^[0-9a-fA-F]{64}$")]
    migrations: Annotated[list[tuple[str, str]], Field(min_length=1)]
    tables: dict[str, Table]
    files: int

    @property
    def summary(self) -> str:
        rows = sum(table.rows for table in self.tables.values())
        return f"{rows} rows, {self.files} files and the keys, as of {self.taken_at:%Y-%m-%d %H:%M:%S} UTC"


def table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def file_names(archive: ZipFile) -> list[str]:
    return [name.removeprefix(FILES) for name in archive.namelist() if name.startswith(FILES)]


def refuse_archive(problem: object) -> NoReturn:
    refuse("FILE", as_text(f"This is no complete Betonbuch backup: {problem}"))


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """Reads every byte first, so that a damaged archive is refused before anything is written."""
    try:
        archive = ZipFile(path)
        manifest = _checked(archive)
    except (OSError, BadZipFile, KeyError, ValueError, EOFError, RuntimeError, zlib.error) as error:
        refuse_archive(error)
    with archive:
        yield archive, manifest


def _checked(archive: ZipFile) -> Manifest:
    with archive.open(MANIFEST) as source:
        try:
            manifest = Manifest.model_validate_json(source.read(_MOST_MANIFEST_BYTES))
        except ValueError:
            # pydantic's message would quote the keys.
            refuse_archive(f"{MANIFEST} cannot be read.")
    names = file_names(archive)
    if unsafe := [name for name in names if not _stays_inside(name)]:
        refuse_archive(f"{unsafe[0]!r} is no name for a stored file.")
    expected = [MANIFEST, *map(table_member, manifest.tables), *(FILES + name for name in set(names))]
    if sorted(archive.namelist()) != sorted(expected) or len(names) != manifest.files:
        refuse_archive("its contents differ from its manifest.")
    if damaged := archive.testzip():
        refuse_archive(f"{damaged!r} is damaged.")
    return manifest


def _stays_inside(name: str) -> bool:
    plain_parts = all(part and not part.startswith(".") for part in name.split("/"))
    return plain_parts and name.isprintable() and "\\" not in name and not PureWindowsPath(name).drive
