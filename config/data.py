"""The installation's data folder, and the secrets that are made there on first use."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = Path(os.environ.get("BETONBUCH_DATA") or user_data_path("betonbuch")).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def example_folder() -> Path:
    """Where `make run` keeps its example data: apart from an installation's database and keys."""
    return data_folder() / "example" if os.environ.get("BETONBUCH_DATA") else user_data_path("betonbuch-example")


def secret(variable: str, file_name: str) -> str:
    """32 random bytes in hex, from the environment or else from a file that only its owner can read."""
    if value := os.environ.get(variable):
        return value
    path = data_folder() / file_name
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_hex(32))
            draft.flush()
            os.fsync(draft.fileno())
            # A link never overwrites, so processes that start together agree on one secret.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
