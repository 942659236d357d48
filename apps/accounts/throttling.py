"""Limits on guessing passwords, and on the rate of API requests."""

import time
from typing import Any

from axes.backends import AxesBackend
from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.core.cache import BaseCache, caches
from django.http import HttpRequest
from redis import RedisError
from rest_framework.throttling import BaseThrottle

WINDOW_S = 60


def client_address(request: Any) -> str | None:
    """The address that our own outermost proxy saw. Whatever stands before it, the client wrote itself."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if 0 < settings.PROXIES <= len(forwarded) and (address := forwarded[-settings.PROXIES].strip()):
        return address
    return request.META.get("REMOTE_ADDR")


def attempted_email(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """In one spelling, so that capitals buy no further guesses."""
    given = credentials or {}
    return str(given.get("username") or given.get("email") or "").strip().lower()


class PasswordBackend(AxesBackend):
    def authenticate(self, request: Any, username: str | None = None, password: str | None = None, **more: Any) -> Any:
        if request is not None:
            super().authenticate(request, username, password, **more)  # Raises while locked.
        return ModelBackend.authenticate(self, request, username, password, **more)


class ApiRate(BaseThrottle):
    """Requests a minute for each person, over all their tokens. DRF's own classes would store every request's time."""

    def allow_request(self, request: Any, view: Any) -> bool:
        if not settings.API_REQUESTS_PER_MINUTE:
            return True
        key = f"api:{request.user.pk or client_address(request)}:{int(time.time() // WINDOW_S)}"
        try:
            used = _count(caches["shared"], key)
        except RedisError:
            # Entry goes on without Redis: each process then counts for itself.
            used = _count(caches["default"], key)
        return used <= settings.API_REQUESTS_PER_MINUTE

    def wait(self) -> float:
        return WINDOW_S - time.time() % WINDOW_S


def _count(cache: BaseCache, key: str) -> int:
    try:
        return cache.incr(key)
    except ValueError:
        return 1 if cache.add(key, 1, 2 * WINDOW_S) else cache.incr(key)
