"""The product's settings, kept away from any real data folder or broker."""

from pathlib import Path

from weldqa.settings import *  # noqa: F403

HOME = MEDIA_ROOT = Path("/nonexistent")  # each test gets its own
SECRET_KEY = "only for tests"
REDIS_URL = ""
CELERY_BROKER_URL = "memory://localhost/"
CACHES = {
    name: {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "LOCATION": name}
    for name in ("default", "parts")
}
EMAIL_HOST = SEAL = TSA_URL = ""
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every client would first list all the static files
