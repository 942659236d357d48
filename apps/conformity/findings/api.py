from typing import Any

import django_filters
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.models import Workplace
from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, by_ids
from apps.conformity.api import EvidenceSerializer
from apps.conformity.findings import services
from apps.conformity.findings.affected import customers_of, deliveries_of, walls_of
from apps.conformity.findings.repeats import passing_repeats
from apps.conformity.lapses.survey import overseen_by
from apps.conformity.models import Closing, Finding, Measure, Notice
from apps.core.api import Day, Strict, Words
from apps.core.errors import reject
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles


class FindingSerializer(ScopedSerializer):
    is_closed = serializers.BooleanField()
    reason = serializers.CharField(source="text")
    clause = serializers.CharField()

    class Meta:
        model = Finding
        fields = [
            "id", "organisation", "workplace", "key", "kind", "clause", "day", "subject", "reason", "mix", "round",
            "is_closed", "created_at",
        ]  # fmt: skip


class TakeUpSerializer(Strict):
    workplace = serializers.UUIDField()
    key = Words(max_length=200)
    day = Day()


class AffectedSerializer(Strict):
    deliveries = serializers.ListField(child=serializers.UUIDField())
    walls = serializers.ListField(child=serializers.UUIDField())


class AffectedCustomerSerializer(Strict):
    project = serializers.UUIDField(source="project.pk")
    name = serializers.CharField(source="project.buyer")
    volume_m3 = serializers.DecimalField(12, 2)
    acknowledged = serializers.BooleanField()


class ReachSerializer(AffectedSerializer):
    evidence = EvidenceSerializer(many=True)
    customers = AffectedCustomerSerializer(many=True)
    passing_repeats = EvidenceSerializer(many=True)


def _affected(about: Finding | Notice, user: Any) -> dict[str, Any]:
    return {
        "deliveries": deliveries_of(about).values_list("pk", flat=True),
        "walls": walls_of(about, user).values_list("pk", flat=True),
    }


class FindingFilters(by_ids(workplace="workplace", mix="mix__lineage")):  # type: ignore[misc]
    is_closed = django_filters.BooleanFilter()


class FindingViewSet(ScopedViewSet):
    """Failures open their findings themselves. Answer one with /measures/, then /closings/."""

    serializer_class = FindingSerializer
    filterset_class = FindingFilters

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.with_state()

    @extend_schema(request=TakeUpSerializer)
    def create(self, request: Request) -> Response:
        """Take up any other lapse, by the `key` and `day` that /lapses/ gives."""
        sent = self.sent(TakeUpSerializer)
        workplace = Workplace.unscoped.filter(overseen_by(self.user), pk=sent.pop("workplace")).first()
        if workplace is None:
            reject("workplace", _("Not found."))
        finding = services.take_up(workplace=workplace, by=self.user, **sent)
        return self.answer(self.get_queryset().get(pk=finding.pk), created=True)

    @extend_schema(responses=ReachSerializer)
    @action(detail=True)
    def affected(self, request: Request, pk: Any) -> Response:
        """Its evidence, whom it affects, and the tests that could stand as its repeat."""
        finding = self.get_object()
        more = {"customers": customers_of(finding), "passing_repeats": passing_repeats(finding)}
        return Response(ReachSerializer({**_affected(finding, self.user), "evidence": finding.records(), **more}).data)


class MeasureSerializer(RecordSerializer):
    class Meta:
        model = Measure
        fields = ["finding", "action", "taken_on", "description", "document"]


class MeasureViewSet(WithFiles, RecordViewSet):
    """What was done about a finding. Signed at once."""

    serializer_class = MeasureSerializer
    filterset_class = by_ids(finding="finding")
    save = staticmethod(services.record_measure)


class ClosingSerializer(RecordSerializer):
    class Meta:
        model = Closing
        fields = ["finding", "repeat", "no_repeat_because", "conclusion"]


class ClosingViewSet(RecordViewSet):
    """Closes a finding that has a measure. A failed result also needs `repeat` or `no_repeat_because`."""

    serializer_class = ClosingSerializer
    filterset_class = by_ids(finding="finding")
    save = staticmethod(services.close_finding)


class NoticeSerializer(ScopedSerializer):
    kind = serializers.CharField(source="finding.kind")
    plant = serializers.UUIDField(source="plant_id")

    class Meta:
        model = Notice
        fields = ["id", "organisation", "project", "plant", "kind", "created_at", "acknowledged_at"]


class NoticeViewSet(ScopedViewSet):
    """A plant's failed results that affect your deliveries and, for a plant, its customers' failed cubes."""

    serializer_class = NoticeSerializer
    filterset_class = by_ids(project="project")
    prefetch = ("finding__mix",)

    @extend_schema(responses=AffectedSerializer)
    @action(detail=True)
    def affected(self, request: Request, pk: Any) -> Response:
        return Response(AffectedSerializer(_affected(self.get_object(), self.user)).data)

    @extend_schema(request=None)
    @action(methods=["post"], detail=True)
    def acknowledge(self, request: Request, pk: Any) -> Response:
        return self.answer(services.acknowledge(notice=self.get_object(), by=self.user))


ROUTES = {"findings": FindingViewSet, "measures": MeasureViewSet, "closings": ClosingViewSet, "notices": NoticeViewSet}
