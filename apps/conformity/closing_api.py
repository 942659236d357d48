"""The API of pour records, diaries and declarations."""

from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import user_of
from apps.accounts.scoped_api import by_ids
from apps.conformity import pour_documents
from apps.conformity.declarations import declare_conformity, declared_walls
from apps.core.api import Day, Strict
from apps.core.spreadsheets import XLSX
from apps.designs.models import Project
from apps.engineering.calculator import Verdict
from apps.ledger.documents import standing_of
from apps.ledger.record_api import RecordSerializer, RecordViewSet
from apps.pours.afterwards import close_pour
from apps.pours.models import Declaration, PourRecord
from apps.pours.planning_api import gives_pdf


class PourRecordSerializer(RecordSerializer):
    class Meta:
        model = PourRecord
        fields = ["pour", *PourRecord.shown, "readings", "receipts"]
        read_only_fields = ["started_at", "ended_at", "poured_m3", "readings", "receipts"]


class PourRecordViewSet(RecordViewSet):
    """Pour records: the signature that closes a pour's log."""

    serializer_class = PourRecordSerializer
    filterset_class = by_ids(pour="pour__lineage")
    prefetch = ("readings", "receipts")
    save = staticmethod(close_pour)

    @gives_pdf
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The record with its log, as PDF/A."""
        record = self.get_object()
        with timezone.override(record.zone):
            return pour_documents.record_download(record, self.user)


class DeclarationSerializer(RecordSerializer):
    class Meta:
        model = Declaration
        fields = ["project", *Declaration.shown, "statement"]
        read_only_fields = ["statement"]


class DeclaredWallSerializer(Strict):
    wall = serializers.UUIDField(source="report.wall.pk")
    verdict = serializers.ChoiceField([one.value for one in Verdict], source="report.verdict.value")
    lapse = serializers.CharField(help_text="Why the declaration no longer holds for this wall, or empty.")
    change = serializers.CharField(help_text="Says if it still passes, but on other records or under another name.")
    has_deviation = serializers.BooleanField(help_text="It was declared as accepted with a deviation.")
    only_rules_changed = serializers.BooleanField(help_text="It is open only because today's rules ask for more.")


class DeclarationStandingSerializer(Strict):
    holds = serializers.BooleanField()
    walls = DeclaredWallSerializer(many=True)


class DeclarationViewSet(RecordViewSet):
    """Declarations of walls that pass, or are accepted with a deviation. Ask `standing` before relying on one."""

    serializer_class = DeclarationSerializer
    filterset_class = by_ids(project="project", wall="walls")
    prefetch = ("walls",)
    save = staticmethod(declare_conformity)

    @extend_schema(responses=DeclarationStandingSerializer)
    @action(detail=True)
    def standing(self, request: Request, pk: Any) -> Response:
        """Whether it is current, and each of its walls still stands as it was declared."""
        declaration = self.get_object()
        walls = next(declared_walls([declaration]))
        holds = not standing_of(declaration) and not any(wall.lapse for wall in walls)
        return Response(DeclarationStandingSerializer({"holds": holds, "walls": walls}).data)

    @gives_pdf
    @action(detail=True)
    def report(self, request: Request, pk: Any) -> HttpResponse:
        """The declaration as PDF/A."""
        declaration = self.get_object()
        with timezone.override(declaration.zone):
            return pour_documents.declaration_download(declaration)


class DiaryQuerySerializer(Strict):
    first = Day(required=False)
    last = Day(required=False)
    kind = serializers.ChoiceField(["pdf", "xlsx"], default="pdf")


class DiaryViewSet(viewsets.ViewSet):
    """A project's concreting diary, under the project's id."""

    lookup_value_converter = "uuid"

    @extend_schema(
        parameters=[DiaryQuerySerializer, OpenApiParameter("id", OpenApiTypes.UUID, "path")],
        responses={(200, "application/pdf"): OpenApiTypes.BINARY, (200, XLSX): OpenApiTypes.BINARY},
    )
    def retrieve(self, request: Request, pk: Any) -> HttpResponse:
        user = user_of(request)
        project, query = Project.find(user, pk), DiaryQuerySerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        with timezone.override(project.zone):
            return pour_documents.diary_download(project, user, **query.validated_data)


ROUTES = {"pour-records": PourRecordViewSet, "declarations": DeclarationViewSet, "diaries": DiaryViewSet}
