from django.db import models

from apps.accounts.models import User


class KeptAnswer(models.Model):
    """What a POST with an idempotency key answered. The answer may hold a secret, so only that key opens it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    key_digest = models.CharField(max_length=64)
    request_digest = models.CharField(max_length=64)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    sealed = models.BinaryField(default=b"")

    unscoped = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key_digest"], name="one_answer_by_key")]

    def __str__(self) -> str:
        return self.key_digest
