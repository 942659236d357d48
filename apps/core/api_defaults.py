"""The parser and the paging that the settings name. DRF loads these before its own views."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import exceptions, pagination, parsers


class JsonParser(parsers.JSONParser):
    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        try:
            return super().parse(stream, media_type, parser_context)
        except RecursionError as error:
            raise exceptions.ParseError(_("The JSON is nested too deeply.")) from error


class Pages(pagination.CursorPagination):
    page_size = 100
    ordering = "-created_at"
