"""The product's settings, in a data folder of their own. BETONBUCH_TEST_DATABASE=postgresql switches the database."""

import atexit
import os
import shutil
import tempfile

from tests.services import POSTGRESQL_URL

_folder = tempfile.mkdtemp(prefix="betonbuch-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in list(os.environ):
    if _name.startswith(("BETONBUCH_", "DATABASE_URL", "REDIS_URL", "EMAIL_")) and "_TEST_" not in _name:
        del os.environ[_name]
os.environ["BETONBUCH_DATA"] = _folder
if os.environ.get("BETONBUCH_TEST_DATABASE") == "postgresql":
    os.environ["DATABASE_URL"] = POSTGRESQL_URL

from config.settings import *  # noqa: E402, F403
from config.settings import DATABASES  # noqa: E402

# A file, not memory, so that threads lock as they do in an installation. Runs side by side keep apart.
DATABASES["default"]["TEST"] = {
    "NAME": f"test_betonbuch_{os.getpid()}" if "DATABASE_URL" in os.environ else f"{_folder}/test.sqlite3"
}
if "DATABASE_URL" not in os.environ:
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
LANGUAGE_CODE = "en"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
