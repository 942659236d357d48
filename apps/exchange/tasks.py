from apps.core.jobs import daily
from apps.exchange.idempotency import forget_old_answers


@daily("exchange.forget_answers", hour=3)
def forget_answers() -> int:
    return forget_old_answers()
