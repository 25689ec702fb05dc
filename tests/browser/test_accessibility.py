"""Every page, on a desk and on a phone. The fixtures also fail on a console error or a request to another host."""

from datetime import date

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import expect

from scheduling.models import Run
from scheduling.services.runs import start_closed_days, start_generate, start_why_not
from tests.factories import make_clinic, make_term
from tests.support import routes
from tests.support.servers import wait_for

WIDTHS = (1440, 360)
WCAG_22_AA = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], "resultTypes": ["violations"]}
NOT_PAGES = {"healthz", "calendar", "logout"}


@pytest.fixture
def world(scheduler):
    return routes.World(scheduler, physicians=4)


def faults(page):
    """What is wrong with the page as it stands, with its folded parts opened."""
    page.evaluate(AXE_SCRIPT)
    page.evaluate("document.querySelectorAll('main details:not(.menu)').forEach((part) => (part.open = true))")
    found = []
    for width in WIDTHS:
        page.set_viewport_size({"width": width, "height": 900})
        violations = page.evaluate("(options) => axe.run(options).then((result) => result.violations)", WCAG_22_AA)
        found += [f"{one['id']} at {width} px: {one['nodes'][0]['html'][:150]}" for one in violations]
        if page.evaluate("document.documentElement.scrollWidth") > width:
            found.append(f"scrolls sideways at {width} px")
    return found


def audit(page, urls):
    found = {}
    for url in urls:
        page.set_viewport_size({"width": WIDTHS[0], "height": 900})
        page.goto(url)
        found[url] = faults(page)
    return {url: problems for url, problems in found.items() if problems}


def test_the_audit_notices_faults(new_page):
    page = new_page()
    page.set_content('<input><img width="900" height="9">')
    assert {fault.split(" at ")[0] for fault in faults(page)} >= {"label", "image-alt", "scrolls sideways"}


def test_pages_without_a_login(new_page, world):
    urls = [world.url(name) for name in sorted((routes.PUBLIC | routes.BY_LINK) - NOT_PAGES)]
    page = new_page()
    assert audit(page, urls) == {}
    world.clinic.links.update(revoked_at=timezone.now())
    assert audit(page, [world.url("survey"), world.url("survey", "guessed"), "/no-such-page/"]) == {}


@pytest.mark.slow
def test_a_schedulers_pages(page, world):
    names = (routes.PAGES | routes.ANY_ACCOUNT | routes.MAY_ADD_CLINICS) - NOT_PAGES - {"home", "clinic"}
    views = [f"{world.url('compare')}&view={view}" for view in ("physicians", "moves", "table")]
    assert audit(page, [world.url(name) for name in sorted(names)] + views) == {}


@pytest.mark.slow
def test_a_new_clinics_empty_pages(page, scheduler):
    term = make_term(make_clinic(scheduler), starts_on=date(2027, 1, 4))
    urls = [reverse(name, args=[term.pk]) for name in ("term", "answers", "schedules", "publications")]
    urls += [reverse(name, args=[term.clinic_id]) for name in ("roster", "rooms", "history")]
    urls += [reverse(name, args=[term.main_scenario().pk]) for name in ("limits", "placements", "generate")]
    assert audit(page, urls) == {}


def test_results_and_the_editor(page, world, scheduler):
    free = next(
        slot for slot in world.schedule.snapshot.slot if slot not in world.schedule.assignments[world.physician.key]
    )
    runs = [
        start_generate(world.scenario, scheduler),
        start_why_not(world.schedule, world.physician.key, free, scheduler),
    ]
    start_closed_days(world.scenario, scheduler)
    world.scenario.patient_limit = 5
    world.scenario.save()
    runs.append(start_generate(world.scenario, scheduler))
    wait_for(lambda: not Run.objects.filter(status__in=Run.UNFINISHED).exists(), seconds=120)
    urls = [*(run.get_absolute_url() for run in runs), world.url("closed_days"), world.copy.get_absolute_url()]
    assert audit(page, urls) == {}
    page.locator("button.session").first.click()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert faults(page) == []
