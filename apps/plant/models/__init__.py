from apps.plant.models.deliveries import Batch, Delivery, Handover, TicketSpelling
from apps.plant.models.mixes import ChangeJudgement, Composition, Confirmation, InitialTest, Mix
from apps.plant.models.plants import CUSTOMER_WRITERS, PLANT_WRITERS, Plant, Supply
from apps.plant.models.registers import Calibration, Certificate, Equipment, Fibre, FibreLot, Vehicle, fibre_shapes

__all__ = [
    "CUSTOMER_WRITERS", "PLANT_WRITERS", "Batch", "Calibration", "Certificate", "ChangeJudgement", "Composition",
    "Confirmation", "Delivery", "Equipment", "Fibre", "FibreLot", "Handover", "InitialTest", "Mix", "Plant", "Supply",
    "TicketSpelling", "Vehicle", "fibre_shapes",
]  # fmt: skip
