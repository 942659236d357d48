"""The installation's data folder, its secrets, and other settings from the environment."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from platformdirs import user_data_path

from apps.engineering.errors import InputError
from apps.engineering.text import as_text

KEY_FILES = {"BETONBUCH_SECRET_KEY": "secret.key", "BETONBUCH_LEDGER_KEY": "ledger.key"}


def data_folder() -> Path:
    folder = Path(os.environ.get("BETONBUCH_DATA") or user_data_path("betonbuch")).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def example_folder() -> Path:
    """Where `make run` keeps its example data: apart from an installation's database and keys."""
    return data_folder() / "example" if os.environ.get("BETONBUCH_DATA") else user_data_path("betonbuch-example")


def in_production() -> bool:
    return os.environ.get("BETONBUCH_PRODUCTION", "") not in ("", "0")


def required(variable: str) -> str:
    if not os.environ.get(variable):
        refuse_setting(variable, "This setting is needed here, and has no default.")
    return os.environ[variable]


def whole_number(variable: str, default: int, *, least: int = 0) -> int:
    value = os.environ.get(variable) or str(default)
    if not value.isdecimal() or int(value) < least:
        refuse_setting(variable, f"Give a whole number, {least} or more.")
    return int(value)


def refuse_setting(variable: str, problem: str) -> NoReturn:
    raise InputError({variable: as_text(problem)})


def secret(variable: str) -> str:
    """32 random bytes in hex, from the environment or else from a file that only its owner can read."""
    if value := os.environ.get(variable):
        return value
    path = data_folder() / KEY_FILES[variable]
    if not path.exists():
        if in_production():
            # Each host would make a key of its own.
            refuse_setting(variable, "Production makes no key by itself. Set it to `openssl rand -hex 32`.")
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_hex(32))
            draft.flush()
            os.fsync(draft.fileno())
            # A link never overwrites, so processes that start together agree on one secret.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
