from apps.plant import services
from tests.access.rules import (
    CONTRACTOR,
    OUTSIDER,
    PARTIES,
    PLANT,
    PLANT_ADMIN,
    PRODUCER,
    SITE,
    form,
    get,
    post,
    record,
    resource,
    row,
    workplace,
)
from tests.access.tables.designs import project


@row(readers=PARTIES)
def plant(rows):
    return rows.story.mix.plant


@row(readers=PARTIES)
def supply(rows):
    assert rows[project]
    return rows.world.supply


@row(readers=PARTIES)
def mix(rows):
    return rows.story.mix


@row(readers=PARTIES)
def delivery(rows):
    return rows.story.delivery


@row(readers=PARTIES)
def scanned(rows):
    return rows.world.delivery(rows[mix], document=rows.world.file(rows.cast.plant))


@row(readers=PRODUCER)
def customer(rows):
    return services.add_customer(plant=rows[plant], customer="Builder", name="Garage", by=rows.cast.plant)


RULES = [
    *workplace("plant", "plants", plant, by=PRODUCER),
    get("api:plant-directory-list"),
    *form("supply-new", project, by=CONTRACTOR),
    post("supply-end", supply, by=CONTRACTOR),
    post("api:supplies-end", supply, by=CONTRACTOR),
    # A producer's administrator gets as far as the body, which can name no project of theirs.
    *resource("supplies", supply, create=CONTRACTOR | PLANT_ADMIN),
    *record("mix", "mixes", mix, under=plant, by=PLANT, copied_by=SITE),
    *record("delivery", "deliveries", delivery, under=plant, by=PLANT, copied_by=SITE, with_file=scanned),
    *form("outside-plant-new", project, by=CONTRACTOR),
    *form("customer-new", plant, by=PLANT),
    *form("customer-edit", customer, by=PLANT),
    get("project", customer),
    *resource("customers", customer, create=PLANT, change=PLANT),
    post("api:supplies-outside", by=CONTRACTOR | PLANT_ADMIN | OUTSIDER),
    *(get(f"plant-{tab}", plant) for tab in ("deliveries", "tests", "mixes", "registers")),
    get("api:plants-next-ticket", plant, by=PLANT),
    *form("mix-change-recipe", mix, by=PLANT),
    post("api:mixes-change-recipe", mix, by=PLANT),
    get("api:mixes-standing", mix),
    *(get(route, delivery) for route in ("delivery-ticket", "api:deliveries-ticket", "api:deliveries-standing")),
]
