from functools import partial

from apps.plant import services
from tests.access.rules import AUDITOR, PARTIES, PLANT, PRODUCER, SITE, get, record, row
from tests.access.tables.plant import customer, delivery, mix, plant
from tests.plant_works import PlantWorks, constituents
from tests.world import at

private = row(readers=PRODUCER | AUDITOR)


def works(rows):
    return PlantWorks(rows.world)


def paper(rows):
    return {"document": rows.world.file(rows.cast.plant)}


fibre = private(lambda rows: works(rows).fibre(**paper(rows)))
lot = private(lambda rows: works(rows).lot(rows[fibre], **paper(rows)))
certificate = row(readers=PARTIES)(lambda rows: rows[plant] and works(rows).certificate(**paper(rows)))
vehicle = private(lambda rows: works(rows).vehicle())
equipment = private(lambda rows: works(rows).equipment())
calibration = private(lambda rows: works(rows).calibration(rows[equipment], **paper(rows)))
composition = private(lambda rows: works(rows).composition(rows.world.mix()))
initial_test = private(lambda rows: works(rows).initial_test(rows[composition].mix, **paper(rows)))
confirmation = private(lambda rows: works(rows).confirmation(rows[initial_test]))
batch = private(lambda rows: works(rows).batch(rows[delivery], **paper(rows)))
sold = private(lambda rows: rows.world.delivery(rows[mix], project=rows[customer], wall_sections="North"))
handover = private(
    lambda rows: services.record_handover(delivery=rows[sold], arrived_at=at(), by=rows.cast.plant, **paper(rows))
)


@private
def judgement(rows):
    changed = works(rows).changed(rows[initial_test].mix)
    works(rows).composition(changed, constituents=constituents(cement=330))
    return works(rows).judgement(changed)


kept = partial(record, by=PLANT, copied_by=SITE)

RULES = [
    *kept("fibre", "fibres", fibre, under=plant, with_file=fibre),
    *kept("fibrelot", "fibre-lots", lot, under=fibre, with_file=lot),
    *kept("certificate", "certificates", certificate, under=plant, with_file=certificate),
    *kept("vehicle", "vehicles", vehicle, under=plant),
    *kept("equipment", "equipment", equipment, under=plant),
    *kept("calibration", "calibrations", calibration, under=equipment, with_file=calibration),
    *kept("composition", "compositions", composition, under=mix),
    *(get(route, composition) for route in ("composition-instruction", "api:compositions-instruction")),
    *kept("initialtest", "initial-tests", initial_test, under=mix, with_file=initial_test),
    *record("confirmation", "confirmations", confirmation, under=initial_test, by=AUDITOR),
    *record("changejudgement", "change-judgements", judgement, under=mix, by=PLANT),
    *kept("batch", "batches", batch, under=delivery, with_file=batch),
    get("api:batches-result", batch),
    *record("handover", "handovers", handover, under=sold, by=PLANT, with_file=handover),
]
