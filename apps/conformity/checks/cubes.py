"""Compressive strength: the plant's conformity and the site's acceptance, each by its own periods."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.conformity.checks.lab import misfiled_lines
from apps.conformity.checks.lines import Line, line, reasons_of
from apps.conformity.evidence import WallEvidence
from apps.core.display import local, show
from apps.engineering.calculator import Verdict
from apps.lab.cube_periods import CubePeriod
from apps.lab.strength import cube_cautions, judge_cubes
from apps.plant.models import Delivery


def compressive_strength(evidence: WallEvidence) -> Iterator[Line]:
    tests, lines = evidence.tests, []
    deliveries = (tested.load.delivery for tested in evidence.loads)
    pairs = {
        (tests.at_plant.of_delivery(one.lineage), tests.on_site.of_delivery(one.lineage)): one for one in deliveries
    }
    for (at_plant, on_site), delivery in pairs.items():
        if at_plant and on_site:
            lines += [*period_lines(at_plant), *period_lines(on_site), *_lacking(delivery, at_plant, on_site)]
    yield from dict.fromkeys(lines)
    yield from misfiled_lines(evidence, tests.misfiled_cubes)


def period_lines(period: CubePeriod) -> Iterator[Line]:
    """What was cast or tested. Too few samples are only a warning here: see `_lacking`."""
    about = _("Cubes on site") if period.on_site else _("Cubes at the plant")
    if result := period.result:
        verdict = None if result.verdict == Verdict.OPEN else result.verdict
        yield line(verdict, reasons_of(result, if_passed=("mean", "single")), *period.tests, about=about)
    for test in period.tests:
        yield from (line(None, local(warning), test, about=test) for warning in cube_cautions(test, period.mix))
        if (sampled := test.delivery) and sampled.lineage not in period.deliveries:  # type: ignore[attr-defined]
            text = _("The ticket that they were sampled from is withdrawn, or now names another mix. Correct the test.")
            yield line(Verdict.OPEN, text, test, about=test)
    for cast in period.waiting:
        if cast in period.overdue:
            text = _("These cubes were due on %(day)s, and have no signed test.") % {"day": show(cast.due_on)}
            yield line(Verdict.OPEN, text, cast, about=cast)
        else:
            yield line(None, _("These cubes are due on %(day)s.") % {"day": show(cast.due_on)}, cast, about=cast)
    for test in period.set_aside:
        if judge_cubes(test, period.mix).verdict == Verdict.FAIL:
            text = _("These cubes were too weak. They were corrected, withdrawn, or cast just outside this period.")
            yield line(None, text, test, about=test)
        elif all(test.lineage != counted.lineage for counted in period.tests):
            # Results that pass alone can fail with the others.
            text = _("These cubes do not count. They were corrected, withdrawn, or cast just outside this period.")
            yield line(None, text, test, about=test)


def _lacking(delivery: Delivery, at_plant: CubePeriod, on_site: CubePeriod) -> Iterator[Line]:
    """Either party's full result proves the strength. Of an outside plant, only the site's period is known."""
    if any(period.result and period.result.verdict != Verdict.OPEN for period in (at_plant, on_site)):
        return
    if (on_site if delivery.plant.outside else at_plant).is_closed:
        text = _("Its period for cubes is over, and has fewer than three results.")
        yield line(Verdict.OPEN, text, delivery, about=delivery)
    elif not any(period.samples_cast for period in (at_plant, on_site)):
        text = _("No cubes prove its compressive strength yet. The class is the one that the plant declares.")
        yield line(None, text, delivery, about=delivery)
