"""A stored beam, evaluated with its first crack somewhere else."""

from decimal import Decimal

from django.utils.translation import gettext as _

from apps.core.errors import problems_under, reject
from apps.core.svg import Point
from apps.lab.beams import beam_of, curve_of, evaluate_file
from apps.lab.models import BeamSeries, TestedBeam
from apps.ledger.files import content_of

# A close-up reaches this far to either side of the crack that was found, or else of the highest load.
CLOSE_UP_MM = 0.25


def has_movable_crack(series: BeamSeries, number: int) -> bool:
    return series.rules.movable_crack and 1 <= number <= len(series.beams) and bool(series.beams[number - 1]["file"])


def with_first_crack(series: BeamSeries, number: int, at_mm: Decimal | None, reason: str = "") -> TestedBeam:
    """The series' beam of this number, counted from 1. Without a deflection, its crack is where it is found."""
    if not has_movable_crack(series, number):
        reject("", _("This beam has no curve with a first crack to move."))
    entered = series.beams[number - 1] | {"first_crack_mm": at_mm, "first_crack_reason": reason}
    file = series.files.get(pk=entered["file"])
    with problems_under():
        beam = beam_of(series.method).parse(entered)
        found = evaluate_file(beam, file.name, content_of(file), series.method)
    return TestedBeam(number, beam.model_dump(mode="json"), found)


def close_up(series: BeamSeries, found: TestedBeam) -> list[Point]:
    """The readings around the crack. A stored outline is too coarse to choose a point on."""
    from apps.engineering.z_71_2_34.beam_trace import Trace, finite, trace

    beam = beam_of(series.method).parse(found.entered)
    curve = curve_of(beam, content_of(series.files.get(pk=beam.file)), series.method)
    whole, _warnings = trace(*finite(curve.deflection_mm, curve.load_kn))
    if len(whole.mm) < 2:
        return []
    centre = found.values.get("first_crack_deflection_mm", whole.mm[whole.kn.argmax()])
    near = abs(whole.mm - centre) <= CLOSE_UP_MM
    outline = Trace(whole.mm[near], whole.kn[near]).outline([], points=600) if near.sum() > 1 else []
    return [(round(mm, 4), max(kn, 0)) for mm, kn in outline]
