"""Walks every route as a stranger, a physician with a link, another clinic's scheduler, and the owner."""

import re
from contextlib import contextmanager

import pytest
from django.contrib import admin
from django.contrib.auth.models import Permission
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.factories import make_clinic, make_term
from tests.support import routes


@pytest.fixture
def world(scheduler):
    return routes.World(scheduler)


@pytest.fixture
def outsider(django_user_model):
    user = django_user_model.objects.create_user("outsider")
    make_term(make_clinic(user, name="Other Clinic"))
    client = Client()
    client.force_login(user)
    return client


@contextmanager
def nothing_written(route):
    with CaptureQueriesContext(connection) as queries:
        yield
    writes = [query["sql"] for query in queries if re.match("INSERT|UPDATE|DELETE", query["sql"])]
    assert not [sql for sql in writes if "django_session" not in sql], route


def statuses(client, world, names, method):
    found = {}
    for name in names:
        url = world.url(name)
        with nothing_written(name):
            response = getattr(client, method)(url)
        assert b"Walked Clinic" not in response.content, name
        to_login = response.get("Location", "").startswith(reverse("login"))
        found[name] = "login" if to_login else response.status_code
    return found


def test_every_route_is_known():
    assert set(routes.site_routes()) == routes.KNOWN


@pytest.mark.parametrize("has_a_link", [False, True], ids=["stranger", "physician"])
@pytest.mark.parametrize("method", ["get", "post"])
def test_without_an_account_the_way_leads_to_the_login(client, world, has_a_link, method):
    if has_a_link:
        assert client.get(world.url("survey")).status_code == 200
    names = routes.KNOWN - routes.PUBLIC - routes.BY_LINK
    assert statuses(client, world, names, method) == dict.fromkeys(names, "login")


def test_another_clinics_scheduler_finds_nothing(outsider, world):
    readable = routes.CLINICS_OWN - routes.ACTIONS
    assert statuses(outsider, world, readable, "get") == dict.fromkeys(readable, 404)
    assert statuses(outsider, world, routes.ACTIONS, "get") == dict.fromkeys(routes.ACTIONS, 405)
    assert set(statuses(outsider, world, readable, "post").values()) <= {404, 405}
    assert statuses(outsider, world, routes.ACTIONS, "post") == dict.fromkeys(routes.ACTIONS, 404)
    assert statuses(outsider, world, ["clinics", "new_clinic"], "get") == {"clinics": 200, "new_clinic": 403}


def test_the_owner_reads_everything_under_a_strict_policy_and_reading_changes_nothing(owner, world, scheduler):
    scheduler.user_permissions.add(Permission.objects.get(codename="add_clinic"))
    for name in routes.KNOWN - routes.ACTIONS - {"logout"}:
        url = world.url(name)
        with nothing_written(name):
            response = owner.get(url, follow=True)
        assert response.status_code == 200, name
        assert "default-src 'self'" in response["Content-Security-Policy"], name
        assert "unsafe" not in response["Content-Security-Policy"], name


def test_an_empty_form_from_the_owner_is_answered_everywhere(owner, world):
    for name in routes.CLINICS_OWN:
        with transaction.atomic():
            status = owner.post(world.url(name), follow=True).status_code
            transaction.set_rollback(True)
        assert status in ((200, 400) if name in routes.ACTIONS else (200, 400, 404, 405)), name


def test_a_link_opens_its_own_pages_and_no_others(client, world):
    for token in {*world.tokens.values(), "guessed"}:
        for name in routes.BY_LINK - {"password_reset_confirm"}:
            url = world.url(name, token)
            with nothing_written(name):
                response = client.get(url, follow=True)
            assert (response.status_code == 200) == (token == world.tokens[name]), (name, token)


def test_the_admin_is_closed_to_schedulers(owner, world):
    lists = [f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist" for model in admin.site._registry]
    for name in ["admin:index", *lists]:
        assert owner.get(reverse(name))["Location"].startswith(reverse("admin:login")), name
