"""Browser tests run against the real launcher. They arrange data through the ORM, with no `db` fixture or mark."""

import os
import re
from contextlib import ExitStack
from itertools import count
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import Permission, User
from django.utils import timezone
from playwright.sync_api import expect, sync_playwright

from scheduling.models import Mail, Run, Worker
from tests.support.browser import launch_chromium
from tests.support.servers import Mailbox, postgres_database, wait_for
from tests.support.site import Site, session_cookie

PATIENCE_MS = 30_000
numbers = count(1)


@pytest.fixture(scope="session")
def mail_server():
    with Mailbox() as server:
        yield server


@pytest.fixture(scope="session")
def running_site(tmp_path_factory, mail_server, django_db_blocker):
    with ExitStack() as stack:
        site = Site(tmp_path_factory.mktemp("site"), EMAIL_URL=mail_server.url, PHYSCHED_HEARTBEAT_SECONDS="1")
        site.env["PHYSCHED_WEB_PROCESSES"] = "1"  # One visitor needs no more.
        if os.environ.get("DATABASE_URL", "").startswith("postgres"):
            site.env["DATABASE_URL"] = stack.enter_context(postgres_database())
        stack.enter_context(site).serve()
        yield site


@pytest.fixture(scope="module")
def browser():
    """For a module only: while Playwright's event loop runs, Django hands other tests a different connection."""
    expect.set_options(timeout=PATIENCE_MS)
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = launch_chromium(playwright)
        yield browser
        browser.close()


@pytest.fixture(autouse=True)
def site(browser, running_site, django_db_blocker):
    with django_db_blocker.unblock(), running_site.orm():
        wait_for(Worker.objects.filter(ready=True).exists, seconds=300)
        yield running_site
        # What one test leaves undone must not hold up the next.
        Run.objects.filter(status__in=Run.UNFINISHED).update(status=Run.Status.CANCELLED, finished_at=timezone.now())
        Mail.objects.filter(status=Mail.Status.WAITING).delete()


@pytest.fixture
def mailbox(mail_server):
    mail_server.messages.clear()
    mail_server.refusals.clear()
    return mail_server


@pytest.fixture
def scheduler(site):
    name = f"scheduler{next(numbers)}"
    user = User.objects.create_user(name, f"{name}@example.org")
    user.user_permissions.add(Permission.objects.get(codename="add_clinic"))
    return user


@pytest.fixture
def problems(site):
    """What went wrong in the browser or on the server. A test that provokes something checks it, and clears it."""
    found, start = [], len(site.log())
    yield found
    log = site.log()[start:]
    assert not re.search(r"^\S+ \S+ (ERROR|CRITICAL) ", log, re.MULTILINE), log
    assert not found


@pytest.fixture
def new_page(browser, site, problems):
    """Opens a page in a browser profile of its own: `user` logs it in, the rest are Playwright's context options."""
    with ExitStack() as stack:

        def open_page(user=None, **options):
            defaults = {"base_url": site.url, "viewport": {"width": 1440, "height": 900}}
            context = stack.enter_context(browser.new_context(**defaults | options))
            context.set_default_timeout(PATIENCE_MS)
            watch(context, site.url, problems)
            if user:
                name, value = session_cookie(user)
                context.add_cookies([{"name": name, "value": value, "url": site.url}])
            return context.new_page()

        yield open_page


@pytest.fixture
def page(new_page, scheduler):
    return new_page(scheduler)


def watch(context, site_url, problems):
    def on_console(message):
        # Failed requests are judged by their response.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            problems.append(f"console: {message.text}")

    def on_request(request):
        if urlsplit(request.url).scheme not in ("data", "blob") and not request.url.startswith(f"{site_url}/"):
            problems.append(f"another host: {request.url}")

    def on_response(response):
        # A refused form or a dead link is a proper answer; a missing script or image is not.
        is_asset = response.request.resource_type not in ("document", "xhr", "fetch")
        if response.status >= (400 if is_asset else 500):
            problems.append(f"{response.status}: {response.url}")

    context.on("console", on_console)
    context.on("weberror", lambda error: problems.append(f"script: {error.error}"))
    context.on("request", on_request)
    context.on("response", on_response)
