from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from apps.accounts.links import password_path
from apps.accounts.models import User
from apps.accounts.second_factor import remove_devices


class Command(BaseCommand):
    help = "Print a link with which a person chooses a new password. It works once, for two hours."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--second-factor", action="store_true", help="also remove their authenticator app")

    def handle(self, *args: Any, email: str, second_factor: bool, **options: Any) -> None:
        user = User.objects.filter(email=email.strip().lower(), is_active=True).first()
        if user is None:
            raise CommandError(f"email: {email} has no active account.", returncode=2)
        if second_factor:
            remove_devices(user)
        self.stdout.write((settings.PUBLIC_URL or "http://127.0.0.1:8000") + password_path(user))
