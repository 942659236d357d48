from apps.example.files import beam_file
from apps.lab import services
from tests.access.rules import CONTRACTOR, PARTIES, PLANT, PRODUCER, SITE, form, get, post, record, row
from tests.access.tables.designs import project
from tests.access.tables.plant import delivery, mix, plant
from tests.cast import person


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


@row(readers=PRODUCER)
def measured_draft(rows):
    file = rows.world.file(rows.cast.plant, beam_file(crack_kn=25, residual_kn=17), "draft.csv")
    return rows.world.series(rows[mix], beams=[{"file": str(file.pk)}], signed=False)


@row(readers=PARTIES)
def consistency(rows):
    return rows.world.consistency(rows[delivery])


@row(readers=PARTIES)
def second_check(rows):
    colleague = person("colleague", (rows.cast.producer, ["plant"]))
    return services.check_series(series=rows[series], outcome="confirmed", by=colleague)


@row(readers=PARTIES)
def cubes(rows):
    return rows.world.cubes(rows[delivery], document=rows.world.file(rows.cast.plant))


@row(readers=PRODUCER)
def cubes_draft(rows):
    return rows.world.cubes(rows[delivery], signed=False)


@row(readers=PARTIES)
def site_cubes(rows):
    return rows.world.cubes(rows[delivery], on_site=True, document=rows.world.file(rows.cast.site))


@row(readers=CONTRACTOR)
def site_cubes_draft(rows):
    return rows.world.cubes(rows[delivery], on_site=True, signed=False)


@row(readers=PARTIES)
def specimens(rows):
    return rows.world.specimens(rows[delivery])


@row(readers=PARTIES)
def site_specimens(rows):
    return rows.world.specimens(rows[delivery], on_site=True)


def printed(name, prefix, one, what):
    return [get(f"{name}-{what}", one), get(f"api:{prefix}-{what}", one)]


RULES = [
    *record("consistencytest", "consistency-tests", consistency, under=delivery, by=PLANT, copied_by=SITE),
    *record("seriescheck", "series-checks", second_check, under=series, by=PLANT, copied_by=SITE),
    *record("cubetest", "cube-tests", cubes, under=mix, by=PLANT, copied_by=SITE, draft=cubes_draft, with_file=cubes),
    *record(
        "sitecubetest",
        "site-cube-tests",
        site_cubes,
        under=project,
        by=SITE,
        draft=site_cubes_draft,
        with_file=site_cubes,
    ),
    *record("specimens", "specimens", specimens, under=mix, by=PLANT),
    *record("sitespecimens", "site-specimens", site_specimens, under=project, by=SITE),
    *printed("washout", "washouts", washout, "report"),
    *printed("consistencytest", "consistency-tests", consistency, "report"),
    *form("beamseries-first-crack", measured_draft, 1, by=PLANT),
    post("api:beam-series-first-crack", measured_draft, by=PLANT),
    *printed("beamseries", "beam-series", measured, "report"),
    *printed("cubetest", "cube-tests", cubes, "report"),
    *printed("sitecubetest", "site-cube-tests", site_cubes, "report"),
    *printed("specimens", "specimens", specimens, "labels"),
    *printed("sitespecimens", "site-specimens", site_specimens, "labels"),
    *form("curve"),
    post("api:curves-list"),
    get("api:control-charts-detail", mix),
    get("mix-testing", mix),
    get("plant-testing", plant),
    get("project-testing", project),
    *record("washout", "washouts", washout, under=delivery, by=PLANT, copied_by=SITE, draft=washout_draft),
    *record(
        "beamseries", "beam-series", series, under=mix, by=PLANT, copied_by=SITE, draft=series_draft, with_file=measured
    ),
]
