from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from scheduling.samples import load_figure_6, load_large_clinic


class Command(BaseCommand):
    help = "Give a scheduler the two sample clinics. One that they already have is left as it is."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--scheduler", required=True, metavar="USERNAME", help="the account that schedules them")

    def handle(self, *args: Any, scheduler: str, **options: Any) -> None:
        user = User.objects.filter(username=scheduler).first()
        if user is None:
            raise CommandError(f"There is no account named “{scheduler}”.")
        for load in (load_figure_6, load_large_clinic):
            clinic = load(user)
            if options["verbosity"]:
                self.stdout.write(f"{scheduler} schedules {clinic}.")
