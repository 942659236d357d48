from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone, translation

from apps.core.display import percentage, show
from apps.core.svg import Svg
from apps.core.templatetags.display import symbols


@pytest.mark.parametrize(
    ("value", "unit", "german", "english"),
    [
        (Decimal("2.500"), "m", "2,50 m", "2.50 m"),
        (Decimal("2.505"), "m", "2,505 m", "2.505 m"),
        (Decimal("30.0"), "kg/m³", "30 kg/m³", "30 kg/m³"),
        (datetime(2026, 6, 10, 22, 30, tzinfo=UTC), "", "11.06.2026 00:30", "2026-06-11 00:30"),
        (None, "m", "–", "–"),
    ],
)
def test_values_read_as_each_language_writes_them(value, unit, german, english):
    for language, expected in (("de", german), ("en", english)):
        with translation.override(language), timezone.override("Europe/Berlin"):
            assert show(value, unit).replace("\xa0", " ") == expected


def test_an_excess_never_looks_like_a_hundred_per_cent():
    assert percentage(1.0004).split() == ["100.04", "%"]


def test_subscripts_do_not_let_markup_through():
    assert symbols("<b>f_ck</b>") == "&lt;b&gt;f<sub>ck</sub>&lt;/b&gt;"


def test_a_drawing_escapes_its_words():
    svg = Svg(10, 10, '"><script>')
    svg.text((0, 0), "<script>")

    assert "<script>" not in svg.render()
