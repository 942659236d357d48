"""The API of what people sign about failures, and of a wall's signed data."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedViewSet, VisibleRelation, by_ids
from apps.core.api import Strict, Words
from apps.core.display import local
from apps.designs.models import Wall, WallData
from apps.engineering.text import Text
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.verdicts.models import ChangeConfirmation, Decision
from apps.verdicts.services import confirm_change, decide_on_wall, withdraw_confirmation


class ChangeConfirmationSerializer(RecordSerializer):
    class Meta:
        model = ChangeConfirmation
        fields = ["change", "change_type", "mandate_for", "alone", "remarks"]


class WrittenId(serializers.UUIDField):
    """Refuses a number, which DRF would take for an id."""

    def to_internal_value(self, data: Any) -> UUID:
        if not isinstance(data, str):
            self.fail("invalid", value=data)
        return super().to_internal_value(data)


class ConfirmingSerializer(Strict):
    wall = VisibleRelation(queryset=Wall.unscoped.all(), help_text="Any wall that waits for the confirmation.")
    change = WrittenId(help_text="The `change` of an open line in that wall's verdict.")
    remarks = Words(max_length=4000, required=False, allow_blank=True)


class ChangeConfirmationViewSet(RecordViewSet):
    """A second person's word that a change which removed a failure is right. It is withdrawn, never corrected."""

    serializer_class = ChangeConfirmationSerializer
    filterset_class = by_ids(change="change")
    withdrawal = staticmethod(withdraw_confirmation)
    correct: Any = None

    @extend_schema(request=ConfirmingSerializer)
    def create(self, request: Request) -> Response:
        """It counts for every wall that the change touched."""
        return self.answer(confirm_change(by=self.user, **self.sent(ConfirmingSerializer)), created=True)


class DecisionSerializer(RecordSerializer):
    failures = serializers.ListField(
        child=Words(max_length=64),
        required=False,
        help_text="The verdict's `failures` as you read them. If the wall's are others by now, the answer is 409.",
    )
    wording = serializers.SerializerMethodField(help_text="The failures that it answers, in words.")

    class Meta:
        model = Decision
        fields = [*Decision.shown, "documents", "failures", "wording"]

    def get_wording(self, decision: Decision) -> list[str]:
        return [local(Text(**words)) for words in decision.wording]


class DecisionViewSet(WithFiles, RecordViewSet):
    """The engineer's decisions on walls that fail. The wall's `verdict` stays `fail`."""

    serializer_class = DecisionSerializer
    filterset_class = by_ids(wall="wall", project="wall__project")
    prefetch = ("documents",)
    save = staticmethod(decide_on_wall)


class WallDataSerializer(RecordSerializer):
    class Meta:
        model = WallData
        fields = ["wall", "project", *WallData.shown, "time_zone"]


class WallDataViewSet(ScopedViewSet):
    """Every signed version of each wall's name, system and sizes. Changing a wall signs the next."""

    serializer_class = WallDataSerializer
    filterset_class = by_ids(wall="wall", project="project")


ROUTES = {
    "change-confirmations": ChangeConfirmationViewSet,
    "decisions": DecisionViewSet,
    "wall-data": WallDataViewSet,
}
