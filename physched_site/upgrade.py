"""Brings the database up to this version."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone


def migrate() -> None:
    executor = MigrationExecutor(connection)
    _refuse_newer_data(executor)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return
    if connection.vendor == "sqlite" and executor.loader.applied_migrations:
        print(f"Updating the database. A copy from before is in {_copy_sqlite()}", flush=True)
    call_command("migrate", interactive=False, verbosity=0)


def _refuse_newer_data(executor: MigrationExecutor) -> None:
    loader = executor.loader
    unknown = set(loader.applied_migrations) - set(loader.disk_migrations)
    if any(app in ("scheduling", "surveys") for app, _ in unknown):
        raise CommandError("This data was last used by a newer Physched. Install that version, or a later one.")


def _copy_sqlite() -> Path:
    """A copy of the file itself, because today's models cannot read yesterday's tables."""
    path: Path = settings.DATA_DIR / "backups" / f"before-update-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    path.parent.mkdir(mode=0o700, exist_ok=True)
    with closing(sqlite3.connect(path)) as copy:
        connection.connection.backup(copy)
    return path
