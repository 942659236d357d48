"""Adds the example data to an empty installation, and keeps its logins."""

import json
import secrets
from dataclasses import asdict, dataclass

from django.conf import settings
from django.db import transaction
from django.utils import translation

from apps.accounts.models import User
from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from apps.example.cast import PEOPLE
from apps.example.story import tell


@dataclass(frozen=True)
class Login:
    role: str
    email: str
    password: str


def example_logins() -> list[Login]:
    """Tell the story on the first start. On later ones, give the same logins again."""
    kept = settings.DATA_DIR / "example-logins.json"
    if User.objects.exists():
        if not (kept.exists() and User.objects.filter(email=PEOPLE["admin"].email).exists()):
            refuse("--demo", as_text("This installation holds real data. Set BETONBUCH_DATA to an empty folder."))
        return [Login(**login) for login in json.loads(kept.read_text())]
    passwords = {key: secrets.token_hex(6) for key in PEOPLE}
    logins = [Login(person.role, person.email, passwords[key]) for key, person in PEOPLE.items()]
    with transaction.atomic(), translation.override("de"):
        tell(passwords)
        kept.touch(mode=0o600)
        kept.write_text(json.dumps([asdict(login) for login in logins]))
    return logins
