"""The site's settings, cut off from the user's own data, broker and mail server."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("PHYSCHED_") or name in ("REDIS_URL", "EMAIL_URL")]:
    del os.environ[name]
os.environ["PHYSCHED_DATA_DIR"] = tempfile.mkdtemp(prefix="physched-tests-")
atexit.register(shutil.rmtree, os.environ["PHYSCHED_DATA_DIR"], ignore_errors=True)

from physched_site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
BROKER_URL = "memory://"
MAIL_CONFIGURED = True
# Every test client would scan all the static files when it starts.
WHITENOISE_AUTOREFRESH = True
# A heartbeat's thread cannot see into a test's transaction. Tests of real processes set their own.
HEARTBEAT_SECONDS = 600
