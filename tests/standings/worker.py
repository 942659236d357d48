from apps.verdicts.storing import judge_stale_walls
from config.wiring import after_walls_judged


def work():
    """What the job does that follows a signature. No test's transaction commits, so none is started."""
    judge_stale_walls()
    after_walls_judged()
