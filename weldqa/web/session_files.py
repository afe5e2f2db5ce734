"""Sessions as files in the data folder. In SQLite's own table, signing in would wait for every writer."""

from pathlib import Path

from django.conf import settings
from django.contrib.sessions.backends import file


class SessionStore(file.SessionStore):
    @classmethod
    def _get_storage_path(cls) -> str:
        folder = Path(settings.HOME, "sessions")
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        return str(folder)
