"""`betonbuch verify`: check every organisation's ledger. Exit 1 on damage."""

import argparse

from django.db import connection
from django.utils import translation

from apps.engineering.calculator import refuse
from apps.engineering.text import as_text
from config.cli.installation import start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The installation is the one that BETONBUCH_DATA and DATABASE_URL name."""


def run(arguments: argparse.Namespace) -> int:
    start_django()
    from apps.accounts.models import Organisation
    from apps.ledger.keys import fingerprint
    from apps.ledger.verification import verify

    if Organisation._meta.db_table not in connection.introspection.table_names():
        refuse("BETONBUCH_DATA", as_text("There is no installation here."))
    print(f"Key fingerprint: {fingerprint()}")
    damaged = False
    with translation.override("en"):
        for organisation in Organisation.unscoped.order_by("name"):
            report = verify(organisation)
            damaged |= not report.intact
            print(f"{organisation}: {report.entries} entries, {'intact' if report.intact else 'DAMAGED'}")
            for fault in report.faults:
                print(f"  {fault}")
    return int(damaged)
