from uuid import uuid4

import pytest
from django.db import connection

from apps.core import paging, statistics
from apps.core.models import Job


@pytest.mark.parametrize(
    ("asked", "rows", "total"),
    [
        (None, "01", "4+"),
        ("x", "01", "4+"),
        ("-3", "01", "4+"),
        ("2", "23", "6+"),
        ("3", "45", "7"),
        ("9" * 30, "6", "7"),
    ],
)
def test_a_list_is_counted_only_a_little_past_its_page(db, monkeypatch, asked, rows, total):
    monkeypatch.setattr(paging, "COUNTED_AHEAD", 4)
    Job.unscoped.bulk_create(Job(task=str(number)) for number in range(7))
    page = paging.page_of(Job.unscoped.order_by("task"), 2, asked)
    assert ("".join(job.task for job in page), page.paginator.total) == (rows, total)


def test_an_optional_relation_that_is_mostly_empty_is_still_looked_up_by_its_index(db):
    Job.unscoped.bulk_create(Job(task="some") for _ in range(2000))
    statistics.analyse()
    if connection.vendor == "postgresql":
        connection.cursor().execute(f"ANALYZE {Job._meta.db_table}")
    assert "index" in Job.unscoped.filter(requested_by=uuid4()).explain().lower()
