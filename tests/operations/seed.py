"""Fills a real installation with a conforming wall, and notes what a client needs in order to add to it."""

import json

from django.conf import settings
from django.core.management import call_command
from django.db import connection

from apps.accounts.tokens import create_token
from tests.cast import assemble
from tests.world import World


def seed():
    call_command("migrate", verbosity=0)
    connection.cursor().execute("VACUUM INTO %s", [str(settings.DATA_DIR.parent / "unused.sqlite3")])
    world = World(assemble())
    story, cast = world.story(), world.cast
    world.file(cast.plant)
    rows = {"plant": world.plant, "project": world.project, "producer": cast.producer, **vars(story)}
    facts = {name: str(row.pk) for name, row in rows.items() if hasattr(row, "pk")}
    facts["tokens"] = {name: create_token(name="test", by=getattr(cast, name))[1] for name in ("plant", "plant_admin")}
    (settings.DATA_DIR / "seed.json").write_text(json.dumps(facts))
