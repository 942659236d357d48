from apps.plant.api import deliveries, mixes, parties, registers

ROUTES = {
    "plants": parties.PlantViewSet,
    "plant-directory": parties.PlantDirectoryViewSet,
    "supplies": parties.SupplyViewSet,
    "customers": parties.CustomerViewSet,
    "mixes": mixes.MixViewSet,
    "compositions": mixes.CompositionViewSet,
    "initial-tests": mixes.InitialTestViewSet,
    "confirmations": mixes.ConfirmationViewSet,
    "change-judgements": mixes.ChangeJudgementViewSet,
    "deliveries": deliveries.DeliveryViewSet,
    "batches": deliveries.BatchViewSet,
    "handovers": deliveries.HandoverViewSet,
    "fibres": registers.FibreViewSet,
    "fibre-lots": registers.FibreLotViewSet,
    "certificates": registers.CertificateViewSet,
    "vehicles": registers.VehicleViewSet,
    "equipment": registers.EquipmentViewSet,
    "calibrations": registers.CalibrationViewSet,
}
