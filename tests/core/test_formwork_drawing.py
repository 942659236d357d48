"""The figures of filled formwork carry the calculation's own numbers."""

import re

import pytest

from apps.core.section_drawing import drawings_of
from apps.core.svg import RED
from apps.engineering.catalogue import calculator


def drawn(kind, **changes):
    return [drawing.svg for drawing in drawings_of(calculator(kind).run({**calculator(kind).example, **changes}))]


def words(svg):
    return re.sub(r"<[^>]*>", "", svg).replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize(
    ("kind", "changes", "labels"),
    [
        ("fresh-pressure", {}, ["σh = 46.00", "hs = 1.84 m", "σzul = 60.00"]),
        ("fresh-pressure", {"rise_m_per_h": None}, ["σh = 60.00", "hs = 2.40 m"]),
        ("eps-formwork", {}, ["σh = 26.29", "hs = 1.20 m", "H = 2.75 m"]),
    ],
)
def test_pressure_figure(kind, changes, labels):
    (figure,) = drawn(kind, **changes)
    assert [label for label in labels if label not in words(figure)] == []


def test_frame_shows_its_forces():
    frame = drawn("single-sided-formwork")[1]
    assert re.findall(r"(R|Z|D1|D2) = ([\d.]+)", words(frame)) == [
        ("R", "74.5"),
        ("Z", "105.3"),
        ("D2", "40.9"),
        ("D1", "33.6"),
    ]
    assert RED not in frame


def test_support_that_lifts_is_red():
    assert RED in drawn("single-sided-formwork", anchor_angle_deg=20)[1]
