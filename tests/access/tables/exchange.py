from apps.exchange.services import start_import
from tests.access.rules import OUTSIDER, PLANT, PRODUCER, SITE, form, get, post, resource, row
from tests.access.tables.designs import project
from tests.access.tables.plant import delivery, plant
from tests.access.tables.pours import pour


@row(readers=PRODUCER)
def an_import(rows):
    file = rows.world.file(rows.cast.plant, b"Lieferschein;Menge\n1;5\n", "tickets.csv")
    return start_import(kind="deliveries", into=rows[plant].pk, file=file, by=rows.cast.plant)


RULES = [
    *form("plant-import", plant, by=PLANT),
    *form("project-import", project, by=SITE),
    *form("pour-import", pour, by=SITE),
    *(get(route, an_import) for route in ("import", "import-original", "api:imports-original")),
    *(post(route, an_import, by=PLANT) for route in ("import", "import-run", "api:imports-preview", "api:imports-run")),
    *resource("imports", an_import, create=PLANT | SITE | OUTSIDER),
    get("import-template", "deliveries", "csv"),
    get("api:import-kinds-list"),
    get("api:import-kinds-template", "deliveries"),
    get("delivery-xml", delivery),
    get("api:electronic-tickets-detail", delivery),
]
