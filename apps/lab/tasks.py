from apps.core.jobs import daily
from apps.lab.periods.marks import renew_marks
from apps.plant.models import Mix


@daily("lab.renew_marks", hour=1)
def renew_all_marks() -> None:
    for mix in Mix.unscoped.filter(revision=1).select_related("plant", "organisation"):
        renew_marks(mix)
