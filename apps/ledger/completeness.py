"""A deleted record is in no wall's evidence, so only a count of entries and signed rows shows it."""

from collections.abc import Iterable
from datetime import timedelta
from functools import cache
from typing import Any
from uuid import UUID

from django.db.models import IntegerField
from django.db.models.expressions import RawSQL
from django.utils import timezone

from apps.accounts.models import Organisation
from apps.ledger.models import Entry, Verification, record_models

# Counting takes longer with every entry. Above this many, pages rely on the nightly verification while that runs.
COUNTED_UP_TO = 10_000
VERIFIED_WITHIN = timedelta(days=2)


def incomplete_ledgers(organisations: Iterable[UUID]) -> set[UUID]:
    """Those that lack an entry or a signed row."""
    # One statement, so that a record signed meanwhile is in all of the counts or in none.
    counts = Organisation.unscoped.filter(pk__in=organisations).values_list(
        "pk", *_ends(), _number(_total("COUNT(*)", Entry)), _number(_signed_rows())
    )
    return {pk for pk, seen, last, entries, rows in counts if not seen <= last == entries == rows}


def plainly_incomplete_ledgers(organisations: Iterable[UUID]) -> set[UUID]:
    """As `incomplete_ledgers`, for pages: a long ledger that was verified lately is only checked for a cut tail."""
    organisations = set(organisations)
    ends = list(Organisation.unscoped.filter(pk__in=organisations).values_list("pk", *_ends()))
    lately = Verification.unscoped.filter(
        organisation__in=[pk for pk, _seen, last in ends if last > COUNTED_UP_TO],
        created_at__gte=timezone.now() - VERIFIED_WITHIN,
    )
    uncounted = set(lately.values_list("organisation", flat=True))
    return {pk for pk, seen, last in ends if last < seen} | incomplete_ledgers(organisations - uncounted)


def _ends() -> list[RawSQL]:
    """The most entries that a verification saw, and the number of the last one now."""
    return [_number(_total("MAX(entries)", Verification)), _number(_total("MAX(number)", Entry))]


@cache
def _signed_rows() -> str:
    return " + ".join(_total("COUNT(signed_at)", model) for model in record_models())


def _total(aggregate: str, model: Any) -> str:
    own = f"organisation_id = {Organisation._meta.db_table}.id"
    return f"COALESCE((SELECT {aggregate} FROM {model._meta.db_table} WHERE {own}), 0)"


def _number(sql: str) -> RawSQL:
    return RawSQL(sql, [], IntegerField())
