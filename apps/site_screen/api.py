import base64
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import exceptions, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import opened, user_of
from apps.accounts.scoped_api import ScopedSerializer, VisibleRelation
from apps.core.api import Instant, Strict, Words
from apps.core.errors import reject
from apps.designs.models import Wall
from apps.plant.models import Delivery, Mix
from apps.plant.services.outside import PRINTED_MIX, PRINTED_TICKET
from apps.pours.models import Pour, Reading, Receipt, SiteNote
from apps.site_screen.services import deliver_entry
from apps.site_screen.state import state_of


@extend_schema_field(OpenApiTypes.BYTE)
class Base64(serializers.Field[bytes, str, str, Any]):
    def to_internal_value(self, data: str) -> bytes:
        try:
            return base64.b64decode(data, validate=True)
        except (TypeError, ValueError) as error:
            raise exceptions.ValidationError(_("Give the file's bytes in Base64.")) from error


class LevelEntrySerializer(ScopedSerializer):
    confirmed = serializers.BooleanField(required=False, help_text="Needed for a level above the wall.")
    of = serializers.UUIDField(required=False, help_text="The reading that this corrects, or your entry for it.")

    class Meta:
        model = Reading
        fields = ["level_m", "at", "walls", "confirmed", "of", "reason"]
        extra_kwargs = {"walls": {"required": False}}


class PaperMixSerializer(ScopedSerializer):
    class Meta:
        model = Mix
        fields = PRINTED_MIX


class PaperTicketSerializer(ScopedSerializer):
    class Meta:
        model = Delivery
        fields = PRINTED_TICKET


class PaperSerializer(Strict):
    plant_name = Words(max_length=120)
    mix = PaperMixSerializer()
    ticket = PaperTicketSerializer()
    photo = Base64(required=False)


class TruckEntrySerializer(ScopedSerializer):
    paper = PaperSerializer(
        required=False,
        help_text="In place of `delivery`: the ticket of an outside plant. It is recorded as it is printed, "
        "beside any mix or ticket of the same number that differs.",
    )

    class Meta:
        model = Receipt
        fields = [*Receipt.shown, "paper"]
        extra_kwargs = {"delivery": {"required": False}}


class DischargeEntrySerializer(Strict):
    of = serializers.UUIDField(help_text="The receipt, or your entry for it.")
    discharge_started_at = Instant(required=False)
    discharged_at = Instant(required=False)
    more_walls = VisibleRelation(queryset=Wall.unscoped.none(), many=True, required=False)
    more_water_l = serializers.DecimalField(4, 0, min_value=0, max_value=5000, required=False)


class NoteEntrySerializer(ScopedSerializer):
    photo = Base64(required=False)

    class Meta:
        model = SiteNote
        fields = ["at", "note", "photo", "refused_entry"]


class QueuedEntrySerializer(Strict):
    """Exactly one of `level`, `truck`, `discharge` and `note`."""

    id = serializers.UUIDField(help_text="Made by the sender, and the same at every attempt.")
    author = serializers.UUIDField(help_text="Who made the entry. Sent by anyone else, it is answered with 401.")
    level = LevelEntrySerializer(required=False)
    truck = TruckEntrySerializer(required=False)
    discharge = DischargeEntrySerializer(required=False)
    note = NoteEntrySerializer(required=False)


class ArrivalSerializer(Strict):
    record = serializers.UUIDField()
    now = serializers.DateTimeField()


class PourScreenViewSet(viewsets.GenericViewSet[Pour]):
    """What a phone needs for a pour, by the id of any version of its plan."""

    queryset = Pour.unscoped.none()
    lookup_value_converter = "uuid"

    @extend_schema(responses=OpenApiTypes.OBJECT)
    def retrieve(self, request: Request, pk: Any) -> Response:
        """Walls, limits, requirements, tickets and the log so far. For those who may write to the pour."""
        return Response(state_of(opened(request, Pour, pk, to_write=True), user_of(request)))

    @extend_schema(request=QueuedEntrySerializer, responses={200: ArrivalSerializer, 201: ArrivalSerializer})
    @action(methods=["post"], detail=True)
    def entries(self, request: Request, pk: Any) -> Response:
        """Save one entry. Sending it again saves nothing, and answers 200 with the same record."""
        pour, user = opened(request, Pour, pk, to_write=True), user_of(request)
        serializer = QueuedEntrySerializer(data=request.data, context={"request": request})
        serializer.is_valid(raise_exception=True)
        parts = dict(serializer.validated_data)
        entry_id = parts.pop("id")
        if parts.pop("author") != user.pk:
            raise exceptions.AuthenticationFailed(_("Only the person who made an entry can send it."))
        if len(parts) != 1:
            reject("", _("Give exactly one of level, truck, discharge and note."))
        kind, details = parts.popitem()
        record, is_new = deliver_entry(pour=pour, entry_id=entry_id, kind=kind, by=user, **details)
        arrival = ArrivalSerializer({"record": record.pk, "now": timezone.now()})
        return Response(arrival.data, status.HTTP_201_CREATED if is_new else status.HTTP_200_OK)


ROUTES = {"pour-screens": PourScreenViewSet}
