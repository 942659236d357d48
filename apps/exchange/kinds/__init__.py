"""What can be imported."""

from apps.exchange.kinds.base import Kind
from apps.exchange.kinds.deliveries import Deliveries, OutsideTickets
from apps.exchange.kinds.hardened import Beams, Cubes, SiteCubes
from apps.exchange.kinds.temperatures import Temperatures
from apps.exchange.kinds.washouts import Washouts

KINDS: dict[str, type[Kind]] = {
    kind.name: kind for kind in (Deliveries, Washouts, Cubes, Beams, OutsideTickets, SiteCubes, Temperatures)
}
