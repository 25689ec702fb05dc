from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from physched_site import web
from physched_site.address import add_address_arguments


class Command(BaseCommand):
    help = "Serve the pages alone. Workers and the sweep run as processes of their own."

    def add_arguments(self, parser: CommandParser) -> None:
        add_address_arguments(parser)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        server = web.listen(host, port)
        print(f"Listening on {host}, port {port}.\n{web.greeting()}", flush=True)
        with web.interruptible():
            server.run()
