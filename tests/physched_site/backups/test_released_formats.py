"""What a release stored must open for good. The files are frozen: add one for a new format, and never redo one."""

from datetime import date
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from scheduling.models import Clinic, Publication, Run, Schedule
from tests.support.forms import text
from tests.support.site import Site

DATA = Path(__file__).parents[2] / "data"


@pytest.fixture(scope="module")
def first_release(tmp_path_factory, django_db_blocker):
    with django_db_blocker.unblock(), Site(tmp_path_factory.mktemp("restored")).orm():
        call_command("restore", str(DATA / "format-1.backup"))
        yield


def test_every_stored_run_schedule_and_publication_opens(first_release):
    client = Client()
    client.force_login(User.objects.get(), backend="django.contrib.auth.backends.ModelBackend")
    urls = [row.get_absolute_url() for model in (Run, Schedule) for row in model.objects.all()]
    assert [client.get(url).status_code for url in urls] == [200] * 12
    publication = Publication.objects.get()
    assert "Doctor 001 104 · Assistant 2 (half)" in text(client.get(reverse("publication", args=[publication.pk])))


def test_a_calendar_keeps_its_address_and_its_events(first_release, monkeypatch):
    monkeypatch.setattr(Clinic, "today", lambda clinic: date(2027, 3, 1))
    feed = Client().get("/link/Gi3IzGkRcGYa1P49CWs9izK6L5rnLLXm/calendar.ics").text
    assert "DTSTART:20270303T130000Z" in feed
    assert "UID:fad7516f-437f-5364-b15f-f34ee0354109" in feed
