from apps.example.files import beam_file
from tests.access.rules import PARTIES, PLANT, PRODUCER, SITE, record, row
from tests.access.tables.plant import delivery, mix


@row(readers=PARTIES)
def washout(rows):
    return rows.story.washout


@row(readers=PRODUCER)
def washout_draft(rows):
    return rows.world.washout(rows[delivery], signed=False)


@row(readers=PARTIES)
def series(rows):
    return rows.story.series


@row(readers=PRODUCER)
def series_draft(rows):
    return rows.world.series(rows[mix], signed=False)


@row(readers=PARTIES)
def measured(rows):
    file = rows.world.file(rows.cast.plant, beam_file(crack_kn=25, residual_kn=18), "beam.csv")
    return rows.world.series(rows[mix], beams=[{"file": str(file.pk)}])


RULES = [
    *record("washout", "washouts", washout, under=delivery, by=PLANT, copied_by=SITE, draft=washout_draft),
    *record(
        "beamseries", "beam-series", series, under=mix, by=PLANT, copied_by=SITE, draft=series_draft, with_file=measured
    ),
]
