"""What every API resource shares: strict serializers, and the jobs a caller started."""

from datetime import date, datetime
from typing import Any

from django.db import models
from django.utils.dateparse import parse_datetime
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, mixins, serializers, viewsets

from apps.core.errors import reject
from apps.core.fields import require_plausible, require_plausible_day
from apps.core.models import Job
from apps.engineering.calculator import Result


class Instant(serializers.DateTimeField):
    """A time must state its offset: a guessed zone could turn a pour's verdict."""

    def to_internal_value(self, value: Any) -> datetime:
        moment = super().to_internal_value(value)
        if (parse_datetime(str(value)) or moment).tzinfo is None:
            raise exceptions.ValidationError(_("Give the offset too, such as 2026-06-10T08:00:00+02:00."))
        return require_plausible(moment)


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        return require_plausible_day(super().to_internal_value(value))


class Words(serializers.CharField):
    """Refuses a number, which DRF would rewrite: 1.10 as "1.1", and NaN as "nan"."""

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            self.fail("invalid")
        return super().to_internal_value(data)


@extend_schema_field(OpenApiTypes.OBJECT)
class ResultField(serializers.ReadOnlyField):
    """A stored calculation, in the shape that `betonbuch calc --json` prints."""

    def to_representation(self, value: dict[str, Any]) -> dict[str, Any]:
        return Result.from_stored(value).published(get_language())


class Strict(serializers.Serializer[Any]):
    """Refuses a field that it does not know, where DRF would drop it in silence."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := [name for name in data if name not in self.fields]):
            raise exceptions.ValidationError({name: [_("Unknown field.")] for name in unknown})
        return super().to_internal_value(data)


class ModelSerializer(Strict, serializers.ModelSerializer[Any]):
    serializer_field_mapping = {
        **serializers.ModelSerializer.serializer_field_mapping,
        models.CharField: Words,
        models.TextField: Words,
        models.DateField: Day,
        models.DateTimeField: Instant,
    }

    def get_validators(self) -> list[Any]:
        """Uniqueness is the services' to check, under their locks."""
        return []


def drop_unchanged(row: models.Model, sent: dict[str, Any], *names: str) -> None:
    """Take fields that cannot be changed out of a request. It may repeat them as they are."""
    for name in names:
        if sent.pop(name, getattr(row, name)) != getattr(row, name):
            reject(name, _("This cannot be changed."))


class JobSerializer(ModelSerializer):
    class Meta:
        model = Job
        fields = ["id", "task", "status", "done", "total", "created_at", "finished_at", "result"]


class JobViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet[Job]):
    """A job that you started."""

    queryset = Job.unscoped.none()
    serializer_class = JobSerializer
    lookup_value_converter = "uuid"

    def get_queryset(self) -> models.QuerySet[Job]:
        return Job.unscoped.filter(requested_by=self.request.user.pk)


ROUTES = {"jobs": JobViewSet}
