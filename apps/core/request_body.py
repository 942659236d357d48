"""Hands Django a request's whole body or none of it.

Django reads as many bytes as a request announces, so it takes a chunked body for an empty one. And the server ends
a body that broke off just as it ends a whole one, so that half a number or half a file would be saved.
"""

from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from typing import IO
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from django.core.exceptions import BadRequest
from django.utils.http import parse_header_parameters

from apps.intake.limits import MEGABYTE, MOST_REQUEST_BYTES

_IN_MEMORY_BYTES = 2 * MEGABYTE
_TAIL_BYTES = 4096


class _Announced:
    """A body that must not end before its announced length."""

    def __init__(self, stream: InputStream, length: int) -> None:
        self._stream, self._left = stream, length

    def read(self, size: int) -> bytes:
        parts, wanted = [], min(size, self._left)
        while wanted > 0:
            parts.append(self._counted(self._stream.read(wanted)))
            wanted -= len(parts[-1])
        return b"".join(parts)

    def readline(self, size: int) -> bytes:
        return self._counted(self._stream.readline(size)) if size and self._left > 0 else b""

    def _counted(self, part: bytes) -> bytes:
        if not part:
            raise BadRequest("The request broke off before its end.")
        self._left -= len(part)
        return part


def with_whole_bodies(application: WSGIApplication) -> WSGIApplication:
    def wrapped(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        announced, stream = str(environ.get("CONTENT_LENGTH", "")), environ["wsgi.input"]
        if announced.isdecimal():
            return application(environ | {"wsgi.input": _Announced(stream, int(announced[:20]))}, start_response)
        # Only a server that marks the end of its input may be read without a length.
        if environ["REQUEST_METHOD"] in ("GET", "HEAD") or not environ.get("wsgi.input_terminated"):
            return application(environ, start_response)
        with SpooledTemporaryFile(_IN_MEMORY_BYTES) as body:
            # One part past the limit is enough for `refuse_oversized` to answer.
            while body.tell() <= MOST_REQUEST_BYTES and (part := stream.read(MEGABYTE)):
                body.write(part)
            length = body.tell()
            if 0 < length <= MOST_REQUEST_BYTES and _lacks_its_end(body, environ.get("CONTENT_TYPE", "")):
                start_response("400 Bad Request", [("Content-Type", "application/json")])
                return [b'{"detail": "The request broke off before its end.", "errors": {}}']
            body.seek(0)
            return application(environ | {"wsgi.input": body, "CONTENT_LENGTH": str(length)}, start_response)

    return wrapped


def _lacks_its_end(body: IO[bytes], content_type: str) -> bool:
    """Whether a multipart body has no closing boundary. JSON that broke off is refused by its parser."""
    kind, parameters = parse_header_parameters(content_type)
    if kind != "multipart/form-data" or "boundary" not in parameters:
        return False
    body.seek(max(body.tell() - _TAIL_BYTES, 0))
    return f"--{parameters['boundary']}--".encode() not in body.read()
