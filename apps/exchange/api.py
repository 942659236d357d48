from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.models import Area
from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, by_ids
from apps.core.api import Strict, Words
from apps.core.sheets import FORMATS
from apps.exchange import services
from apps.exchange.encodings import ENCODINGS
from apps.exchange.forms import ANSWERS, DATE_ORDERS, DECIMAL_MARKS, KEPT_AS
from apps.exchange.kinds import KINDS
from apps.exchange.models import Import
from apps.exchange.ticket_fields import CANCELLED_TICKETS, REPEATED_TICKETS
from apps.exchange.tickets import ticket_download
from apps.exchange.views import template_download
from apps.ledger.files import download_of
from apps.ledger.record_api import VersionSerializer
from apps.plant.models import Delivery
from apps.pours.models import TemperatureLog

_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}


class ByColumn(serializers.DictField):
    def to_internal_value(self, data: Any) -> Any:
        names = {column.name for kind in KINDS.values() for column in kind.columns()}
        Strict().to_internal_value({name: None for name in data if name not in names} if isinstance(data, dict) else {})
        return super().to_internal_value(data)


class ByProbe(serializers.DictField):
    def to_internal_value(self, data: Any) -> Any:
        keys = data if isinstance(data, dict) else ()
        Strict().to_internal_value({key: None for key in keys if not (key.isprintable() and len(key) < 100)})
        return super().to_internal_value(data)


class ImportOptionsSerializer(Strict):
    mapping = ByColumn(
        child=serializers.IntegerField(min_value=0, max_value=499, allow_null=True),
        required=False,
        help_text="A column's place in the file, from 0. Null leaves it unread.",
    )
    constants = ByColumn(
        child=Words(max_length=200),
        required=False,
        help_text="A column's value for all rows, or what an electronic ticket leaves open.",
    )
    units = ByColumn(child=Words(max_length=20), required=False)
    date_order = serializers.ChoiceField(DATE_ORDERS, required=False)
    decimal_mark = serializers.ChoiceField(DECIMAL_MARKS, required=False)
    encoding = serializers.ChoiceField(ENCODINGS, required=False)
    repeated_tickets = serializers.ChoiceField(REPEATED_TICKETS, required=False)
    cancelled_tickets = serializers.ChoiceField(CANCELLED_TICKETS, required=False)
    zone = Words(max_length=60, required=False, help_text="Of the file's times, such as +01:00 or Europe/Berlin.")
    hidden_rows = serializers.ChoiceField(ANSWERS, required=False, help_text="Rows that a workbook hides.")
    marked_rows = serializers.ChoiceField(ANSWERS, required=False, help_text="Rows whose status may void them.")
    further_columns = serializers.ChoiceField(ANSWERS, required=False, help_text="Columns that may be more specimens.")
    probes = ByProbe(
        child=serializers.ChoiceField(TemperatureLog.Measures.choices),
        required=False,
        help_text="What a probe measures, by its key in the report.",
    )
    keep_as = serializers.ChoiceField(KEPT_AS, required=False, help_text="Temperatures: a log, or observations.")
    sheet = Words(max_length=200, required=False)
    header_row = serializers.IntegerField(min_value=1, max_value=2**21, required=False)
    confirmed = serializers.BooleanField(required=False, help_text="Accepts values that look like typing errors.")


class ImportErrorSerializer(Strict):
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    heading = serializers.CharField()
    message = serializers.CharField()


class ImportProbeSerializer(Strict):
    key = serializers.CharField()
    name = serializers.CharField()
    measures = serializers.CharField(help_text="Empty while it is in question.")


class ImportReportSerializer(Strict):
    rows = serializers.IntegerField(required=False)
    new = serializers.IntegerField(required=False, help_text="Records that it adds.")
    known = serializers.IntegerField(required=False, help_text="Records that are already stored, with these values.")
    sheets = serializers.ListField(child=serializers.CharField(), required=False)
    headings = serializers.ListField(child=serializers.CharField(), required=False)
    mapping = serializers.DictField(child=serializers.IntegerField(allow_null=True), required=False)
    probes = ImportProbeSerializer(many=True, required=False)
    log = serializers.CharField(required=False, help_text="Empty unless the file becomes a temperature log.")
    questions = serializers.DictField(child=serializers.CharField(), required=False, help_text="By option.")
    warnings = serializers.ListField(child=serializers.CharField(), required=False)
    faults = ImportErrorSerializer(source="errors", many=True, required=False, help_text="The first 200.")
    records = serializers.ListField(child=serializers.UUIDField(), required=False, help_text="The first 50 added.")


class ImportSerializer(ScopedSerializer):
    options = ImportOptionsSerializer(required=False)
    report = ImportReportSerializer(read_only=True)
    progress = serializers.DictField(child=serializers.IntegerField(), read_only=True, allow_null=True)

    class Meta:
        model = Import
        fields = ["id", "kind", "into", "file", "options", "status", "version", "job", "progress", "report"]
        fields += ["created_at"]
        read_only_fields = ["status", "version", "job"]


class ImportViewSet(ScopedViewSet):
    """Tables and electronic tickets on their way to records. Ask again while the status is checking or running."""

    serializer_class = ImportSerializer
    filterset_class = by_ids(into="into")
    prefetch = ("job",)

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().defer("probes")

    def create(self, request: Request) -> Response:
        """Preview an uploaded file. Nothing is signed yet."""
        return self.answer(services.start_import(by=self.user, **self.sent()), created=True)

    @extend_schema(request=ImportOptionsSerializer)
    @action(methods=["post"], detail=True)
    def preview(self, request: Request, pk: Any) -> Response:
        """Preview again, with these options in place of the earlier ones."""
        options = self.sent(ImportOptionsSerializer)
        return self.answer(services.change_options(self.get_object(), options=options, by=self.user))

    @extend_schema(request=VersionSerializer)
    @action(methods=["post"], detail=True)
    def run(self, request: Request, pk: Any) -> Response:
        """Sign all new records, or none. The status says which."""
        return self.answer(services.run_import(self.get_object(), by=self.user, **self.sent(VersionSerializer)))

    @extend_schema(responses=_FILE)
    @action(detail=True)
    def original(self, request: Request, pk: Any) -> HttpResponse:
        """The file, byte for byte as it was uploaded."""
        return download_of(self.get_object().file)


class ImportKindSerializer(Strict):
    name = serializers.CharField()
    into = serializers.CharField()
    columns = serializers.DictField(child=serializers.CharField(), help_text="Each column's heading, by its name.")


class ImportKindViewSet(viewsets.ViewSet):
    """What can be imported."""

    lookup_value_converter = "slug"

    @extend_schema(responses=ImportKindSerializer(many=True))
    def list(self, request: Request) -> Response:
        return Response(
            [
                {
                    "name": name,
                    "into": kind.into._meta.model_name,
                    "columns": {column.name: column.heading(get_language()) for column in kind.columns()},
                }
                for name, kind in KINDS.items()
            ]
        )

    @extend_schema(
        parameters=[OpenApiParameter("id", str, "path", enum=[*KINDS]), OpenApiParameter("as", enum=[*FORMATS])],
        responses={(200, media.partition(";")[0]): OpenApiTypes.BINARY for _write, media in FORMATS.values()},
    )
    @action(detail=True)
    def template(self, request: Request, pk: str) -> HttpResponse:
        """An empty table with the headings."""
        return template_download(pk, request.GET.get("as", "xlsx"))


class ElectronicTicketViewSet(viewsets.ViewSet):
    lookup_value_converter = "uuid"
    token_area = Area.PLANT

    @extend_schema(
        parameters=[OpenApiParameter("id", OpenApiTypes.UUID, "path")],
        responses={(200, "application/xml"): OpenApiTypes.BINARY},
    )
    def retrieve(self, request: Request, pk: Any) -> HttpResponse:
        """A delivery as 1Lieferschein. The id is the delivery's."""
        return ticket_download(Delivery.find(request.user, pk))


ROUTES = {"imports": ImportViewSet, "import-kinds": ImportKindViewSet, "electronic-tickets": ElectronicTicketViewSet}
