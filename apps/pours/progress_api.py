"""What the API says of a pour's release, and of what followed the pour."""

from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from rest_framework import serializers

from apps.core.api import Strict
from apps.pours import releases
from apps.pours.balance import record_of, record_warning, volumes_of
from apps.pours.checklists import checklist_of
from apps.pours.hardening import hardening_of
from apps.pours.log import logs_of
from apps.pours.models import Pour


def _sentences(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


class ReadinessSerializer(Strict):
    state = serializers.ChoiceField(["none", "outdated", "valid"])
    release = serializers.UUIDField(allow_null=True)
    outdated = _sentences("Why the release no longer holds.")
    poured_without = serializers.BooleanField()
    objections = _sentences("What must be put right before a release. Only for the contractor.")
    approval_warnings = _sentences("What `approval_acknowledged` acknowledges.")
    pressure_warnings = _sentences("What `pressure_acknowledged` acknowledges.")
    lower_rise_m_per_h = serializers.DecimalField(9, 2, allow_null=True, help_text="For `rise_limit_m_per_h`.")
    checklist = serializers.DictField(child=serializers.CharField())


def readiness(pour: Pour, *, own: bool) -> Any:
    standing = releases.standing_today(logs_of([pour])[0])
    found = {
        "state": standing.state,
        "release": standing.release and standing.release.pk,
        "outdated": standing.outdated,
        "poured_without": standing.poured_without,
        "objections": releases.objections_to(pour) if own and not pour.withdrawn else [],
        "approval_warnings": releases.approval_warnings(pour, timezone.now()),
        "pressure_warnings": releases.pressure_warnings(pour),
        "lower_rise_m_per_h": releases.lower_rise(pour) or None,
        "checklist": checklist_of(pour, pour.walls.all()),
    }
    return ReadinessSerializer(found).data


class AfterwardsSerializer(Strict):
    planned_m3 = serializers.DecimalField(12, 2)
    poured_m3 = serializers.DecimalField(12, 2)
    rejected_m3 = serializers.DecimalField(12, 2)
    difference_m3 = serializers.DecimalField(12, 2)
    placed_at = serializers.DateTimeField(allow_null=True)
    stripped_at = serializers.DateTimeField(allow_null=True)
    curing = serializers.DictField(allow_null=True, help_text="The result of the calculator `curing`.")
    early_strength = serializers.DictField(allow_null=True, help_text="The result of `early-strength`.")
    record = serializers.UUIDField(allow_null=True)
    warnings = _sentences("On volumes, stripping and the pour record.")


def afterwards(pour: Pour) -> Any:
    log, record = logs_of([pour])[0], record_of(pour)
    hardening, volumes = hardening_of([log])[pour.lineage], volumes_of(log, record)
    results = {"curing": hardening.curing_result, "early_strength": hardening.strength_result}
    warnings = [*(volumes.warnings if hardening.placed_at else []), record and record_warning(record, log)]
    found = {
        **{name: getattr(volumes, name) for name in ("planned_m3", "poured_m3", "rejected_m3", "difference_m3")},
        **{name: result and result.published(get_language()) for name, result in results.items()},
        "placed_at": hardening.placed_at,
        "stripped_at": hardening.stripped_at,
        "record": record and record.pk,
        "warnings": list(filter(None, [*warnings, hardening.stripping_warning])),
    }
    return AfterwardsSerializer(found).data
