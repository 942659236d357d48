"""The filters that every API list gets from the fields it shows: a range for each time, equality for short texts."""

from functools import cache
from typing import Any

from django.db import models
from rest_framework import exceptions, filters, serializers

from apps.core.api_fields import Day, Instant, Words

# By parameter: the lookup, and the field that reads its value.
Filters = dict[str, tuple[str, serializers.Field[Any, Any, Any, Any]]]
_FORMATS = {Instant: "date-time", Day: "date"}


def field_filters(view: Any) -> Filters:
    return _filters_of(view.serializer_class) if view.action == "list" and view.serializer_class else {}


@cache
def _filters_of(serializer_class: Any) -> Filters:
    if not issubclass(serializer_class, serializers.ModelSerializer):
        return {}
    shown = {name for name, field in serializer_class().fields.items() if field.source == name and not field.write_only}
    found: Filters = {}
    for field in serializer_class.Meta.model._meta.fields:
        if (name := field.name) not in shown:
            continue
        if isinstance(field, models.DateField):
            reader = Instant() if isinstance(field, models.DateTimeField) else Day()
            found |= {f"{name}_from": (f"{name}__gte", reader), f"{name}_before": (f"{name}__lt", reader)}
        elif isinstance(field, models.CharField) and name != "time_zone":
            found[name] = (name, serializers.ChoiceField(list(field.flatchoices)) if field.choices else Words())
        elif name == "lineage":
            found[name] = (name, serializers.UUIDField())
    return found


class FieldFilters(filters.BaseFilterBackend):
    def filter_queryset(self, request: Any, queryset: Any, view: Any) -> Any:
        for name, (lookup, reader) in self._own(view).items():
            for written in request.query_params.getlist(name):
                try:
                    queryset = queryset.filter(**{lookup: reader.run_validation(written)})
                except exceptions.ValidationError as error:
                    raise exceptions.ValidationError({name: error.detail}) from error
        return queryset

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        return [
            {"name": name, "in": "query", "required": False, "schema": _schema(reader)}
            for name, (_lookup, reader) in self._own(view).items()
        ]

    def _own(self, view: Any) -> Filters:
        declared = getattr(getattr(view, "filterset_class", None), "base_filters", ())
        return {name: found for name, found in field_filters(view).items() if name not in declared}


def _schema(reader: Any) -> dict[str, Any]:
    if isinstance(reader, serializers.ChoiceField):
        return {"type": "string", "enum": list(reader.choices)}
    if isinstance(reader, Words):
        return {"type": "string", "minLength": 1}
    return {"type": "string", "format": _FORMATS.get(type(reader), "uuid")}
