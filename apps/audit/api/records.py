"""What auditors sign, the answers to it, and the access log."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, by_ids
from apps.audit import services
from apps.audit.api.jobs import PREFER, accepted, prefers_a_job
from apps.audit.findings import State, thread_of
from apps.audit.models import Access, AuditAnswer, AuditClosing, AuditFinding, AuditReport, AuditSeries, Visit
from apps.audit.reports import report_download
from apps.audit.waiting import report_or_job
from apps.conformity.api import EvidenceSerializer
from apps.core.api import JobSerializer, ResultField, Strict
from apps.core.models import Job
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles


class VisitSerializer(RecordSerializer):
    class Meta:
        model = Visit
        fields = ["workplace", *Visit.shown]


class VisitViewSet(RecordViewSet):
    """Surveillance visits. An auditor with a mandate for the plant or project signs them."""

    serializer_class = VisitSerializer
    filterset_class = by_ids(workplace="workplace")
    save = staticmethod(services.record_visit)


class AuditFindingSerializer(RecordSerializer):
    class Meta:
        model = AuditFinding
        fields = AuditFinding.shown


class ThreadSerializer(Strict):
    state = serializers.CharField(help_text=", ".join(State.values))
    words = EvidenceSerializer(many=True)


class AuditFindingViewSet(RecordViewSet):
    """What auditors object to, with a deadline."""

    serializer_class = AuditFindingSerializer
    filterset_class = by_ids(visit="visit__lineage", workplace="visit__workplace")
    save = staticmethod(services.raise_finding)

    @extend_schema(responses=ThreadSerializer)
    @action(detail=True)
    def standing(self, request: Request, pk: Any) -> Response:
        """Its state, with the answers and decisions so far."""
        return Response(ThreadSerializer(thread_of(self.get_object())).data)


class AuditAnswerSerializer(RecordSerializer):
    class Meta:
        model = AuditAnswer
        fields = [*AuditAnswer.shown, "document"]


class AuditAnswerViewSet(WithFiles, RecordViewSet):
    """The audited party's answers to auditors' findings."""

    serializer_class = AuditAnswerSerializer
    filterset_class = by_ids(finding="finding__lineage")
    save = staticmethod(services.answer_finding)
    withdrawal = staticmethod(services.withdraw_answer)


class AuditClosingSerializer(RecordSerializer):
    class Meta:
        model = AuditClosing
        fields = AuditClosing.shown


class AuditClosingViewSet(RecordViewSet):
    """Auditors' decisions that close a finding or send it back."""

    serializer_class = AuditClosingSerializer
    filterset_class = by_ids(finding="finding__lineage")
    save = staticmethod(services.decide_finding)


class AuditSeriesSerializer(RecordSerializer):
    strengths_mpa = serializers.ListField(child=serializers.DecimalField(None, None), help_text="Each beam's f_eq,II.")
    result = ResultField()

    class Meta:
        model = AuditSeries
        fields = [*AuditSeries.shown, "strengths_mpa", "result"]


class AuditSeriesViewSet(RecordViewSet):
    """Beam series that a surveillance body cast from a delivery and tested itself."""

    serializer_class = AuditSeriesSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.record_series)


class AuditReportSerializer(RecordSerializer):
    statement = serializers.DictField(read_only=True)

    class Meta:
        model = AuditReport
        fields = [*AuditReport.shown, "statement"]


_AS_A_JOB = extend_schema(parameters=[PREFER], responses={201: AuditReportSerializer, 202: JobSerializer})


@extend_schema_view(create=_AS_A_JOB, correct=_AS_A_JOB)
class AuditReportViewSet(RecordViewSet):
    """Reports of visits. Each holds the audit as it stood when it was signed."""

    serializer_class = AuditReportSerializer
    filterset_class = by_ids(visit="visit__lineage", workplace="visit__workplace")

    def save(self, **details: Any) -> Any:
        return (report_or_job if prefers_a_job(self.request) else services.sign_report)(**details)

    def answer(self, row: Any, *, created: bool = False) -> Response:
        return accepted(row) if isinstance(row, Job) else super().answer(row, created=created)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def pdf(self, request: Request, pk: Any) -> HttpResponse:
        """The report as PDF/A."""
        return report_download(self.get_object())


class AccessSerializer(ScopedSerializer):
    auditor = serializers.CharField(source="user.name")

    class Meta:
        model = Access
        fields = ["id", "mandate", "auditor", "at", "action", "subject", "path"]


class AccessViewSet(ScopedViewSet):
    """What auditors opened and exported under your organisation's mandates."""

    serializer_class = AccessSerializer
    filterset_class = by_ids(mandate="mandate", workplace="mandate__workplace")

    def get_queryset(self) -> Any:
        return super().get_queryset().select_related("user")


ROUTES = {
    "visits": VisitViewSet,
    "audit-findings": AuditFindingViewSet,
    "audit-answers": AuditAnswerViewSet,
    "audit-closings": AuditClosingViewSet,
    "audit-series": AuditSeriesViewSet,
    "audit-reports": AuditReportViewSet,
    "accesses": AccessViewSet,
}
