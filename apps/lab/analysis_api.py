"""What the API works out without storing it: a single curve, and a mix's control charts."""

from dataclasses import asdict
from typing import Any
from uuid import UUID

from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import user_of
from apps.core.api import Strict
from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.calculator.results import in_one_language
from apps.intake.curves import DEFLECTION_UNITS, LOAD_UNITS
from apps.lab.control import MixChart, charts_of
from apps.lab.curve_reading import read_upload
from apps.lab.selectors import sees_production
from apps.plant.models import Mix


class CurveSerializer(Strict):
    file = serializers.FileField()
    method = serializers.ChoiceField(list(METHODS), default=DEFAULT_METHOD)
    machine = serializers.CharField(max_length=60, required=False)
    load_columns = serializers.ListField(child=serializers.CharField(), required=False)
    load_unit = serializers.ChoiceField(LOAD_UNITS, required=False)
    deflection_columns = serializers.ListField(child=serializers.CharField(), required=False)
    deflection_unit = serializers.ChoiceField(DEFLECTION_UNITS, required=False)
    width_mm = serializers.FloatField(required=False)
    height_mm = serializers.FloatField(required=False)
    span_mm = serializers.FloatField(required=False)
    first_crack_mm = serializers.FloatField(required=False)


class CurveViewSet(viewsets.ViewSet):
    parser_classes = [parsers.MultiPartParser]

    @extend_schema(request=CurveSerializer, responses=OpenApiTypes.OBJECT)
    def create(self, request: Request) -> Response:
        """Read and evaluate one curve. The file is not kept; columns and units are remembered for a named `machine`."""
        sent = CurveSerializer(data=request.data)
        sent.is_valid(raise_exception=True)
        return Response(in_one_language(read_upload(by=user_of(request), **sent.validated_data).found, get_language()))


class ControlChartViewSet(viewsets.ViewSet):
    lookup_value_converter = "uuid"

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def retrieve(self, request: Request, pk: UUID) -> Response:
        """A mix's control charts, by quantity. The id is the mix's. Empty for all but the plant and its auditors."""
        user = user_of(request)
        mix = Mix.find(user, pk)
        charts = charts_of(mix.last_signed()) if sees_production(user, mix) else []
        return Response(in_one_language({chart.quantity: _published(chart) for chart in charts}, get_language()))


def _published(chart: MixChart) -> dict[str, Any]:
    tests = [{"id": point.test.pk, "day": point.day} for point in chart.points]
    return {"unit": chart.unit, "tests": tests, **asdict(chart.chart), "warnings": list(map(asdict, chart.warnings))}
