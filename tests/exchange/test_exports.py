"""Lists as files, and those files imported again."""

import csv
import io
from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.db import transaction
from django.test import RequestFactory
from django.utils import timezone, translation
from python_calamine import CalamineWorkbook

from apps.core import tables
from apps.core.list_export import sheet_of
from apps.core.sheets import FORMATS, Sheet, as_xlsx
from apps.exchange.kinds import KINDS
from apps.intake.tables import read_table
from apps.lab import services as lab
from apps.pours.afterwards import log_observation
from tests.world import DAY, at

AWKWARD = ["=1+1", "-5", "'@x", 'a;"b"', "007", "<r>x</r>", "Größe"]
# The second 02:30 of the night in which the clocks go back, a midnight, and a time with a fraction of a second.
MOMENTS = [datetime(2025, 10, 26, 1, 30, tzinfo=UTC), at(-8 * 60), at().replace(second=5, microsecond=120)]


def cells(content):
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()


def lines(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig")), delimiter=";"))


@pytest.fixture
def ask(world, browser_of):
    """Asks the project's page for its list of pours."""
    client = browser_of(world.cast.site)
    for day in range(4):
        world.pour(world.wall(length_m=Decimal("8.4")), name=f"=Pour {day}", planned_at=at(15 * 60 + 30, days=day))
    return lambda **query: client.get(world.project.get_absolute_url(), {f"pours-{k}": v for k, v in query.items()})


def test_an_export_keeps_filter_and_order_and_goes_past_the_page(ask, monkeypatch):
    monkeypatch.setattr(tables, "PAGE_SIZE", 1)
    response = ask(export="csv", sort="name", to="2026-06-12", **{"from": "2026-06-11"})
    assert response.content.startswith(b"\xef\xbb\xbf")
    assert [[row[0], row[2]] for row in lines(response)[1:]] == [
        ["'=Pour 1", "11.06.2026 23:30"],
        ["'=Pour 2", "12.06.2026 23:30"],
    ]
    assert "5,25" in lines(response)[1]


def test_a_workbook_has_numbers_and_local_times(ask):
    headings, newest, *_rest = cells(ask(export="xlsx").content)
    assert [newest[0], newest[2]] == ["=Pour 3", datetime(2026, 6, 13, 23, 30)]  # noqa: DTZ001
    assert newest[next(place for place, heading in enumerate(headings) if "[m³]" in heading)] == 5.25


def test_a_filter_that_cannot_be_read_says_so_and_shows_nothing(ask):
    page = ask(to="31.02.2026").text
    assert ("Enter a valid date" in page, "=Pour 1" in page.partition('id="pours"')[2].partition("</section>")[0]) == (
        True,
        False,
    )


def test_a_list_beyond_the_limit_is_refused(ask, monkeypatch):
    monkeypatch.setattr(tables, "MOST_TABLE_ROWS", 3)
    response = ask(export="csv")
    assert "at most 3 rows" in response.client.get(response.url).text


def test_text_stays_text_in_a_workbook():
    assert cells(as_xlsx(Sheet("'[a]", ["Text"], [[text] for text in AWKWARD])))[1:] == [[text] for text in AWKWARD]


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_template_names_each_column_beyond_doubt(kind, language):
    with translation.override(language):
        headings = kind.headings()
        table = read_table(FORMATS["csv"][0](Sheet("", list(headings.values()), [])), kind.columns())
    assert [table.mapping[name] for name in headings] == list(range(len(headings)))
    assert not table.questions


def _deliveries(world, mix, pour):
    for place, text in enumerate(AWKWARD):
        world.delivery(mix, ticket=text, vehicle=text, loaded_at=MOMENTS[place % 3], agitator=bool(place % 2))


def _washouts(world, mix, pour):
    for masses in ((200, 210, 220), (438, Decimal("461.125"), 455)):
        world.washout(world.truck, masses, remarks="Two\nlines")


def _cubes(world, mix, pour, draft=lab.draft_cubes, **where):
    cubes = [{"label": "A", "load_kn": "1012.5", "mass_g": 8000}, {"strength_mpa": "44.125"}]
    where = where or {"mix": mix, "by": world.cast.plant}
    days = {"cast_on": DAY, "tested_on": at(days=28).date()}
    test = draft(number="W 1", storage="dry", delivery=world.truck, cubes=cubes, **days, **where)
    lab.sign_cubes(test, by=where["by"], version=1)


def _site_cubes(world, mix, pour):
    _cubes(world, mix, pour, lab.draft_site_cubes, project=world.project, by=world.cast.site)


def _temperatures(world, mix, pour):
    for moment in MOMENTS:
        log_observation(pour=pour, at=moment, air_c=Decimal("-1.5"), measure="film", by=world.cast.site)


BUILDERS = {
    "deliveries": _deliveries,
    "washouts": _washouts,
    "cubes": _cubes,
    "site-cubes": _site_cubes,
    "beams": lambda world, mix, pour: world.series(mix, delivery=world.truck),
    "temperatures": _temperatures,
}


@pytest.mark.parametrize(("extension", "language"), [("csv", "de"), ("xlsx", "en")])
@pytest.mark.parametrize("name", BUILDERS)
def test_an_export_imports_again_unchanged(name, extension, language, world, imported):
    kind, mix, pour = KINDS[name], world.mix(), world.pour(world.wall())
    into = next(one for one in (world.plant, world.project, pour) if isinstance(one, kind.into))
    world.truck = world.delivery(mix)

    def stored():
        own = [one for one in kind.model.shown if one != "repeats"] + ["samples", "cubes", "beams"]
        return sorted(repr([getattr(row, one, None) for one in own]) for row in kind.model.unscoped.current())

    with transaction.atomic(), timezone.override(into.zone), translation.override(language):
        BUILDERS[name](world, mix, pour)
        before = stored()
        listing = tables.Listing(
            RequestFactory().get("/"), kind.model.unscoped.order_by("-created_at"), ["signer_name"]
        )
        content = FORMATS[extension][0](sheet_of(listing, "Export"))
        assert imported(name, content, into).report["new"] == 0
        transaction.set_rollback(True)
    assert imported(name, content, into).report["new"] > 0
    assert stored() == before


@pytest.mark.parametrize("language", ["de", "en"])
@pytest.mark.parametrize(("tab", "listing", "kind"), [("deliveries",) * 3, ("tests", "series", "beams")])
def test_a_pages_own_columns_do_not_disturb_the_import(tab, listing, kind, language, world, browser_of, imported):
    world.story()
    query, headers = {f"{listing}-export": "xlsx"}, {"Accept-Language": language}
    content = browser_of(world.cast.plant).get(f"/plants/{world.plant.pk}/{tab}/", query, headers=headers).content
    assert imported(kind, content).report["known"] == 1
