import pytest

from apps.exchange import services
from apps.plant.models import Plant


@pytest.fixture
def preview(world):
    """Uploads a table as the plant, or for a project or pour as the site manager."""

    def upload(kind, content, into=None, **options):
        into = into or world.plant
        by = world.cast.plant if isinstance(into, Plant) else world.cast.site
        file = world.file(by, content.encode() if isinstance(content, str) else content, "table.csv")
        return services.start_import(kind=kind, into=into.pk, file=file, options=options, by=by)

    return upload


@pytest.fixture
def imported(preview):
    def carry_out(*arguments, **options):
        row = preview(*arguments, **options)
        assert row.status == "ready", (row.report["errors"], row.report["questions"])
        row = services.run_import(row, version=row.version, by=row.created_by)
        assert row.status == "done"
        return row

    return carry_out
