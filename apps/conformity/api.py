from dataclasses import asdict
from typing import Any

import django_filters
from django.utils.translation import get_language
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedViewSet, by_ids
from apps.conformity import answers_api, closing_api
from apps.conformity.deviations import decision_ids
from apps.conformity.lines import Line
from apps.conformity.redaction import redacted
from apps.conformity.tracing import SeriesStanding, series_standings
from apps.conformity.verdicts import NOT_CHECKED, WallReport, reports_of, stored_reports_of
from apps.conformity.wall_records import accounts_for
from apps.core.api import Strict
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict
from apps.judge.judgement import Judgement
from apps.lab.models import BeamSeries
from apps.ledger.models import Record
from apps.rulebooks.lines import Party
from apps.verdicts.models import Decision
from apps.verdicts.selectors import Verdicts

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
    code = serializers.CharField(help_text="Names what the line says, in any language.")
    obligation = serializers.CharField()
    owed_by = serializers.ChoiceField([party.value for party in Party], allow_null=True)
    due = serializers.DateField(allow_null=True, help_text="The last day on which what is missing is not overdue.")
    overdue = serializers.BooleanField(source="is_overdue")
    change = serializers.SerializerMethodField(help_text="Of a failure that vanished: the version that removed it.")

    def get_change(self, line: Line) -> str | None:
        return line.change or None


class CheckSerializer(Strict):
    name = serializers.CharField()
    title = serializers.CharField(source="label")
    verdict = serializers.ChoiceField(_VERDICTS)
    lines = LineSerializer(many=True)


class NotApplicableSerializer(Strict):
    name = serializers.CharField()
    title = serializers.CharField(source="label")
    lines = LineSerializer(many=True)


class DeviationSerializer(Strict):
    outcome = serializers.ChoiceField(Decision.Outcome.values, source="deviation.outcome")
    accepted = serializers.BooleanField(
        source="is_accepted_with_deviation", help_text="It is not to be removed, and nothing is open."
    )
    decisions = serializers.SerializerMethodField(help_text="Ids at /decisions/.")

    def get_decisions(self, judgement: Judgement) -> list[str]:
        return decision_ids(judgement)


class RecordGroupSerializer(Strict):
    name = serializers.CharField(help_text="The check that used them, or the code of the reason.")
    title = serializers.CharField()
    records = EvidenceSerializer(many=True)
    has_unseen = serializers.BooleanField(help_text="It has further records, which are not shared with you.")


class WallRecordsSerializer(Strict):
    used = RecordGroupSerializer(many=True)
    excluded = RecordGroupSerializer(many=True)


class VerdictSerializer(Strict):
    id = serializers.UUIDField(source="wall.pk")
    name = serializers.CharField(source="wall.name")
    project = serializers.UUIDField(source="wall.project_id")
    verdict = serializers.ChoiceField(_VERDICTS)
    requirement = serializers.SerializerMethodField()
    checks = CheckSerializer(many=True)
    warnings = LineSerializer(many=True)
    not_checked = serializers.SerializerMethodField()
    not_applicable = NotApplicableSerializer(many=True)
    failures = serializers.ListField(child=serializers.CharField(), help_text="What a decision names them by.")
    decision = serializers.SerializerMethodField(help_text="Null unless the engineer has decided on every failure.")
    rules_changed = serializers.BooleanField(help_text="Only rules that an earlier release did not have hold it back.")
    rulebooks = serializers.DictField(source="judgement.rulebooks", child=serializers.IntegerField())
    judge_version = serializers.IntegerField(source="judgement.judge_version")

    class Meta:
        model = Wall

    def get_requirement(self, report: WallReport) -> dict[str, Any] | None:
        requirement = report.evidence.requirement
        return (
            {name: None if value is None else str(value) for name, value in asdict(requirement).items()}
            if requirement
            else None
        )

    @extend_schema_field(DeviationSerializer(allow_null=True))
    def get_decision(self, report: WallReport) -> dict[str, Any] | None:
        return DeviationSerializer(report.judgement).data if report.judgement.deviation else None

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


class VerdictFilters(django_filters.FilterSet):
    project = django_filters.UUIDFilter()
    verdict = django_filters.ChoiceFilter(
        choices=[(verdict, verdict) for verdict in _VERDICTS],
        method="with_verdict",
        help_text="While many walls wait to be judged again, those count as open.",
    )

    def with_verdict(self, walls: Any, name: str, verdict: str) -> Any:
        return Verdicts(walls).annotated().filter(verdict=verdict)


class VerdictViewSet(JudgingViewSet):
    """Whether each wall conforms, and why. The id is the wall's. A single one is judged afresh."""

    serializer_class = VerdictSerializer
    filterset_class = VerdictFilters
    prefetch = ("project",)

    def judge(self, rows: list[Wall]) -> list[WallReport]:
        return redacted(stored_reports_of(rows) if self.action == "list" else reports_of(rows), self.user)

    @extend_schema(responses=WallRecordsSerializer)
    @action(detail=True)
    def records(self, request: Request, pk: Any) -> Response:
        """The records that each check used, and the reason for each that does not count."""
        (report,) = stored_reports_of([self.get_object()], with_accounts=True)
        return Response(WallRecordsSerializer(accounts_for(report, self.user)).data)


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
        return series_standings(rows, self.user, stored=self.action == "list")


ROUTES = {
    **closing_api.ROUTES,
    **answers_api.ROUTES,
    "verdicts": VerdictViewSet,
    "series-verdicts": SeriesVerdictViewSet,
}
