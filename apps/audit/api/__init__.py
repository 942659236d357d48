from apps.audit.api import readings, records

ROUTES = {**records.ROUTES, **readings.ROUTES}
