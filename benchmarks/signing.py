"""A delivery signed through the API, against a plain DRF create of the same row.

Both requests pass the same middleware, show the same token, and commit to the same table.
"""

import os
import shutil
import socket
import subprocess
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from datetime import timedelta
from statistics import median
from typing import Any
from unittest.mock import patch
from uuid import uuid4

from django.conf import settings
from django.urls import path
from django.utils import timezone
from rest_framework import generics, serializers
from rest_framework.test import APIClient

from apps.accounts.tokens import create_token
from apps.core.models import Job
from apps.core.wiring import wiring
from apps.plant.models import Delivery
from benchmarks.figures import Figure, ratio
from benchmarks.installations import databases, in_django, installation
from benchmarks.measuring import seconds
from benchmarks.producer import producer


class PlainSerializer(serializers.ModelSerializer[Delivery]):
    class Meta:
        model = Delivery
        fields = "__all__"
        read_only_fields = ["organisation", "created_by", "revision"]
        validators: list[Any] = []


class PlainCreate(generics.CreateAPIView[Delivery]):
    serializer_class = PlainSerializer
    throttle_classes = ()

    def perform_create(self, serializer: Any) -> None:
        organisation_id = serializer.validated_data["plant"].organisation_id
        serializer.save(organisation_id=organisation_id, created_by=self.request.user, lineage=uuid4())


def run(quick: bool) -> Iterator[Figure]:
    modes: dict[str, Any] = {"with Redis": _redis} if shutil.which("redis-server") else {}
    for database in databases(quick):
        with installation(database):
            for mode, broker in {**modes, "without Redis": nullcontext}.items():
                with broker():
                    signed, plain = in_django(_times, 2 if quick else 100).value
                yield ratio(f"Signed write, {mode}, {database}", signed, plain, at_most=3)


def as_served() -> AbstractContextManager[None]:
    """As in `betonbuch serve`, a request leaves what follows a signature to a worker, whose time is not counted."""
    return nullcontext() if settings.REDIS_URL else wiring().own_worker().taking_jobs()


def _times(rounds: int) -> list[float]:
    from config.urls import urlpatterns

    urlpatterns.insert(0, path("api/plain/", PlainCreate.as_view()))
    works, start = producer(), Delivery.unscoped.count()
    token = create_token(name="benchmark", by=works.user)[1]
    client = APIClient(headers={"Authorization": f"Bearer {token}"}, SERVER_NAME="localhost")

    def post(url: str, ticket: dict[str, Any]) -> float:
        related = {"plant": works.plant.pk, "project": ticket["project"].pk, "mix": ticket["mix"].pk}
        body = {**ticket, **related, "loaded_at": timezone.now() - timedelta(minutes=5)}
        answers = []
        taken = seconds(lambda: answers.append(client.post(url, body, format="json")))
        assert answers[0].status_code == 201, answers[0].content
        # As after a worker that keeps up: no request can join a review that is still waiting.
        Job.unscoped.filter(status=Job.Status.WAITING).update(status=Job.Status.DONE)
        return taken

    tickets = works.tickets(range(start, start + rounds + 1))
    with as_served():
        times = [[post(url, ticket) for url in ("/api/v1/deliveries/", "/api/plain/")] for ticket in tickets]
    return [median(column) for column in zip(*times[1:], strict=True)]


@contextmanager
def _redis() -> Iterator[None]:
    """A Redis server of its own, which the environment names."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=os.environ["BETONBUCH_DATA"]) as server:
        try:
            assert any("Ready to accept" in line for line in server.stdout or ()), "Redis did not start"
            with patch.dict(os.environ, REDIS_URL=f"redis://127.0.0.1:{port}"):
                yield
        finally:
            server.terminate()
