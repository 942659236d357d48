"""Where the tests find the services that some of them need."""

import os

POSTGRESQL_URL = os.environ.get("BETONBUCH_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")
REDIS_URL = os.environ.get("BETONBUCH_TEST_REDIS", "redis://127.0.0.1:6379/9")
