"""Where the tests find the services that some of them need."""

import os

POSTGRESQL_URL = os.environ.get("BETONBUCH_TEST_POSTGRESQL", "postgresql://127.0.0.1:5432/postgres")
