from django.db import models


class PeriodMarks(models.Model):
    """Where a mix's testing periods begin. It only saves reading: without it, every result is the same."""

    mix = models.UUIDField(primary_key=True)  # its lineage
    # For each way of counting, the ascending Unix times at which a period begins.
    starts = models.JSONField()
    # A ticket loaded at this Unix time was signed after the marks were made. Only earlier ones still hold.
    valid_before = models.BigIntegerField()
    seal = models.CharField(max_length=64)

    unscoped = models.Manager()

    def __str__(self) -> str:
        return str(self.mix)
