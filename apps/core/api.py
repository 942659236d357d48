"""What every API resource shares: strict serializers, and the jobs a caller started."""

from typing import Any

from django.db import models
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import exceptions, mixins, serializers, viewsets

from apps.core.api_fields import Day, Instant, Words
from apps.core.errors import reject
from apps.core.models import Job
from apps.engineering.calculator import Result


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
