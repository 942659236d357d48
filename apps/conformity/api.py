from dataclasses import asdict
from typing import Any

from django.utils.translation import get_language
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedViewSet, by_ids
from apps.conformity import closing_api
from apps.conformity.redaction import redacted
from apps.conformity.tracing import SeriesStanding, series_standings
from apps.conformity.verdicts import NOT_CHECKED, WallReport, reports_of
from apps.core.api import Strict
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict
from apps.lab.models import BeamSeries
from apps.ledger.models import Record

_VERDICTS = [verdict.value for verdict in Verdict]


class EvidenceSerializer(Strict):
    type = serializers.SerializerMethodField()
    id = serializers.UUIDField()
    page = serializers.CharField(source="get_absolute_url")

    def get_type(self, record: Record) -> str:
        return record._meta.label_lower


class LineSerializer(Strict):
    verdict = serializers.ChoiceField(_VERDICTS, allow_null=True)
    about = serializers.CharField()
    reason = serializers.CharField(source="text")
    evidence = EvidenceSerializer(source="records", many=True)


class CheckSerializer(Strict):
    name = serializers.CharField()
    title = serializers.CharField(source="label")
    verdict = serializers.ChoiceField(_VERDICTS)
    lines = LineSerializer(many=True)


class VerdictSerializer(Strict):
    id = serializers.UUIDField(source="wall.pk")
    name = serializers.CharField(source="wall.name")
    project = serializers.UUIDField(source="wall.project_id")
    verdict = serializers.ChoiceField(_VERDICTS)
    requirement = serializers.SerializerMethodField()
    checks = CheckSerializer(many=True)
    warnings = LineSerializer(many=True)
    not_checked = serializers.SerializerMethodField()

    class Meta:
        model = Wall

    def get_requirement(self, report: WallReport) -> dict[str, Any] | None:
        requirement = report.evidence.requirement
        return (
            {name: None if value is None else str(value) for name, value in asdict(requirement).items()}
            if requirement
            else None
        )

    def get_not_checked(self, report: WallReport) -> str:
        return str(NOT_CHECKED)


class JudgingViewSet(ScopedViewSet):
    """Answers with what `judge` makes of each row."""

    def judge(self, rows: list[Any]) -> list[Any]:
        raise NotImplementedError

    def paginate_queryset(self, queryset: Any) -> list[Any]:
        return self.judge(list(super().paginate_queryset(queryset) or []))

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self.answer(self.judge([self.get_object()])[0])


class VerdictViewSet(JudgingViewSet):
    """Whether each wall conforms, and why. The id is the wall's."""

    serializer_class = VerdictSerializer
    filterset_class = by_ids(project="project")
    prefetch = ("project",)

    def judge(self, rows: list[Wall]) -> list[WallReport]:
        return redacted(reports_of(rows), self.user)


class SeriesVerdictSerializer(Strict):
    id = serializers.UUIDField(source="series.pk")
    verdict = serializers.ChoiceField(_VERDICTS, source="result.verdict")
    walls = serializers.SerializerMethodField()
    result = serializers.SerializerMethodField()

    class Meta:
        model = BeamSeries

    def get_walls(self, standing: SeriesStanding) -> list[str]:
        return [str(wall.pk) for wall in standing.walls]

    def get_result(self, standing: SeriesStanding) -> dict[str, Any]:
        return standing.result.published(get_language())


class SeriesVerdictViewSet(JudgingViewSet):
    """A beam series against the strictest of the walls that it covers and you can see. The id is the series'."""

    serializer_class = SeriesVerdictSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    prefetch = ("mix", "delivery")

    def get_queryset(self) -> Any:
        rows: Any = super().get_queryset()
        return rows.listed() if self.action == "list" else rows

    def judge(self, rows: list[BeamSeries]) -> list[SeriesStanding]:
        return series_standings(rows, self.user)


ROUTES = {**closing_api.ROUTES, "verdicts": VerdictViewSet, "series-verdicts": SeriesVerdictViewSet}
