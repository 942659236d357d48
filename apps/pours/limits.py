"""The rulebook's limits for the rise, for a plan's row."""

from collections.abc import Iterable, Mapping
from typing import Any

from apps.engineering.calculator import Result
from apps.pours.models import Pour
from apps.rulebooks.ordinary import formwork
from apps.rulebooks.ordinary.formwork import Limits as Limits


def formwork_result(pour: Pour, consistency: str) -> Result:
    plan: Any = pour
    return formwork.formwork_result(plan, _entry(pour), consistency)


def limits_of(pour: Pour, consistencies: Iterable[str] = ()) -> Limits:
    plan: Any = pour
    return formwork.limits_of(plan, _entry(pour), consistencies)


def _entry(pour: Pour) -> Mapping[str, object] | None:
    return pour.catalogue_entry.inputs if pour.catalogue_entry else None
