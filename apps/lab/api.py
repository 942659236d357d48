from typing import Any

from django.utils.translation import get_language
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from apps.accounts.scoped_api import by_ids
from apps.core.api import ResultField
from apps.engineering.calculator.results import in_one_language
from apps.engineering.z_71_2_34.washout import Sample
from apps.lab import services
from apps.lab.beams import Beam
from apps.lab.models import BeamSeries, Washout
from apps.ledger.record_api import DraftViewSet, RecordSerializer, WithFiles


@extend_schema_field(Sample)  # type: ignore[arg-type]
class SampleField(serializers.DictField):
    pass


@extend_schema_field(Beam)  # type: ignore[arg-type]
class BeamField(serializers.DictField):
    pass


class WashoutSerializer(RecordSerializer):
    samples = serializers.ListField(child=SampleField())
    result = ResultField()

    class Meta:
        model = Washout
        fields = ["delivery", "tested_on", "samples", "remarks", "result"]


class WashoutViewSet(DraftViewSet):
    """Wash-out tests."""

    serializer_class = WashoutSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.draft_washout)
    signing = staticmethod(services.sign_washout)


class BeamSeriesSerializer(RecordSerializer):
    beams = serializers.ListField(child=BeamField())
    evaluations = serializers.SerializerMethodField()
    result = ResultField()

    class Meta:
        model = BeamSeries
        fields = ["mix", "number", "cast_on", "tested_on", "delivery", "beams", "remarks", "evaluations", "result"]

    def get_evaluations(self, series: BeamSeries) -> list[dict[str, Any]]:
        """For each beam: its values, how its file was read, and the outline of its curve."""
        return in_one_language(series.evaluations, get_language())


class BeamSeriesViewSet(WithFiles, DraftViewSet):
    """Beam series. `result` judges the series against its mix; /series-verdicts/ also judges it against its walls."""

    serializer_class = BeamSeriesSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.draft_series)
    signing = staticmethod(services.sign_series)


ROUTES = {"washouts": WashoutViewSet, "beam-series": BeamSeriesViewSet}
