"""What the set-up pages do with JavaScript."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.factories import make_answer, make_physician, make_roster


def test_a_new_clinic_takes_the_browsers_time_zone(new_page, scheduler):
    page = new_page(scheduler, timezone_id="Europe/Lisbon")
    page.goto(reverse("new_clinic"))
    page.get_by_label("Name of the clinic").fill("Riverside")
    page.get_by_role("button", name="Set up the clinic").click()
    expect(page.get_by_label("Import a spreadsheet of answers")).to_be_visible()
    assert scheduler.clinics.get().time_zone == "Europe/Lisbon"


def test_the_patient_limit_is_shown_both_ways_while_typing(page, term, scenario):
    make_answer(term, make_physician(term.clinic), sessions=8, patients=50)
    page.goto(reverse("limits", args=[scenario.pk]) + "#exceptions")
    both = page.locator("[data-both-ways]")
    page.get_by_label("Patient limit per slot").fill("46")
    expect(both).to_have_text("46 patients a slot is 15% above the level load of 40.")
    page.get_by_label("Counted as").select_option("percent")
    page.get_by_label("Patient limit per slot").fill("10")
    expect(both).to_have_text("10% above the level load of 40 is 44 patients a slot.")
    page.get_by_label("Fri PM: closed").check()
    expect(both).to_contain_text("is 49 patients a slot")


def test_the_grid_by_mouse_and_keyboard(page, term, scenario):
    physicians = make_roster(term, 60)
    term.answers.update(sessions=1)
    page.goto(reverse("placements", args=[scenario.pk]))
    page.get_by_label("Name or specialty").fill("doctor 06")
    expect(page.locator("tbody tr")).to_have_count(2)
    page.get_by_role("button", name="Doctor 060, Mon AM").click()
    for key in ("ArrowRight", "x", "ArrowRight", "x", "Delete", "f"):
        page.keyboard.press(key)
    expect(page.locator("#grid-status")).to_contain_text("is already fixed in Mon AM")
    assert {one.slot.name: one.kind for one in scenario.placements.all()} == {"Mon AM": "fixed", "Mon PM": "forbidden"}

    scenario.placements.create(physician=physicians[5], slot=term.clinic.week()[2], kind="forbidden")
    page.keyboard.press("ArrowUp")
    page.keyboard.press("f")
    expect(page.locator("#grid-status")).to_contain_text("someone else has just made Tue AM forbidden")
    expect(page.locator(":focus")).to_contain_text("Forbidden")


def test_several_slots_are_added_at_once(page, clinic):
    page.goto(reverse("week", args=[clinic.pk]))
    page.get_by_role("button", name="Add another row").click()
    for row, day in enumerate(("Saturday", "Sunday")):
        page.get_by_label("New slot: name").nth(row).fill(day)
        page.get_by_label("New slot: day").nth(row).select_option(label=day)
        page.get_by_label("New slot: starts").nth(row).fill("09:00")
        page.get_by_label("New slot: ends").nth(row).fill("12:00")
    page.get_by_role("button", name="Save the week").click()
    expect(page.get_by_text("Week saved")).to_be_visible()
    assert clinic.week().count() == 12


def test_a_rule_is_filled_in_from_a_long_roster(page, term, scenario):
    make_roster(term, 300)
    page.goto(reverse("rules", args=[scenario.pk]))
    page.get_by_role("link", name="never work at the same time").click()
    for number in ("017", "289"):
        page.get_by_label("find a name or specialty").fill(number)
        page.locator(".picker label:visible").click()
    expect(page.get_by_text("Ticked: Doctor 017, Doctor 289")).to_be_visible()
    page.get_by_role("button", name="afternoons").click()
    page.get_by_role("button", name="Save the rule").click()
    expect(page.locator(".rows")).to_contain_text(
        "Doctor 017 and Doctor 289 never work at the same time in Mon PM, Tue"
    )
