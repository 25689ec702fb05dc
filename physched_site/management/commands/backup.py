import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from physched_site.backups import writing
from physched_site.backups.layout import BackupError


class Command(BaseCommand):
    help = "Write all data to one file. The site may go on running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", nargs="?", default=".", help="a new file, a folder, or - for standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        path = Path(file) / writing.default_name() if Path(file).is_dir() else Path(file)
        try:
            if file == "-":
                writing.write(sys.stdout.buffer)
            else:
                writing.write_file(path)
                self.stdout.write(f"Wrote {path}. It holds everyone's links and answers: keep it somewhere safe.")
        except BackupError as error:
            raise CommandError(error) from None
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
