"""Against the real server: a chunked body is read, within the limits, and one that broke off is not taken for whole."""

import hashlib
import json
import shutil
import socket
from contextlib import closing, suppress
from http.client import HTTPConnection
from itertools import repeat

import pytest

from apps.intake.limits import MEGABYTE
from tests.installation import PATIENCE_S, Installation
from tests.operations.plant_client import PlantClient

FORM = "multipart/form-data; boundary=edge"


@pytest.fixture(scope="module")
def client(seeded, tmp_path_factory):
    folder = tmp_path_factory.mktemp("bodies")
    shutil.copytree(seeded.folder / "data", folder / "data")
    client = PlantClient(json.loads((seeded.folder / "data/seed.json").read_text()))
    with Installation(folder).serving() as client.server:
        yield client
    assert "Traceback" not in client.server.output


def headers_of(client, kind):
    return {"Authorization": f"Bearer {client.facts['tokens']['plant']}", "Content-Type": kind}


def chunked(client, path, parts, kind="application/json", **headers):
    connection = HTTPConnection("127.0.0.1", client.server.port, timeout=PATIENCE_S)
    with closing(connection):
        # Past the limit, the server answers without waiting for the rest.
        with suppress(BrokenPipeError, ConnectionResetError):
            connection.request("POST", path, iter(parts), headers_of(client, kind) | headers)
        response = connection.getresponse()
        return response.status, response.read(), response.headers


def upload(name, content):
    head = f'--edge\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
    return [head.encode(), content, b"\r\n--edge--\r\n"]


def test_chunked_json_is_read(client):
    body = json.dumps(client.delivery("In chunks")).encode()
    status, answer, _headers = chunked(client, "/api/v1/deliveries/", [body[:20], body[20:]])
    assert (status, json.loads(answer)["ticket"]) == (201, "In chunks")


def test_a_chunked_file_arrives_whole(client):
    content = bytes(range(256)) * 12_000
    status, answer, _headers = chunked(client, "/api/v1/files/", upload("curve.csv", content), FORM)
    assert (status, json.loads(answer)["sha256"]) == (201, hashlib.sha256(content).hexdigest())


def test_a_pages_chunked_form_is_read(client):
    token = "a" * 32
    parts = [f"csrfmiddlewaretoken={token}&lang".encode(), b"uage=en"]
    kind = "application/x-www-form-urlencoded"
    status, _answer, headers = chunked(client, "/language/", parts, kind, Cookie=f"csrftoken={token}")
    assert (status, "django_language=en" in headers["Set-Cookie"]) == (302, True)


@pytest.mark.parametrize(("path", "kind", "megabytes"), [("deliveries", "application/json", 3), ("files", FORM, 321)])
def test_the_limits_hold_without_an_announced_length(path, kind, megabytes, client):
    assert chunked(client, f"/api/v1/{path}/", repeat(b" " * MEGABYTE, megabytes), kind)[0] == 413


@pytest.mark.parametrize("in_chunks", [True, False])
def test_a_file_that_broke_off_is_not_stored(in_chunks, client):
    """A second part has begun, so Django's parser would take the request for finished."""
    head, content, _end = upload("broken.csv", b"1;2\n")
    sent = head + content + b'\r\n--edge\r\nContent-Disposition: form-data; name="organisation"\r\n\r\n'
    sent += client.facts["producer"].encode()
    framing = {"Transfer-Encoding": "chunked"} if in_chunks else {"Content-Length": len(sent) + 50}
    lines = "".join(f"{name}: {value}\r\n" for name, value in (headers_of(client, FORM) | framing).items())
    with socket.create_connection(("127.0.0.1", client.server.port), PATIENCE_S) as line:
        line.sendall(f"POST /api/v1/files/ HTTP/1.1\r\nHost: localhost\r\n{lines}\r\n".encode())
        line.sendall(b"%x\r\n%s\r\n" % (len(sent), sent) if in_chunks else sent)
        line.shutdown(socket.SHUT_WR)
        assert line.makefile("rb").readline().split()[1] == b"400"
    assert "broken.csv" not in client.send("GET", "files/").text
