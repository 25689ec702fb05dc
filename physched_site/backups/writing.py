import gzip
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.db import connection, transaction
from django.utils import timezone

from physched_site.backups.layout import FORMAT, BackupError, applied_migrations, models_at


def default_name() -> str:
    return f"physched-{timezone.now():%Y%m%d-%H%M%S}.backup"


def write_file(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    if path.exists():
        raise BackupError(f"{path} exists already. Choose another name.")
    descriptor, partial = tempfile.mkstemp(dir=path.parent, prefix=".physched-", suffix=".partial")
    try:
        with open(descriptor, "wb") as file:
            write(file)
            file.flush()
            os.fsync(descriptor)
        os.replace(partial, path)
    finally:
        Path(partial).unlink(missing_ok=True)


def write(file: IO[bytes]) -> None:
    with _one_moment(), gzip.open(file, "wt", compresslevel=6, encoding="utf-8", newline="\n") as text:
        for line in _lines():
            # Dates, times and decimals are exact as `str` writes them; Django's encoder drops microseconds.
            text.write(json.dumps(line, default=str, separators=(",", ":")) + "\n")


def _lines() -> Iterator[object]:
    migrations = applied_migrations()
    if not migrations:
        raise BackupError("There is no data to back up here. Check PHYSCHED_DATA_DIR and DATABASE_URL.")
    yield {"physched_backup": FORMAT, "made_at": timezone.now(), "migrations": migrations}
    for label, model in models_at(migrations).items():
        fields = [field.attname for field in model._meta.concrete_fields]
        rows = model._base_manager.order_by("pk").values_list(*fields)
        yield {"table": label, "fields": fields, "rows": rows.count()}
        yield from rows.iterator(chunk_size=100)


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every read in the block sees the same moment, while the site goes on writing."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            # `atomic` would begin with the write lock.
            cursor.execute("SAVEPOINT backup")
            try:
                yield
            finally:
                cursor.execute("RELEASE backup")
        else:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
