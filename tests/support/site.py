"""A real installation in a scratch folder: its processes, and its database through the ORM."""

import os
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from django.conf import global_settings, settings
from django.contrib.contenttypes.models import ContentType
from django.db import connections
from django.db.utils import ConnectionHandler
from django.test import Client, override_settings

from physched_site.environment import database_at
from tests.support.servers import free_port, wait_for

CHECKOUT = Path(__file__).resolve().parents[2]
PHYSCHED = [sys.executable, str(CHECKOUT / "manage.py")]


class Site:
    """Keyword arguments are environment variables. Leaving the `with` block ends every process that it started."""

    def __init__(self, folder, **variables):
        self.folder, self.port, self.processes = Path(folder), free_port(), []
        self.folder.mkdir(parents=True, exist_ok=True)
        self.url = f"http://127.0.0.1:{self.port}"
        self.log_file = self.folder / "output.log"
        self.log_file.touch()
        foreign = ("PHYSCHED_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "EMAIL_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(foreign)} | {
            "PHYSCHED_DATA_DIR": str(self.folder),
            "PHYSCHED_SITE_URL": self.url,
            "PHYSCHED_SECRET_KEY": settings.SECRET_KEY,
            **variables,
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def run(self, *arguments):
        return subprocess.run([*PHYSCHED, *arguments], env=self.env, capture_output=True, text=True, timeout=300)

    def start(self, *arguments):
        with self.log_file.open("a") as log:
            process = psutil.Popen([*PHYSCHED, *arguments], env=self.env, stdout=log, stderr=log)
        self.processes.append(process)
        return process

    def serve(self, command="serve"):
        """Start `serve`, `demo` or `web`, and wait until it takes requests."""
        before = len(self.log())
        process = self.start(command, "--port", str(self.port))
        wait_for(lambda: "Physched is running" in self.log()[before:] or process.poll() is not None)
        assert process.poll() is None, self.log()
        return process

    def kill(self):
        while self.processes:
            kill_with_children(self.processes.pop())

    def log(self):
        return self.log_file.read_text(errors="replace")

    @contextmanager
    def orm(self):
        """Within this block the models, and the test client, use the site's database. Every write is committed."""
        config = database_at(self.env.get("DATABASE_URL") or f"sqlite:///{self.folder / 'physched.sqlite3'}")
        usual, connections["default"] = connections["default"], ConnectionHandler({"default": config})["default"]
        ContentType.objects.clear_cache()
        try:
            with override_settings(SITE_URL=self.url, PASSWORD_HASHERS=global_settings.PASSWORD_HASHERS):
                yield self
        finally:
            connections["default"].close()
            connections["default"] = usual
            ContentType.objects.clear_cache()


def session_cookie(user):
    """The name and value of a cookie that is logged in as this user."""
    client = Client()
    client.force_login(user)
    return settings.SESSION_COOKIE_NAME, client.cookies[settings.SESSION_COOKIE_NAME].value


def kill_with_children(parent):
    with suppress(psutil.NoSuchProcess):
        for process in [parent, *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                process.kill()
    parent.wait()
