"""What is worked out for a whole workplace, and a person's wishes about e-mail."""

from typing import Any

from django.core.exceptions import ValidationError
from django.shortcuts import get_object_or_404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import user_of
from apps.accounts.models import Workplace
from apps.conformity import mailing
from apps.conformity.api import EvidenceSerializer
from apps.conformity.findings.forms import DaysForm
from apps.conformity.findings.selectors import answered_lapses
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.survey import overseen_by, specific
from apps.conformity.models import Subscription
from apps.conformity.schedule import Schedule
from apps.core.api import Day, ModelSerializer, Strict
from apps.plant.models import Plant


class DaysSerializer(Strict):
    first = Day(required=False, help_text="By default, half a year ago.")
    last = Day(required=False, help_text="By default, today.")


class LapseSerializer(Strict):
    key = serializers.CharField(source="lapse.key")
    kind = serializers.CharField(source="lapse.kind", help_text=", ".join(Kind.values))
    clause = serializers.CharField(source="lapse.clause")
    day = serializers.DateField(source="lapse.day")
    subject = serializers.CharField(source="lapse.subject")
    reason = serializers.CharField(source="lapse.text")
    evidence = EvidenceSerializer(source="lapse.records", many=True)
    deliveries = serializers.ListField(source="lapse.deliveries", child=serializers.UUIDField(), help_text="Lineages.")
    finding = serializers.UUIDField(source="finding.pk", allow_null=True)
    is_closed = serializers.BooleanField(source="finding.is_closed", default=False)


class LapsesSerializer(Strict):
    first = serializers.DateField()
    last = serializers.DateField()
    lapses = LapseSerializer(many=True)


class _WorkplaceViewSet(viewsets.ViewSet):
    lookup_value_converter = "uuid"

    def workplace(self, model: type[Workplace], pk: Any) -> Any:
        return specific(get_object_or_404(model.unscoped.filter(overseen_by(user_of(self.request))), pk=pk))


class LapsesViewSet(_WorkplaceViewSet):
    @extend_schema(parameters=[DaysSerializer], responses=LapsesSerializer)
    def retrieve(self, request: Request, pk: Any) -> Response:
        """The lapses of a plant or project between two days, newest first. The id is the plant's or project's."""
        workplace = self.workplace(Workplace, pk)
        DaysSerializer(data=request.query_params.dict()).is_valid(raise_exception=True)
        days = DaysForm.for_workplace(workplace, request.query_params)
        if not days.is_valid():
            raise ValidationError(days.errors.as_data())
        lapses = answered_lapses(workplace, **days.cleaned_data)
        return Response(LapsesSerializer({**days.cleaned_data, "lapses": lapses}).data)


class ProgressSerializer(Strict):
    days = serializers.IntegerField()
    most_days = serializers.IntegerField(source="frequency.days")
    volume_m3 = serializers.DecimalField(12, 2)
    most_volume_m3 = serializers.DecimalField(12, 2, source="frequency.volume_m3")
    is_sampled = serializers.BooleanField()
    is_due = serializers.BooleanField()


class MixScheduleSerializer(Strict):
    mix = serializers.UUIDField(source="mix.pk")
    code = serializers.CharField(source="mix.code")
    beams = ProgressSerializer(allow_null=True)
    cubes = ProgressSerializer()
    blocked_by = EvidenceSerializer(many=True)


class TaskSerializer(Strict):
    subject = serializers.CharField()
    why = serializers.CharField()
    page = serializers.CharField(source="url")


class SpecimensDueSerializer(EvidenceSerializer):
    number = serializers.CharField()
    due_on = serializers.DateField()


class ComingCallOffSerializer(EvidenceSerializer):
    project = serializers.UUIDField(source="project_id")
    first_load_at = serializers.DateTimeField()
    volume_m3 = serializers.DecimalField(12, 2)


class ScheduleSerializer(Strict):
    today = serializers.DateField()
    mixes = MixScheduleSerializer(many=True)
    tasks = TaskSerializer(many=True)
    specimens = SpecimensDueSerializer(many=True)
    call_offs = ComingCallOffSerializer(many=True)


class ScheduleViewSet(_WorkplaceViewSet):
    @extend_schema(responses=ScheduleSerializer)
    def retrieve(self, request: Request, pk: Any) -> Response:
        """What is due at a plant. The id is the plant's."""
        plant = self.workplace(Plant, pk)
        with timezone.override(plant.zone):
            return Response(ScheduleSerializer(Schedule(plant)).data)


class SubscriptionSerializer(ModelSerializer):
    class Meta:
        model = Subscription
        fields = ["daily_schedule", "language"]


class MailViewSet(viewsets.ViewSet):
    serializer_class = SubscriptionSerializer

    @action(methods=["get", "put"], detail=False)
    def wishes(self, request: Request) -> Response:
        """Whether you get the plant's schedule each morning, and the language of your e-mails."""
        user = user_of(request)
        if request.method == "PUT":
            sent = SubscriptionSerializer(data=request.data)
            sent.is_valid(raise_exception=True)
            mailing.change_subscription(by=user, **sent.validated_data)
        return Response(SubscriptionSerializer(mailing.subscription_of(user)).data)


ROUTES = {"lapses": LapsesViewSet, "schedules": ScheduleViewSet, "mail": MailViewSet}
