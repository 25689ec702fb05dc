"""What a backup holds. It is gzipped JSON, one value a line: a header, then each table's heading and rows.

The header lists the migrations that had been applied. Rows are written and read through the models as they were
then, so a later version restores an old backup and migrates it like any database.
"""

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

FORMAT = 1
# Logins in progress, failed logins and living workers mean nothing on another machine.
SKIPPED_APPS = ("axes", "sessions")
SKIPPED_MODELS = ("scheduling.worker",)

Migration = tuple[str, str]


class BackupError(Exception):
    """Its text is a sentence for the user."""


def applied_migrations() -> list[Migration]:
    return sorted(key for key in MigrationLoader(connection).applied_migrations if key[0] not in SKIPPED_APPS)


def refuse_unknown(migrations: list[Migration]) -> None:
    if not set(migrations) <= set(MigrationLoader(None).disk_migrations):
        raise BackupError("This data comes from a newer Physched. Install that version, or a later one.")


def models_at(migrations: list[Migration]) -> dict[str, type[Model]]:
    """The tables that these migrations make, by label."""
    refuse_unknown(migrations)
    models = MigrationLoader(None).project_state(migrations).apps.get_models(include_auto_created=True)
    labelled = {model._meta.label_lower: model for model in models if not model._meta.proxy}
    return {label: model for label, model in sorted(labelled.items()) if label not in SKIPPED_MODELS}
