"""Planning a pour, correcting the plan, and withdrawing it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import User
from apps.core.display import local, show
from apps.core.errors import problems_under, reject
from apps.designs.models import Project, System, Wall
from apps.designs.services import require_walls_of
from apps.engineering.calculator import Verdict
from apps.engineering.errors import InputError
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.call_offs import follow_plan, suppliers_of
from apps.pours.limits import formwork_result
from apps.pours.models import FormworkKind, Pour, Reading, Receipt
from apps.pours.planning import plan_objections, volume_to_order_m3
from apps.pours.scheduling import schedule_result


@transaction.atomic
def plan_pour(
    *, project: Project, walls: Sequence[Wall], by: User, revision: Revision | None = None, **details: Any
) -> Pour:
    pour = ledger.prepare(Pour, project, by=by, revision=revision, **details)
    require_walls_of(project, walls)
    other = Pour.unscoped.current().filter(walls__in=walls).exclude(lineage=pour.lineage).first()
    if other:
        reject("walls", _("One of these walls is already in the pour %(pour)s.") % {"pour": other})
    logged = _logged_walls(pour)
    if logged - {wall.pk for wall in walls}:
        reject("walls", _("A wall with readings or deliveries cannot be taken out of its pour."))
    # Once concrete is in, a correction says what happened: it is saved, and the walls are judged on it.
    before = revision.of if revision and logged else None
    _take_from_catalogue(pour, before)
    _check_formwork(pour, walls)
    _check_placing(pour)
    _check_mix(pour, before)
    pour.height_m = max(wall.height_m for wall in walls)
    taken_off = volume_to_order_m3(pour, walls)
    pour.volume_m3, pour.volume_typed = pour.volume_m3 or taken_off, pour.volume_m3 is not None
    with problems_under():
        result = formwork_result(pour, pour.consistency)
    pour.result = result.stored()
    if not logged:
        _require_feasible(pour, walls)
    pour.schedule = _schedule(pour, walls, required=not logged)
    pour = ledger.seal(pour, by=by, walls=walls)
    if not logged:
        follow_plan(pour, by=by)
    return pour


def _take_from_catalogue(pour: Pour, before: Pour | None) -> None:
    entry = pour.catalogue_entry
    if entry is None:
        return
    if entry.organisation_id != pour.organisation_id:
        reject("catalogue_entry", _("This formwork is in another organisation's catalogue."))
    if not (before and before.catalogue_entry == entry):
        pour.catalogue_entry = entry = ledger.require_current("catalogue_entry", entry)
    pour.formwork = entry.kind
    listed, typed = entry.inputs.get("permitted_pressure_kn_per_m2"), pour.permitted_pressure_kn_per_m2
    if listed is not None and typed is not None and typed > Decimal(str(listed)):
        reject(
            "permitted_pressure_kn_per_m2",
            _("The catalogue permits %(most)s.") % {"most": show(Decimal(str(listed)), "kN/m²")},
        )


def _check_formwork(pour: Pour, walls: Sequence[Wall]) -> None:
    in_blocks, is_system = pour.formwork == FormworkKind.EPS, pour.formwork == FormworkKind.SYSTEM
    if not in_blocks and any(wall.system == System.ICF for wall in walls):
        reject("formwork", _("A wall of EPS blocks is its own formwork. Choose EPS formwork blocks."))
    if pour.formwork == FormworkKind.SINGLE_SIDED and pour.catalogue_entry is None:
        reject("catalogue_entry", _("Single-sided formwork is calculated in the catalogue. Choose it from there."))
    if not is_system and pour.permitted_pressure_kn_per_m2 is not None:
        reject("permitted_pressure_kn_per_m2", _("This is only for system formwork."))
    if is_system and pour.permitted_pressure_kn_per_m2 is None and pour.catalogue_entry is None:
        reject("permitted_pressure_kn_per_m2", _("System formwork needs its permitted pressure."))
    if not in_blocks and pour.levelling_course:
        reject("levelling_course", _("This is only for EPS formwork blocks."))


def _check_placing(pour: Pour) -> None:
    for name in ("skip_volume_l", "crane_cycle_min"):
        if pour.placing == Pour.Placing.PUMP and getattr(pour, name) is not None:
            reject(name, _("This is only for a crane."))


def _check_mix(pour: Pour, before: Pour | None) -> None:
    if pour.mix is None or (before and before.mix == pour.mix):
        return
    if pour.mix.plant not in suppliers_of(pour.project):
        reject("mix", _("This plant does not supply the project."))
    pour.mix = ledger.require_current("mix", pour.mix)
    if pour.mix.consistency != pour.consistency:
        reject("consistency", _("The mix is %(class)s.") % {"class": pour.mix.consistency})


def _require_feasible(pour: Pour, walls: Sequence[Wall]) -> None:
    if pour.report.verdict != Verdict.PASS:
        unmet = (check for check in pour.report.checks if check.verdict != Verdict.PASS)
        reject("", [f"{local(check.label)}: {local(check.reason)}" for check in unmet])
    if objections := plan_objections(pour, walls):
        reject("consistency", objections)
    permitted = Decimal(str(pour.report.values["max_rise_m_per_h"]))
    if pour.rise_limit_m_per_h and pour.rise_limit_m_per_h > permitted:
        reject("rise_limit_m_per_h", _("The formwork permits %(most)s.") % {"most": show(permitted, "m/h")})


def _schedule(pour: Pour, walls: Sequence[Wall], *, required: bool) -> dict[str, Any] | None:
    with problems_under():
        try:
            return schedule_result(pour, walls).stored()
        except InputError:
            if required:
                raise
            return None


def _logged_walls(pour: Pour) -> set[Any]:
    entries = (model.unscoped.current().filter(pour__lineage=pour.lineage) for model in (Reading, Receipt))
    return {wall for rows in entries for wall in rows.values_list("walls", flat=True) if wall}


@transaction.atomic
def withdraw_pour(pour: Pour, *, reason: str, by: User) -> Pour:
    require_writer(by, pour)
    lock(pour.organisation)
    if _logged_walls(pour):
        reject("", _("This pour has readings or deliveries. Correct it instead."))
    withdrawn = ledger.withdraw(pour, reason=reason, by=by)
    follow_plan(withdrawn, by=by)
    return withdrawn
