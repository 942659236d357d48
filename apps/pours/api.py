from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import get_language
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import by_ids
from apps.core.api import ResultField, Strict
from apps.ledger.record_api import RecordSerializer, RecordViewSet
from apps.pours import documents, planning_api, progress_api, services
from apps.pours.guidance import guidance_for
from apps.pours.log import logs_of
from apps.pours.models import Pour, Reading, Receipt
from apps.pours.notes import NoteViewSet
from apps.pours.planning import plan_warnings, volume_follows_walls


class PourSerializer(RecordSerializer):
    result = ResultField()
    schedule = ResultField()

    class Meta:
        model = Pour
        fields = ["project", *Pour.shown, "section", "volume_typed", "height_m", "result", "schedule"]
        read_only_fields = ["volume_typed", "height_m"]


class WallGuidanceSerializer(Strict):
    wall = serializers.UUIDField()
    action = serializers.ChoiceField(["start", "pour", "wait", "done", "stop"])
    level_m = serializers.DecimalField(9, 3, allow_null=True, help_text="Permitted now or, when waiting, at `at`.")
    at = serializers.DateTimeField(allow_null=True)
    wait_min = serializers.IntegerField(allow_null=True)
    max_rise_m_per_h = serializers.DecimalField(9, 2)
    free_height_m = serializers.DecimalField(12, 6)
    rise_log = serializers.DictField(allow_null=True, help_text="The result of the calculator `rise-log`.")


class GuidanceSerializer(Strict):
    warnings = serializers.ListField(child=serializers.CharField())
    walls = WallGuidanceSerializer(many=True)


class PourViewSet(RecordViewSet):
    """Pour plans. `result` is that of the formwork's calculator, and a plan that fails it is refused."""

    serializer_class = PourSerializer
    filterset_class = by_ids(project="project", wall="walls")
    prefetch = ("walls",)
    save = staticmethod(services.plan_pour)
    withdrawal = staticmethod(services.withdraw_pour)

    def worked_out(self, record: Pour) -> list[str]:
        return ["volume_m3"] if volume_follows_walls(record) else []

    @extend_schema(responses=GuidanceSerializer)
    @action(detail=True)
    def guidance(self, request: Request, pk: Any) -> Response:
        """For each wall: how high to pour now or how long to wait, and its rise log so far."""
        pour, now = self.get_object().last_signed(), timezone.now()
        walls = [
            {
                "wall": log.wall.pk,
                **vars(guidance_for(log, now)),
                **vars(log.limits),
                "rise_log": log.result and log.result.published(get_language()),
            }
            for log in logs_of([pour])[0].walls.values()
            if not pour.withdrawn
        ]
        return Response(GuidanceSerializer({"warnings": plan_warnings(pour), "walls": walls}).data)

    @extend_schema(responses=progress_api.ReadinessSerializer)
    @action(detail=True)
    def readiness(self, request: Request, pk: Any) -> Response:
        """Whether the pour is released, and what a release needs."""
        pour = self.get_object().last_signed()
        return Response(progress_api.readiness(pour, own=pour.organisation_id in self.user.scope.organisations))

    @extend_schema(responses=progress_api.AfterwardsSerializer)
    @action(detail=True)
    def afterwards(self, request: Request, pk: Any) -> Response:
        """Poured against planned volume, the curing time, and the estimated early strength."""
        return Response(progress_api.afterwards(self.get_object().last_signed()))

    @planning_api.gives_pdf
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The plan with its schedule and the formwork's report, as PDF/A."""
        pour = self.get_object()
        with timezone.override(pour.zone):
            return documents.plan_download(pour)


class ReadingSerializer(RecordSerializer):
    confirmed = serializers.BooleanField(
        write_only=True, required=False, help_text="Needed for a level that fell, or is above the wall."
    )

    class Meta:
        model = Reading
        fields = ["pour", *Reading.shown, "confirmed"]
        extra_kwargs = {"at": {"required": False}, "walls": {"required": False}}


class ReadingViewSet(RecordViewSet):
    """Level readings. `walls` defaults to all of the pour's, and `at` to now."""

    serializer_class = ReadingSerializer
    filterset_class = by_ids(pour="pour__lineage", wall="walls")
    prefetch = ("walls",)
    save = staticmethod(services.log_level)


class ReceiptSerializer(RecordSerializer):
    confirmed = serializers.BooleanField(
        write_only=True, required=False, help_text="Needed for a ticket that is withdrawn, or loaded after the arrival."
    )

    class Meta:
        model = Receipt
        fields = ["pour", *Receipt.shown, "confirmed"]


class ReceiptViewSet(RecordViewSet):
    """Deliveries as the site accepted or rejected them, tied to walls.

    For a truck with a paper ticket, see `/pour-screens/{id}/entries/`.
    """

    serializer_class = ReceiptSerializer
    filterset_class = by_ids(pour="pour__lineage", wall="walls", delivery="delivery__lineage")
    prefetch = ("walls",)
    save = staticmethod(services.receive_delivery)


ROUTES = {
    **planning_api.ROUTES,
    "pours": PourViewSet,
    "readings": ReadingViewSet,
    "receipts": ReceiptViewSet,
    "site-notes": NoteViewSet,
}
