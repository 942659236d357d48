from apps.pours.notes import add_note
from tests.access.rules import AUDITOR, CONTRACTOR, PUBLIC, SITE, get, post, record, row
from tests.access.tables.pours import pour
from tests.pictures import picture


@row(readers=CONTRACTOR | AUDITOR)
def note(rows):
    photo = rows.world.file(rows.cast.site, picture(), "joint.jpg")
    return add_note(pour=rows[pour], note="Joint cleaned", photo=photo, by=rows.cast.site)


RULES = [
    *record("sitenote", "site-notes", note, under=pour, by=SITE, with_file=note),
    get("sitenote-picture", note),
    get("pour-screens"),
    get("pour-screen", pour, by=SITE),
    get("api:pour-screens-detail", pour, by=SITE),
    post("api:pour-screens-entries", pour, by=SITE),
    *(get(route, by=PUBLIC) for route in ("site-session", "site-worker", "site-manifest")),
]
