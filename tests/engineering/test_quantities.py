import pytest

from apps.engineering.calculator import Inputs, Sheet
from apps.engineering.quantities import Bar, Part, count_along, frustum_m3, lapped, write_quantities
from apps.engineering.text import as_text


def written(volumes, bars=()):
    sheet = Sheet(Inputs())
    write_quantities(sheet, [Part(name, as_text(name), volume) for name, volume in volumes.items()], bars)
    return {step.name: step.value for step in sheet.steps}, {table.name: table.rows for table in sheet.tables}


def test_printed_quantities_of_the_settling_basin():
    """Macke/Battermann 2001, tables 5, 7 and 11."""
    volumes = {"hoppers": 22.7, "slab": 63.8, "walls": 84.9, "inlet": 8.0, "outlet": 6.5}
    schedule = [(6, 244, 7.7), (8, 64, 12), (8, 64, 10.46), (6, 244, 9.1), (8, 64, 12), (8, 64, 10.22)]

    values, tables = written(volumes, [Bar("slab", as_text("bar"), *position) for position in schedule])

    assert values["concrete_volume_m3"] == pytest.approx(185.9)
    assert values["steel_mass_kg"] == pytest.approx(2038, abs=1)
    assert values["steel_kg_per_m3"] == pytest.approx(2038 / 185.9, abs=0.01)
    assert [row[4] for row in tables["quantities"][:-1]] == pytest.approx([0, 31.9, 0, 0, 0], abs=0.06)
    masses = [417.09, 303.36, 264.43, 492.93, 303.36, 258.36, 2038]
    assert [row[7] for row in tables["bar-schedule"]] == pytest.approx(masses, rel=0.002)
    assert [name for name in values if name.startswith("volume_")] == [f"volume_{name}_m3" for name in volumes]


def test_wall_without_bars_has_no_steel():
    values, tables = written({"wall": 4.0})

    assert (values["steel_mass_kg"], values["steel_kg_per_m3"]) == (0, 0)
    assert len(tables["bar-schedule"]) == 1


@pytest.mark.parametrize(("height", "base", "top", "printed"), [(2.5, 4.6, 20.6, 29.1), (2.0, 0.36, 3.4, 3.2)])
def test_printed_frustums(height, base, top, printed):
    assert frustum_m3(height_m=height, base_m2=base, top_m2=top) == pytest.approx(printed, abs=0.05)


def test_whole_spacings_are_not_rounded_up():
    assert count_along(length_m=2.1, spacing_m=0.3) == 7  # 7.000000000000001 as floats
    assert count_along(length_m=2.11, spacing_m=0.3) == 8


@pytest.mark.parametrize(
    ("run", "lap", "pieces", "length"), [(0.3, 0.5, 1, 0.3), (12, 0.5, 1, 12), (23.5, 0.5, 2, 12), (24, 0.6, 3, 8.4)]
)
def test_long_runs_are_lapped_from_stock_bars(run, lap, pieces, length):
    assert lapped(run_m=run, lap_m=lap) == (pieces, pytest.approx(length))
