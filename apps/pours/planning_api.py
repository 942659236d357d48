"""The API of everything before and after the placing itself."""

from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request

from apps.accounts.scoped_api import by_ids
from apps.core.api import ResultField
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.pours import afterwards, call_offs, documents, registers, releases
from apps.pours.checklists import ITEMS
from apps.pours.models import CallOff, Curing, Formwork, Observation, Release, Training
from apps.pours.temperature_log_api import TemperatureLogViewSet

gives_pdf = extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})


class RegisterSerializer(RecordSerializer):
    """`organisation` may be left out where you have only one."""

    def get_extra_kwargs(self) -> dict[str, Any]:
        return {**super().get_extra_kwargs(), "organisation": {"required": False}}


class FormworkSerializer(RegisterSerializer):
    inputs = serializers.DictField(
        help_text="The calculator's inputs that describe the formwork, with `height_m` and `consistency` (and "
        "optionally `setting_time_h` and `colder_by_k`) of a typical pour."
    )
    result = ResultField()

    class Meta:
        model = Formwork
        fields = [*Formwork.shown, "inputs", "result"]


class FormworkViewSet(WithFiles, RecordViewSet):
    """The formwork catalogue. `result` is that of `fresh-pressure`, `eps-formwork` or `single-sided-formwork`."""

    serializer_class = FormworkSerializer
    save = staticmethod(registers.record_formwork)

    @gives_pdf
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The report with its drawing, as PDF/A."""
        entry = self.get_object()
        with timezone.override(entry.zone):
            return documents.formwork_download(entry)


class TrainingSerializer(RegisterSerializer):
    class Meta:
        model = Training
        fields = Training.shown


class TrainingViewSet(WithFiles, RecordViewSet):
    """Training records. A release finds its supervisor's by `person`."""

    serializer_class = TrainingSerializer
    save = staticmethod(registers.record_training)


class CallOffSerializer(RecordSerializer):
    class Meta:
        model = CallOff
        fields = ["pour", *CallOff.shown, "trucks"]
        read_only_fields = ["project", "mix", "consistency", "first_load_at", "volume_m3", "trucks"]


class CallOffViewSet(RecordViewSet):
    """The trucks of a pour's schedule, as the plant sees them. A change of plan corrects or withdraws it."""

    serializer_class = CallOffSerializer
    filterset_class = by_ids(pour="pour__lineage", plant="plant", project="project")
    save = staticmethod(call_offs.send_call_off)


class ReleaseSerializer(RecordSerializer):
    checklist = serializers.ListField(
        child=serializers.ChoiceField(list(ITEMS)),
        max_length=len(ITEMS),
        help_text="The items confirmed. /pours/{id}/readiness/ names those that a pour needs.",
    )

    class Meta:
        model = Release
        fields = ["pour", *Release.shown, "checklist", "approval_acknowledged", "pressure_acknowledged"]
        read_only_fields = ["trainings", "calculations", "mix", "acknowledged"]
        extra_kwargs = {"released_at": {"required": False}}


class ReleaseViewSet(RecordViewSet):
    """Releases. A refusal names every reason. A second release of a pour supersedes the first."""

    serializer_class = ReleaseSerializer
    filterset_class = by_ids(pour="pour__lineage")
    prefetch = ("trainings", "calculations")
    save = staticmethod(releases.release_pour)


class CuringSerializer(RecordSerializer):
    class Meta:
        model = Curing
        fields = ["pour", *Curing.shown]


class CuringViewSet(RecordViewSet):
    """Curing plans. /pours/{id}/afterwards/ gives the curing time and the early strength."""

    serializer_class = CuringSerializer
    filterset_class = by_ids(pour="pour__lineage")
    save = staticmethod(afterwards.plan_curing)


class ObservationSerializer(RecordSerializer):
    confirmed = serializers.BooleanField(write_only=True, required=False, help_text="For an unusual temperature.")

    class Meta:
        model = Observation
        fields = ["pour", *Observation.shown, "confirmed"]
        extra_kwargs = {"at": {"required": False}}


class ObservationViewSet(RecordViewSet):
    """The log of temperatures, weather, curing and stripping. `at` defaults to now."""

    serializer_class = ObservationSerializer
    filterset_class = by_ids(pour="pour__lineage")
    save = staticmethod(afterwards.log_observation)


ROUTES = {
    "formwork": FormworkViewSet,
    "trainings": TrainingViewSet,
    "call-offs": CallOffViewSet,
    "releases": ReleaseViewSet,
    "curing-plans": CuringViewSet,
    "observations": ObservationViewSet,
    "temperature-logs": TemperatureLogViewSet,
}
