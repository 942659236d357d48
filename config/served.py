"""What `betonbuch serve` loads in each web process where there is no Redis: the application, with its own worker."""

from apps.core.wiring import wiring
from config import wsgi

worker = wiring().own_worker()
worker.start()
application = worker.serving(wsgi.application)
