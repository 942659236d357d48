from tests.access.rules import (
    CONTRACTOR,
    PARTIES,
    PLANT,
    PLANT_ADMIN,
    PRODUCER,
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


RULES = [
    *workplace("plant", "plants", plant, by=PRODUCER),
    get("api:plant-directory-list"),
    *form("supply-new", project, by=CONTRACTOR),
    post("supply-end", supply, by=CONTRACTOR),
    post("api:supplies-end", supply, by=CONTRACTOR),
    # A producer's administrator gets as far as the body, which can name no project of theirs.
    *resource("supplies", supply, create=CONTRACTOR | PLANT_ADMIN),
    *record("mix", "mixes", mix, under=plant, by=PLANT),
    *record("delivery", "deliveries", delivery, under=plant, by=PLANT),
]
