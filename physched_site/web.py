"""The web server: waitress, which runs on every system."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.wsgi import get_wsgi_application
from waitress import create_server

from physched_site.accounts import first_administrator

THREADS = 8


def listen(host: str, port: int) -> Any:
    """A server that holds its port, and serves once it is `run`."""
    try:
        return create_server(
            get_wsgi_application(),
            host=host,
            port=port,
            threads=THREADS,
            connection_limit=500,
            max_request_body_size=100 * 2**20,
            # The proxy in front ends TLS. Taking that as given needs no trust in a header.
            url_scheme="https" if settings.HTTPS else "http",
            ident="Physched",
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise CommandError(f"Cannot listen on {host}, port {port}: {reason}. Try another --port or --host.") from None


def entrance() -> str:
    """The address to open first."""
    return settings.SITE_URL + (first_administrator.path() if first_administrator.is_needed() else "/")


def greeting() -> str:
    lines = [f"Physched is running at {settings.SITE_URL}/"]
    if first_administrator.is_needed():
        lines += ["", "Open this address to create the first administrator:", f"  {entrance()}"]
    return "\n".join(lines)


@contextmanager
def interruptible() -> Iterator[None]:
    """Ctrl-C and a service manager's SIGTERM both end the block quietly."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        yield
