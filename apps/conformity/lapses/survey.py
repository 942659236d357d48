"""Every lapse of a plant or a project between two days. Unscoped: see `overseen_by`."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User, Workplace
from apps.conformity.lapses import cubes, drift, omissions, registers, results
from apps.conformity.lapses.lapse import Lapse, worded
from apps.conformity.lapses.production import Production, moments
from apps.conformity.lapses.site import Judging, site_lapses, stored_judgements
from apps.designs.models import Project
from apps.plant.models import Delivery, Plant

# The audit app adds the surveillance body's own series at start-up.
RESULT_RULES: list[Callable[[Production], Iterable[Lapse]]] = [
    results.failed_washouts,
    results.failed_series,
    results.failed_consistency,
    registers.failed_dosing,
    registers.unfit_mixes,
    cubes.failed_cubes,
]
DUTY_RULES = (
    omissions.missing_washouts,
    omissions.missing_series,
    cubes.missing_cubes,
    registers.register_lapses,
    drift.drifts,
)


def overseen_by(user: User) -> Q:
    """The workplaces whose lapses a user may read. A supplier or customer reads none of the other's."""
    return Q(organisation__in=user.scope.organisations) | Q(pk__in=user.scope.audited)


def specific(workplace: Workplace) -> Plant | Project:
    return Plant.unscoped.filter(pk=workplace.pk).first() or Project.unscoped.get(pk=workplace.pk)


def lapses_of(workplace: Plant | Project, first: date, last: date, judging: Judging = stored_judgements) -> list[Lapse]:
    """Newest first."""
    if isinstance(workplace, Plant):
        return lapses_of_plant(Production(workplace, first, last))
    lapses = [lapse for lapse in site_lapses(workplace, first, last, judging) if first <= lapse.day <= last]
    return _newest_first([*lapses, *_of_suppliers(workplace, first, last)])


def lapses_of_plant(production: Production) -> list[Lapse]:
    return _newest_first(one for one in _of_production(production) if production.first <= one.day <= production.last)


def _newest_first(lapses: Iterable[Lapse]) -> list[Lapse]:
    return sorted(lapses, key=lambda lapse: (lapse.day, lapse.key), reverse=True)


def failed_results(production: Production) -> list[Lapse]:
    """Those that bear on the production's deliveries, whichever day they are dated."""
    return [lapse for rule in RESULT_RULES for lapse in rule(production)]


def _of_production(production: Production) -> Iterable[Lapse]:
    production = production.within_its_months()
    return [*failed_results(production), *(lapse for rule in DUTY_RULES for lapse in rule(production))]


def _of_suppliers(project: Project, first: date, last: date) -> Iterator[Lapse]:
    """The plants' lapses that touch the project's concrete, told without a word of any other customer's."""
    tickets = Delivery.unscoped.current().filter(project=project, loaded_at__range=moments(project, first, last))
    by_plant: dict[Plant, list[Delivery]] = defaultdict(list)
    for delivery in tickets.select_related("plant", "mix").order_by("loaded_at"):
        by_plant[delivery.plant].append(delivery)
    for plant, own in by_plant.items():
        for lapse in _of_production(Production(plant, own[0].day, own[-1].day, {one.mix.lineage for one in own})):
            affected = set(lapse.deliveries)
            hit = [delivery for delivery in own if delivery.lineage in affected]
            if hit:
                yield replace(
                    lapse,
                    day=hit[0].day,
                    subject=f"{plant} · {hit[0].mix}",
                    reason=worded(_("It affects these deliveries: %(tickets)s."), tickets=hit),
                    records=tuple(hit),
                    of_supplier=True,
                    deliveries=tuple(delivery.lineage for delivery in hit),
                )
