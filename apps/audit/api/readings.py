"""What is worked out on each reading: an audit, the schedule of visits, and a trace."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import note_subject, user_of
from apps.audit.api.jobs import PREFER, accepted, prefers_a_job
from apps.audit.forms import AuditForm
from apps.audit.schedule import schedule_of
from apps.audit.trace import search, start_of, trace_of
from apps.audit.views.workplaces import overseen
from apps.audit.waiting import audit_or_job
from apps.conformity.api import EvidenceSerializer
from apps.conformity.lapses.production import today_at
from apps.conformity.schedule_api import DaysSerializer
from apps.core.api import JobSerializer, Strict
from apps.core.models import Job
from apps.plant.models import Plant

_VERDICTS = "pass, fail or open"


class NamedSerializer(EvidenceSerializer):
    name = serializers.CharField(source="__str__")


class AuditQuerySerializer(DaysSerializer):
    seed = serializers.CharField(required=False, allow_blank=True, help_text="Without it, no sample is drawn.")
    size = serializers.IntegerField(required=False)
    job = serializers.UUIDField(required=False, help_text="Gives the audit that this job of yours worked out.")


class GapSerializer(Strict):
    verdict = serializers.CharField(help_text=_VERDICTS)
    reason = serializers.CharField(source="text")
    evidence = EvidenceSerializer(source="records", many=True)


class DutyLineSerializer(Strict):
    key = serializers.CharField(source="duty.key")
    duty = serializers.CharField(source="duty.label")
    clause = serializers.CharField()
    verdict = serializers.CharField(help_text=_VERDICTS)
    note = serializers.CharField()
    gaps = GapSerializer(many=True)
    evidence = EvidenceSerializer(many=True)


class AuditSerializer(Strict):
    first = serializers.DateField()
    last = serializers.DateField()
    duties = DutyLineSerializer(many=True)
    sample = NamedSerializer(many=True)
    made_at = serializers.DateTimeField(help_text="When the records were read.")
    holds = serializers.BooleanField(help_text="Nothing has changed since. Only a job's audit can have this false.")


class VisitScheduleSerializer(Strict):
    day = serializers.DateField()
    due_on = serializers.DateField(allow_null=True)
    is_overdue = serializers.BooleanField()
    is_met = serializers.BooleanField()
    has_relief = serializers.BooleanField()
    lacks_records_check = serializers.BooleanField()
    counted = EvidenceSerializer(many=True)


class AuditViewSet(viewsets.ViewSet):
    lookup_value_converter = "uuid"

    @extend_schema(parameters=[AuditQuerySerializer, PREFER], responses={200: AuditSerializer, 202: JobSerializer})
    def retrieve(self, request: Request, pk: Any) -> Response:
        """Each duty with its verdict and evidence, gaps first. The id is the plant's or project's."""
        workplace = overseen(request, pk)
        query = AuditQuerySerializer(data=request.query_params.dict())
        query.is_valid(raise_exception=True)
        form = AuditForm.for_workplace(workplace, request.query_params)
        if not form.is_valid():
            raise ValidationError(form.errors.as_data())
        asked = form.cleaned_data
        waiting = {"by": user_of(request), "job": query.validated_data.get("job"), "may_queue": prefers_a_job(request)}
        audit = audit_or_job(workplace, asked["first"], asked["last"], **waiting)
        if isinstance(audit, Job):
            return accepted(audit)
        sample = audit.sample(seed=asked["seed"], size=asked["size"])
        found = {"duties": audit.lines, "sample": sample, "made_at": audit.made_at, "holds": audit.holds}
        return Response(AuditSerializer({**asked, **found}).data)

    @extend_schema(responses=VisitScheduleSerializer)
    @action(detail=True)
    def schedule(self, request: Request, pk: Any) -> Response:
        """When a plant's next visit is due."""
        plant = overseen(request, pk)
        if not isinstance(plant, Plant):
            raise Http404
        return Response(VisitScheduleSerializer(schedule_of(plant, today_at(plant))).data)


class TraceSearchSerializer(Strict):
    q = serializers.CharField(required=False, allow_blank=True, help_text="A ticket, specimen, test, wall or mix.")


class TracePageSerializer(Strict):
    page = serializers.IntegerField(required=False, min_value=1, help_text="Of 25 deliveries, newest first.")


class TraceHitsSerializer(Strict):
    hits = NamedSerializer(many=True)


class TraceSerializer(Strict):
    pages = serializers.IntegerField(source="page.paginator.num_pages")
    mixes = NamedSerializer(many=True)
    tests = NamedSerializer(many=True)
    deliveries = NamedSerializer(many=True)
    walls = NamedSerializer(many=True)
    links = serializers.SerializerMethodField()

    def get_links(self, trace: Any) -> list[list[str]]:
        return [[str(row.pk) for row in link] for link in trace.links]


class TraceViewSet(viewsets.ViewSet):
    lookup_value_converter = "uuid"

    @extend_schema(parameters=[TraceSearchSerializer], responses=TraceHitsSerializer)
    @action(detail=False)
    def search(self, request: Request) -> Response:
        """What a trace can start from, by its number or name."""
        TraceSearchSerializer(data=request.query_params.dict()).is_valid(raise_exception=True)
        return Response(TraceHitsSerializer({"hits": search(request.GET.get("q", ""), user_of(request))}).data)

    @extend_schema(parameters=[TracePageSerializer], responses=TraceSerializer)
    def retrieve(self, request: Request, pk: Any) -> Response:
        """Everything that a ticket, specimen, test, wall or mix touches, and that you may see."""
        user = user_of(request)
        start = note_subject(request, start_of(pk, user))
        TracePageSerializer(data=request.query_params.dict()).is_valid(raise_exception=True)
        return Response(TraceSerializer(trace_of(start, user, request.GET.get("page"))).data)


ROUTES = {"audits": AuditViewSet, "traces": TraceViewSet}
