from typing import Any

from django.http import HttpResponse
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedViewSet, by_ids
from apps.core.api import ResultField, Words
from apps.engineering.beam_methods import DEFAULT_METHOD
from apps.engineering.calculator.results import in_one_language
from apps.engineering.z_71_2_34.washout import Sample
from apps.lab import documents, services
from apps.lab.analysis_api import ControlChartViewSet, CurveViewSet
from apps.lab.beams import beam_of
from apps.lab.cubes import Cube
from apps.lab.models import (
    BeamSeries,
    ConsistencyTest,
    CubeTest,
    SeriesCheck,
    SiteCubeTest,
    SiteSpecimens,
    Specimens,
    Washout,
)
from apps.lab.selectors import worked_out_of
from apps.ledger.record_api import DraftViewSet, RecordSerializer, RecordViewSet, VersionSerializer, WithFiles

_PDF: Any = {(200, "application/pdf"): OpenApiTypes.BINARY}
_OF_TEST = ["tested_on", "repeats", "remarks", "result"]
_OF_CUBES = ["number", "delivery", "specimens", "cast_on", "storage", "edge_mm", "cubes", "confirmed", "document"]
_OF_CASTING = ["number", "count", "delivery", "cast_on", "due_on", "remarks"]


@extend_schema_field(Sample)  # type: ignore[arg-type]
class SampleField(serializers.DictField):
    pass


@extend_schema_field(beam_of(DEFAULT_METHOD))
class BeamField(serializers.DictField):
    pass


@extend_schema_field(Cube)  # type: ignore[arg-type]
class CubeField(serializers.DictField):
    pass


class WithReport(ScopedViewSet):
    @extend_schema(responses=_PDF)
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The test report as PDF/A."""
        return documents.report_download(self.get_object(), self.user)


class WithLabels(ScopedViewSet):
    @extend_schema(responses=_PDF)
    @action(detail=True)
    def labels(self, request: Request, pk: Any) -> HttpResponse:
        """A label with a QR code for each specimen."""
        return documents.labels_download(self.get_object(), request)


class WashoutSerializer(RecordSerializer):
    samples = serializers.ListField(child=SampleField())
    result = ResultField()

    class Meta:
        model = Washout
        fields = ["delivery", "samples", *_OF_TEST]


class WashoutViewSet(WithReport, DraftViewSet):
    """Wash-out tests."""

    serializer_class = WashoutSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.draft_washout)
    signing = staticmethod(services.sign_washout)


class ConsistencyTestSerializer(RecordSerializer):
    result = ResultField()

    class Meta:
        model = ConsistencyTest
        fields = ["delivery", "look", "flow_mm", "temperature_c", *_OF_TEST]


class ConsistencyTestViewSet(WithReport, RecordViewSet):
    """The plant's consistency tests. They are signed at once."""

    serializer_class = ConsistencyTestSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.record_consistency)


class BeamSeriesSerializer(RecordSerializer):
    beams = serializers.ListField(child=BeamField(), help_text="By another method, typed values bear its names.")
    evaluations = serializers.SerializerMethodField()
    result = ResultField()

    class Meta:
        model = BeamSeries
        fields = [
            "mix", "number", "method", "machine", "specimens", "cast_on", "delivery", "beams", "required", "document",
            "covers_from", "covers_to", "evaluations", *_OF_TEST,
        ]  # fmt: skip

    def get_evaluations(self, series: BeamSeries) -> list[dict[str, Any]]:
        """For each beam: its values, how its file was read, and the outline of its curve."""
        return in_one_language(series.evaluations, get_language())


class FirstCrackSerializer(VersionSerializer):
    number = serializers.IntegerField(min_value=1, help_text="The beam's, counted from 1.")
    first_crack_mm = serializers.DecimalField(10, 6, allow_null=True, help_text="Null puts it back where it is found.")
    first_crack_reason = Words(max_length=500, allow_blank=True, default="")


class BeamSeriesViewSet(WithFiles, WithReport, DraftViewSet):
    """Beam series. `result` is against the mix and walls at signing; /series-verdicts/ is against those of today."""

    serializer_class = BeamSeriesSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.draft_series)
    signing = staticmethod(services.sign_series)

    @extend_schema(request=FirstCrackSerializer)
    @action(methods=["post"], detail=True, url_path="first-crack")
    def first_crack(self, request: Request, pk: Any) -> Response:
        """Move the first crack on one beam of a draft."""
        return self.answer(
            services.move_first_crack(self.get_object(), by=self.user, **self.sent(FirstCrackSerializer))
        )


class SeriesCheckSerializer(RecordSerializer):
    class Meta:
        model = SeriesCheck
        fields = ["series", "outcome", "remarks"]


class SeriesCheckViewSet(RecordViewSet):
    """A second person's check of a signed series."""

    serializer_class = SeriesCheckSerializer
    filterset_class = by_ids(series="series__lineage")
    save = staticmethod(services.check_series)
    withdrawal = staticmethod(services.withdraw_check)


class CubesSerializer(RecordSerializer):
    cubes = serializers.ListField(child=CubeField())
    confirmed = serializers.BooleanField(write_only=True, required=False, help_text="Accept values that look unusual.")
    result = ResultField()


class CubeTestSerializer(CubesSerializer):
    class Meta:
        model = CubeTest
        fields = ["mix", *_OF_CUBES, *_OF_TEST]


class CubeTestViewSet(WithFiles, WithReport, DraftViewSet):
    """Compressive strength at the plant. `result` is of this test alone; /verdicts/ judges whole periods."""

    serializer_class = CubeTestSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.draft_cubes)
    signing = staticmethod(services.sign_cubes)


class SiteCubeTestSerializer(CubesSerializer):
    class Meta:
        model = SiteCubeTest
        fields = ["project", *_OF_CUBES, *_OF_TEST]


class SiteCubeTestViewSet(WithFiles, WithReport, DraftViewSet):
    """Compressive strength of the contractor's own samples."""

    serializer_class = SiteCubeTestSerializer
    filterset_class = by_ids(project="project", delivery="delivery__lineage")
    save = staticmethod(services.draft_site_cubes)
    signing = staticmethod(services.sign_cubes)


class SpecimensSerializer(RecordSerializer):
    class Meta:
        model = Specimens
        fields = ["mix", "shape", *_OF_CASTING]


class SpecimensViewSet(WithLabels, RecordViewSet):
    """Beams and cubes that the plant cast."""

    serializer_class = SpecimensSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.cast_specimens)

    def worked_out(self, record: Specimens) -> list[str]:
        return worked_out_of(record)


class SiteSpecimensSerializer(RecordSerializer):
    class Meta:
        model = SiteSpecimens
        fields = ["project", *_OF_CASTING]


class SiteSpecimensViewSet(WithLabels, RecordViewSet):
    """Cubes that the contractor cast."""

    serializer_class = SiteSpecimensSerializer
    filterset_class = by_ids(project="project")
    save = staticmethod(services.cast_on_site)

    def worked_out(self, record: SiteSpecimens) -> list[str]:
        return worked_out_of(record)


ROUTES = {
    "washouts": WashoutViewSet,
    "consistency-tests": ConsistencyTestViewSet,
    "beam-series": BeamSeriesViewSet,
    "series-checks": SeriesCheckViewSet,
    "cube-tests": CubeTestViewSet,
    "site-cube-tests": SiteCubeTestViewSet,
    "specimens": SpecimensViewSet,
    "site-specimens": SiteSpecimensViewSet,
    "curves": CurveViewSet,
    "control-charts": ControlChartViewSet,
}
