"""The API's one shape of error: {"detail": text, "errors": {field: [texts]}}, with dotted paths for nested fields."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS, RequestDataTooBig, ValidationError
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from apps.core.errors import Conflict


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, ValidationError):
        problems = error.message_dict if hasattr(error, "error_dict") else error.messages
        return _refusal(problems, 409 if isinstance(error, Conflict) else 400)
    if isinstance(error, exceptions.ValidationError):
        return _refusal(error.detail, 400)
    if isinstance(error, RequestDataTooBig):
        return Response({"detail": _("The request is too large."), "errors": {}}, 413)
    if isinstance(error, Http404):
        error = exceptions.NotFound()
    response = exception_handler(error, context)
    if response is not None:
        response.data = {"detail": str(response.data["detail"]), "errors": {}}
    return response


def _refusal(problems: Any, status: int) -> Response:
    errors: dict[str, list[str]] = {}
    for path, message in _flattened(problems, ()):
        errors.setdefault(path, []).append(message)
    detail = " ".join(
        f"{path}: {' '.join(messages)}" if path else " ".join(messages) for path, messages in errors.items()
    )
    return Response({"detail": detail, "errors": {path: found for path, found in errors.items() if path}}, status)


def _flattened(problems: Any, path: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    if isinstance(problems, dict):
        for name, inner in problems.items():
            yield from _flattened(inner, path if name in (NON_FIELD_ERRORS, "non_field_errors") else (*path, str(name)))
    elif isinstance(problems, list):
        for index, inner in enumerate(problems):
            yield from _flattened(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield ".".join(path), str(problems)
