from datetime import timedelta
from importlib import import_module

import pytest

from apps.intake.tables.dates import stated_zone
from apps.moved import MOVED


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_moved_module_keeps_its_old_path(old, new):
    assert import_module(old) is import_module(new)


@pytest.mark.parametrize(("heading", "hours"), [("Time (UTC)", 0), ("Date Time, GMT+01:00", 1), ("Zeit MEZ", None)])
def test_the_offset_that_a_heading_states(heading, hours):
    zone = stated_zone(heading)
    assert (zone and zone.utcoffset(None)) == (None if hours is None else timedelta(hours=hours))
