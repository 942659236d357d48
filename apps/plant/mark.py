"""The Ü mark: the letter, holding the producer, the rule that the product follows, and the certification body."""

from textwrap import wrap

from django.utils.html import format_html, format_html_join

from apps.plant.models import Certificate, Mix

_LINE_LETTERS, _LINE_HEIGHT = 22, 3.2


def mark_svg(mix: Mix, certificate: Certificate) -> str:
    basis = "Z-71.2-34" if mix.has_fibres else "DIN EN 206-1 / DIN 1045-2"
    parts = [mix.organisation.name, mix.plant.name, "", basis, "", certificate.certifier]
    lines = [line for part in parts for line in wrap(part, _LINE_LETTERS) or [""]]
    scale = min(1.0, 11 / len(lines))
    words = format_html_join(
        "", '<text y="{}">{}</text>', ((f"{place * _LINE_HEIGHT:.1f}", line) for place, line in enumerate(lines))
    )
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 45 60">'
        '<path d="M2.5 9V38a20 20 0 0 0 40 0V9M10 3h7m11 0h7" fill="none" stroke="#000" stroke-width="3"/>'
        '<g transform="translate(22.5 15) scale({})" font-family="DejaVu Sans" font-stretch="semi-condensed" '
        'font-size="2.5" text-anchor="middle">{}</g></svg>',
        f"{scale:.3f}",
        words,
    )
