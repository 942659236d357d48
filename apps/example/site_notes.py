"""What the site manager has noted on the pour that is under way."""

from datetime import timedelta

from apps.example.cast import Cast
from apps.pours.models import Pour
from apps.pours.notes import add_note


def note_the_pour(cast: Cast) -> None:
    pour = Pour.unscoped.current().get(organisation=cast.contractor, name="Giebelwand")
    for minutes, note in ((-10, "Richtstützen geprüft, Fuge gereinigt."), (30, "Eckstein nachgekeilt.")):
        add_note(pour=pour, at=pour.planned_at + timedelta(minutes=minutes), note=note, by=cast.site)
