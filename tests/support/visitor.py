"""Plain HTTP to a real site, for tests and benchmarks that need no browser."""

import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage
from urllib.parse import urlencode

from tests.support.site import session_cookie

CSRF_SECRET = "0123456789abcdefghijklmnopqrstuv"


@dataclass
class Reply:
    status: int
    headers: HTTPMessage
    text: str
    seconds: float


class Visitor:
    """Follows no redirect."""

    def __init__(self, site, user=None):
        self.port = site.port
        cookies = [("csrftoken", CSRF_SECRET), *([session_cookie(user)] if user else [])]
        self.headers = {"Cookie": "; ".join(map("=".join, cookies))}

    def get(self, path):
        return self._ask("GET", path, None, {})

    def post(self, path, **fields):
        headers = {"Content-Type": "application/x-www-form-urlencoded", "X-CSRFToken": CSRF_SECRET}
        return self._ask("POST", path, urlencode(fields), headers)

    def answer(self, link, name, slots, sessions=2):
        """Send a physician's survey, with the slots ranked as given."""
        ranks = {f"rank_{slot.key}": rank for rank, slot in enumerate(slots, 1)}
        return self.post(link.path, name=name, sessions=sessions, patients=10, rooms=2, **ranks)

    def _ask(self, method, path, body, headers):
        start = time.perf_counter()
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            connection.request(method, path, body, self.headers | headers)
            response = connection.getresponse()
            text = response.read().decode(errors="replace")
        return Reply(response.status, response.headers, text, time.perf_counter() - start)
