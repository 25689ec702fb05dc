"""What the pages that change a clinic's set-up share."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict

from scheduling.models import Scenario
from scheduling.services.history import record
from scheduling.services.scenarios import lock
from scheduling.views.access import get_owned

View = Callable[..., HttpResponse]


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def atomic_post(view: View) -> View:
    """Run a POST in one transaction. A GET gets none, since on SQLite a transaction takes the write lock."""

    @wraps(view)
    def wrapped(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return (transaction.atomic(view) if request.method == "POST" else view)(request, **kwargs)

    return wrapped


def scenario_to_edit(request: HttpRequest, scenario_id: int) -> Scenario:
    scenario = get_owned(request, Scenario, scenario_id)
    if request.method == "POST":
        lock(scenario)
    return scenario


def record_in(scenario: Scenario, request: HttpRequest, topic: str, text: str) -> None:
    record(scenario.term.clinic, request.user, topic, f"{scenario.term}, {scenario}: {text}")
