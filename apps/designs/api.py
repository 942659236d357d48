from collections.abc import Collection
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, WorkplaceSerializer, WorkplaceViewSet, by_ids
from apps.core.api import ResultField, drop_unchanged
from apps.core.spreadsheets import XLSX
from apps.designs import documents, services
from apps.designs.models import EXTERNAL, REQUIREMENT_FIELDS, Approval, Calculation, Project, Review, Wall
from apps.designs.systems import USES
from apps.ledger.record_api import DraftViewSet, RecordSerializer, RecordViewSet, WithFiles


class ProjectSerializer(WorkplaceSerializer):
    class Meta(WorkplaceSerializer.Meta):
        model = Project


class ProjectViewSet(WorkplaceViewSet):
    """Your projects, those that your plants supply, and those that you audit."""

    serializer_class = ProjectSerializer


class WallSerializer(ScopedSerializer):
    class Meta:
        model = Wall
        fields = ["id", "project", "name", "system", "height_m", "length_m", "thickness_m", "openings_m2", "version"]


class WallViewSet(ScopedViewSet):
    """Walls. Each one's verdict is at /verdicts/ under the same id."""

    serializer_class = WallSerializer
    filterset_class = by_ids(project="project")

    def create(self, request: Request) -> Response:
        details = {name: value for name, value in self.sent().items() if name != "version"}
        return self.answer(services.add_wall(by=self.user, **details), created=True)

    def update(self, request: Request, pk: Any) -> Response:
        """Send the `version` that you read."""
        wall, details = self.get_object(), {"version": 0, **self.sent()}
        drop_unchanged(wall, details, "project")
        return self.answer(services.change_wall(wall=wall, by=self.user, **details))


class CalculationSerializer(RecordSerializer):
    kind = serializers.ChoiceField(list(USES))
    inputs = serializers.DictField(required=False, allow_null=True, help_text="As /calculators/{kind}/ takes them.")
    result = ResultField()

    class Meta:
        model = Calculation
        fields = ["project", "title", "kind", "walls", "inputs", "result", "document", "author", *REQUIREMENT_FIELDS]


class CalculationViewSet(WithFiles, DraftViewSet):
    """Calculations. The kind "external" takes a `document` and the requirement's fields instead of `inputs`."""

    serializer_class = CalculationSerializer
    filterset_class = by_ids(project="project", wall="walls")
    prefetch = ("walls",)
    save = staticmethod(services.draft_calculation)
    signing = staticmethod(services.sign_calculation)

    def derived_fields(self, record: Any) -> Collection[str]:
        sent: Any = self.request.data
        return () if EXTERNAL in (record.kind, sent["kind"]) else REQUIREMENT_FIELDS

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The report as PDF/A."""
        calculation = self.get_object()
        with timezone.override(calculation.zone):
            return documents.report_download(calculation)

    @extend_schema(responses={(200, XLSX): OpenApiTypes.BINARY})
    @action(detail=True)
    def quantities(self, request: Request, pk: Any) -> HttpResponse:
        """Concrete by part and the bar schedule, as XLSX."""
        return documents.quantities_download(self.get_object())


class ReviewSerializer(RecordSerializer):
    class Meta:
        model = Review
        fields = ["calculation", "outcome", "remarks"]


class ReviewViewSet(RecordViewSet):
    """Second-person checks. Each is of one version of a calculation."""

    serializer_class = ReviewSerializer
    filterset_class = by_ids(calculation="calculation")
    save = staticmethod(services.review_calculation)
    withdrawal = staticmethod(services.withdraw_review)


class ApprovalSerializer(RecordSerializer):
    class Meta:
        model = Approval
        fields = ["family", "number", "valid_from", "valid_until", "document", "remarks"]

    def get_extra_kwargs(self) -> dict[str, Any]:
        return {**super().get_extra_kwargs(), "organisation": {"required": False}}


class ApprovalViewSet(WithFiles, RecordViewSet):
    """The extensions and successors of approvals that a contractor works under."""

    serializer_class = ApprovalSerializer
    save = staticmethod(services.record_approval)


ROUTES = {
    "projects": ProjectViewSet,
    "walls": WallViewSet,
    "calculations": CalculationViewSet,
    "reviews": ReviewViewSet,
    "approvals": ApprovalViewSet,
}
