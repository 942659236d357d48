"""A client that would rather not wait says so, as in RFC 7240. Any other gets its answer however long it takes."""

import re

from django.urls import reverse
from drf_spectacular.utils import OpenApiParameter
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from apps.core.api import JobSerializer
from apps.core.models import Job

PREFER = OpenApiParameter(
    "Prefer",
    location=OpenApiParameter.HEADER,
    description="With respond-async, work that would take over 2 s becomes a job, and the answer is 202.",
)


def prefers_a_job(request: Request) -> bool:
    return "respond-async" in re.split(r"[\s,;]+", request.headers.get("Prefer", "").lower())


def accepted(job: Job) -> Response:
    headers = {"Location": reverse("api:jobs-detail", args=[job.pk])}
    return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED, headers=headers)
