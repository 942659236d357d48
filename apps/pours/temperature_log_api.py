"""Temperature logs in the API."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import VisibleRelation, by_ids
from apps.core.api import Strict
from apps.core.api_fields import Instant, Words
from apps.core.errors import reject
from apps.engineering.hardening.probes import moments_of, probe_of, series_of
from apps.ledger.canonical import plain
from apps.ledger.models import StoredFile
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.ledger.services import Revision
from apps.pours.models import Pour, TemperatureLog
from apps.pours.temperature_logs import correct_log, record_log


class ProbeSerializer(serializers.Serializer[Any]):
    name = Words(max_length=200)
    measures = serializers.ChoiceField(TemperatureLog.Measures.choices)


class ProbeReadingsSerializer(Strict, ProbeSerializer):
    at = serializers.ListField(child=Instant(), min_length=1)
    celsius = serializers.ListField(child=serializers.DecimalField(7, 3), help_text="One for each time of `at`.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, str]:
        seconds = [int(moment.timestamp()) for moment in attrs["at"]]
        if len(seconds) != len(attrs["celsius"]):
            reject("celsius", _("Give one temperature for each time."))
        if seconds != sorted(set(seconds)):
            reject("at", _("Each time must be later than the one before."))
        return probe_of(attrs["name"], attrs["measures"], seconds, map(plain, attrs["celsius"]))


class NewLogSerializer(Strict):
    pour = VisibleRelation(queryset=Pour.unscoped.all())
    file = VisibleRelation(queryset=StoredFile.unscoped.all(), help_text="The logger's own file.")
    probes = ProbeReadingsSerializer(many=True)
    note = Words(max_length=2000, required=False, allow_blank=True)
    confirmed = serializers.BooleanField(required=False, help_text="For an unusual temperature.")


class LogReadingsSerializer(serializers.Serializer[Any]):
    probes = ProbeReadingsSerializer(many=True)


class TemperatureLogSerializer(RecordSerializer):
    probes = serializers.SerializerMethodField()

    class Meta:
        model = TemperatureLog
        fields = ["pour", "file", *TemperatureLog.shown, "probes"]

    @extend_schema_field(ProbeSerializer(many=True))
    def get_probes(self, log: TemperatureLog) -> Any:
        return ProbeSerializer(log.probes, many=True).data


class LogCorrectionSerializer(Strict):
    reason = Words(max_length=2000)
    measures = serializers.ListField(
        child=serializers.ChoiceField(TemperatureLog.Measures.choices), help_text="For each probe, in their order."
    )
    note = Words(max_length=2000, required=False, allow_blank=True, help_text="Left out, it stays as it is.")
    confirmed = serializers.BooleanField(required=False, help_text="For an unusual temperature.")


class TemperatureLogViewSet(WithFiles, RecordViewSet):
    """Loggers' files, each signed as one record. An import of the kind `temperatures` reads them."""

    serializer_class = TemperatureLogSerializer
    filterset_class = by_ids(pour="pour__lineage")

    @extend_schema(request=NewLogSerializer)
    def create(self, request: Request) -> Response:
        """For readings that you took from the file yourself."""
        return self.answer(record_log(by=self.user, **self.sent(NewLogSerializer)), created=True)

    @extend_schema(request=LogCorrectionSerializer)
    @action(methods=["post"], detail=True)
    def correct(self, request: Request, pk: Any) -> Response:
        """Say anew what each probe measures. The readings stay as they are."""
        log = self.get_object()
        values = {"note": log.note, **self.sent(LogCorrectionSerializer)}
        revision = Revision(log, values.pop("reason"))
        return self.answer(correct_log(pour=log.pour, by=self.user, revision=revision, **values), created=True)

    @extend_schema(responses=LogReadingsSerializer)
    @action(detail=True)
    def readings(self, request: Request, pk: Any) -> Response:
        """Every reading of each probe."""
        probes = []
        for probe in self.get_object().probes:
            seconds, _celsius = series_of(probe)
            at = [f"{moment:%Y-%m-%dT%H:%M:%SZ}" for moment in moments_of(seconds)]
            probes.append({**ProbeSerializer(probe).data, "at": at, "celsius": probe["celsius"].split()})
        return Response({"probes": probes})
