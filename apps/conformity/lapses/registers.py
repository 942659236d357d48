"""Production without the papers that it needs, and what those papers show to have failed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse, in_both
from apps.conformity.lapses.production import Production
from apps.conformity.lapses.results import by_lineage
from apps.core.display import local
from apps.engineering.calculator import Result, Verdict
from apps.engineering.text import join
from apps.plant.dosing import judge_fibres
from apps.plant.duties import uncalibrated
from apps.plant.models import Batch, Delivery, Mix
from apps.plant.standing import Duty, Lack
from apps.rulebooks.lines import reasons_of


def failed_dosing(production: Production) -> Iterator[Lapse]:
    """Each version is held to the ticket that its signer saw, and the current one to today's as well."""
    batches = Batch.unscoped.filter(delivery__lineage__in=production.tickets.values("lineage"))
    for versions in by_lineage(batches.select_related("delivery__mix")):
        last = versions[-1]
        if (delivery := production.deliveries.get(last.delivery.lineage)) is None:
            continue
        mix = production.mix_of(delivery)
        cases = [(batch, batch.delivery, batch.delivery.mix) for batch in versions if not batch.withdrawn]
        if not last.withdrawn and (delivery, mix) != cases[-1][1:]:
            cases.append((last, delivery, mix))
        if failed := [case for case in cases if judge_fibres(*case).verdict == Verdict.FAIL]:
            reason, records = in_both(_dosing_reason, *failed[-1]), tuple(dict.fromkeys(case[0] for case in failed))
            keys = (delivery.lineage,)
            yield Lapse(Kind.FAILED_DOSING, last.lineage, delivery.day, str(delivery), reason, records, mix, keys)


def dosing_of(batch: Batch, mix: Mix) -> Result:
    return judge_fibres(batch, batch.delivery.last_signed(), mix)


def _dosing_reason(batch: Batch, delivery: Delivery, mix: Mix) -> str:
    return local(reasons_of(judge_fibres(batch, delivery, mix)))


def unfit_mixes(production: Production) -> Iterator[Lapse]:
    """Delivered although its initial test failed or was refused, or with fibres that Tabelle 1 does not admit."""
    groups = defaultdict(list)
    for delivery, lack in _lacks(production):
        if lack.failed and lack.duty != Duty.DOSING:
            groups[f"{delivery.mix.lineage}:{lack.records[0].lineage}"].append((delivery, lack))
    for of, found in groups.items():
        yield _lapse(Kind.UNFIT_MIX, of, found, production)


def register_lapses(production: Production) -> Iterator[Lapse]:
    """One for each duty, mix and calendar month, so that its key does not depend on the days asked for."""
    months = production.within_its_months().part_of or production
    groups = defaultdict(list)
    for delivery, lack in _lacks(months):
        if not lack.failed:
            mix = months.mix_of(delivery)
            about = lack.records[0] if lack.duty == Duty.CALIBRATION and lack.records else mix
            groups[_kind(lack, mix), f"{lack.duty}:{about.lineage}:{delivery.day:%Y-%m}"].append((delivery, lack))
    for (kind, of), found in groups.items():
        if days := [delivery.day for delivery, _lack in found if production.first <= delivery.day <= production.last]:
            yield replace(_lapse(kind, of, found, months), day=days[0])
    yield from _laboratory_equipment(production, {of for _kind, of in groups})


def _laboratory_equipment(production: Production, known: set[str]) -> Iterator[Lapse]:
    """Equipment that makes no concrete, on the days on which there was concrete to test."""
    for day in sorted({delivery.day for delivery in production.deliveries.values() if not delivery.withdrawn}):
        for lack in uncalibrated(production.plant, day, production.registers):
            if (of := f"{lack.duty}:{lack.records[0].lineage}:{day:%Y-%m}") not in known:
                known.add(of)
                yield Lapse(Kind.EXPIRED_CALIBRATION, of, day, str(lack.records[0]), lack.reason, lack.records)


def _lacks(production: Production) -> Iterator[tuple[Delivery, Lack]]:
    return ((production.deliveries[key], lack) for key, own in production.standings.items() for lack in own.lacks)


def _kind(lack: Lack, mix: Mix) -> Kind:
    if lack.duty in (Duty.INITIAL_TEST, Duty.CONFIRMATION):
        return Kind.UNCONFIRMED_CHANGE if mix.replaces else Kind.MISSING_INITIAL_TEST
    return {
        Duty.RECIPE: Kind.UNCONFIRMED_CHANGE,
        Duty.CERTIFICATE: Kind.NO_CERTIFICATE,
        Duty.CALIBRATION: Kind.EXPIRED_CALIBRATION,
    }.get(lack.duty, Kind.INCOMPLETE_RECORDS)


def _lapse(kind: Kind, of: str, found: list[tuple[Delivery, Lack]], production: Production) -> Lapse:
    first, lack = found[0]
    mix = production.mix_of(first)

    alike = (
        one for delivery, one in found if delivery == first and (one.duty, one.records) == (lack.duty, lack.records)
    )
    reason = join(one.reason for one in alike)
    about: Any = lack.records[0] if lack.duty == Duty.CALIBRATION and lack.records else mix
    keys = tuple(dict.fromkeys(delivery.lineage for delivery, _lack in found))
    return Lapse(kind, of, first.day, str(about), reason, lack.records or (mix,), mix, keys)
