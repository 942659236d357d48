"""The parser and the paging that the settings name. DRF loads these before its own views."""

import json
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.utils.translation import gettext as _
from rest_framework import exceptions, pagination, parsers

from apps.intake.limits import MOST_JSON_BYTES, MOST_JSON_DEPTH


class JsonParser(parsers.JSONParser):
    """Lets NaN through, so that the field that holds it can refuse it by name."""

    def parse(self, stream: Any, media_type: str | None = None, parser_context: Any = None) -> Any:
        if len(content := stream.read(MOST_JSON_BYTES + 1)) > MOST_JSON_BYTES:
            raise RequestDataTooBig
        try:
            data = json.loads(content.decode("utf-8-sig"), object_pairs_hook=_without_repeats)
            _require_shallow(data)
        except ValueError as error:
            raise exceptions.ParseError(_("This is not valid JSON: %(error)s") % {"error": error}) from error
        except RecursionError as error:
            raise exceptions.ParseError(_("The JSON is nested too deeply.")) from error
        return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise exceptions.ValidationError({name: [_("This field is given twice.")]})
        found[name] = value
    return found


def _require_shallow(data: Any, level: int = 0) -> None:
    """Nesting that the parser just survives would overflow the stack further in."""
    if level > MOST_JSON_DEPTH:
        raise RecursionError
    if isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            _require_shallow(part, level + 1)


class Pages(pagination.CursorPagination):
    page_size = 100
    ordering = "-created_at"
