"""Nothing here is signed, and all of it can be worked out again. It is renewed for one mix and one day at a time."""

from typing import Any, ClassVar

from django.db import models
from django.db.models import Exists, OuterRef, Q

from apps.judge.versions import VERSION
from apps.lab.models import BeamSeries
from apps.plant.models import Delivery, Plant


class OfDay(models.Model):
    id = models.BigAutoField(primary_key=True)
    # By lineage.
    mix = models.UUIDField()
    # By the plant's clock.
    day = models.DateField()

    unscoped: ClassVar[Any] = models.Manager()

    class Meta:
        abstract = True
        indexes = [models.Index(fields=["mix", "day"], name="%(class)s_days")]

    def __str__(self) -> str:
        return f"{self.mix} {self.day}"


class StaleDay(models.Model):
    """What is stored for this day no longer holds. Without a day, nothing of the mix does."""

    id = models.BigAutoField(primary_key=True)
    mix = models.UUIDField()
    day = models.DateField(null=True, blank=True)

    unscoped: ClassVar[Any] = models.Manager()

    class Meta:
        indexes = [models.Index(fields=["mix", "day"], name="stale_days")]

    def __str__(self) -> str:
        return f"{self.mix} {self.day}"


class DayWatch(OfDay):
    """As a wall's `Watch`. Where the key is a wall, whatever makes that wall stale makes the day stale too."""

    key = models.UUIDField()
    until = models.DateField()

    class Meta(OfDay.Meta):
        indexes = [*OfDay.Meta.indexes, models.Index(fields=["key", "until"], name="days_watching")]


def _stored_for(model: type[models.Model]) -> Any:
    return models.OneToOneField(model, models.DO_NOTHING, db_constraint=False, related_name="stored_standing")


def _holds(first: str, last: str) -> Q:
    days = Q(day__gte=OuterRef(f"stored_standing__{first}"), day__lte=OuterRef(f"stored_standing__{last}"))
    marks = StaleDay.unscoped.filter(Q(day=None) | days, mix=OuterRef("stored_standing__mix"))
    return Q(~Exists(marks), stored_standing__judge_version=VERSION)


class StoredDelivery(OfDay):
    """Of a current ticket, against all of its walls."""

    delivery = _stored_for(Delivery)
    judge_version = models.PositiveSmallIntegerField(db_index=True)
    # Verdicts, or empty for plain concrete.
    washout = models.CharField(max_length=4, blank=True)
    series = models.CharField(max_length=4, blank=True)
    # The ids and names of its walls.
    walls = models.JSONField(default=list)
    # False if a wall lies in another project than the ticket names. Not all of its readers may see that wall.
    is_for_all_readers = models.BooleanField()
    # `TruckLines` as JSON.
    lines = models.TextField()

    @staticmethod
    def holds() -> Q:
        """To ask of deliveries."""
        return _holds("day", "day") & Q(stored_standing__is_for_all_readers=True)


class StoredSeries(OfDay):
    """Of a current series against its mix alone, on its day of casting."""

    series = _stored_for(BeamSeries)
    judge_version = models.PositiveSmallIntegerField(db_index=True)
    verdict = models.CharField(max_length=4)
    f_eq_ctk_2_mpa = models.FloatField(null=True, blank=True)
    # The first and last delivery of its testing period.
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)
    # No delivery outside these days can rest on it.
    since = models.DateField()
    until = models.DateField()

    @staticmethod
    def holds() -> Q:
        """To ask of series."""
        return _holds("since", "until")


class SeriesUse(OfDay):
    """A series as it counts for one wall or, without one, for a project's order."""

    # By lineage.
    series = models.UUIDField(db_index=True)
    project = models.UUIDField()
    wall = models.UUIDField(null=True, blank=True)
    verdict = models.CharField(max_length=4)
    # `Use` as JSON.
    use = models.TextField()


class SharedSample(OfDay):
    """A series, cube test or set of specimens, by lineage, of a period in which the project got a delivery."""

    sample = models.UUIDField()
    project = models.UUIDField(db_index=True)

    class Meta(OfDay.Meta):
        indexes = [*OfDay.Meta.indexes, models.Index(fields=["sample", "project"], name="sample_shared_with")]


class StoredSchedule(models.Model):
    """A plant's schedule, for one day and one state of the records. See `conformity.schedule_board`."""

    plant = models.OneToOneField(Plant, models.CASCADE, primary_key=True, related_name="stored_schedule")
    state = models.CharField(max_length=100)
    board = models.TextField()

    unscoped: ClassVar[Any] = models.Manager()

    def __str__(self) -> str:
        return f"{self.plant_id}: {self.state}"
