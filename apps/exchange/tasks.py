from apps.core.jobs import daily
from apps.exchange.idempotency import forget_old_answers
from apps.exchange.services import import_job

__all__ = ["forget_answers", "import_job"]


@daily("exchange.forget_answers", hour=3)
def forget_answers() -> int:
    return forget_old_answers()
