"""The whole job in a browser, with a real worker."""

import csv
import re
from pathlib import Path

from playwright.sync_api import expect

ANSWERS = Path(__file__).parents[1] / "data" / "surveys" / "plain.csv"


def set_up_clinic(page):
    page.goto("/")
    page.get_by_label("Name of the clinic").fill("Sample Clinic")
    page.get_by_label("Exam rooms").fill("4")
    page.get_by_label("Patient limit").fill("20")
    page.get_by_role("button", name="Set up the clinic").click()


def go_to_step(page, name):
    page.get_by_role("navigation", name="Steps of the job").get_by_role("link", name=name).click()


def answer(page, link, patients, slots):
    page.goto(link)
    for label, count in [("Sessions a week", 1), ("Patients per session", patients), ("Exam rooms per session", 3)]:
        page.get_by_label(label).fill(str(count))
    for slot in slots:
        page.get_by_role("button", name=re.compile(f"^{slot},")).click()
    page.get_by_role("button", name="Save my answer").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Your answer is saved")


def test_from_an_empty_clinic_through_the_survey_to_the_comparison(page, new_page):
    set_up_clinic(page)
    page.get_by_role("link", name="Add physicians").click()
    for name in ("Ada Example", "Ben Example"):
        page.get_by_role("textbox", name="Name", exact=True).fill(name)
        page.get_by_role("button", name="Add physician").click()
    links = [button.get_attribute("data-copy") for button in page.locator("[data-copy]").all()]
    go_to_step(page, "Answers")
    page.get_by_role("button", name="Open the survey").click()

    # Both want Tuesday morning, where there are rooms for one. Ben minds less, as he has a second choice.
    answer(new_page(), links[0], 12, ["Tue AM"])
    answer(new_page(), links[1], 9, ["Tue AM", "Thu PM"])

    go_to_step(page, "Schedules")
    page.get_by_role("button", name="Generate").click()
    expect(page.locator("#run")).to_have_attribute("data-status", "done")
    expect(page.locator(".choice")).to_have_count(4)
    best = page.locator(".choice").first
    expect(best).to_contain_text("Proved best")
    expect(best).to_contain_text("19 points")
    expect(page.get_by_role("row", name="Tue AM").get_by_role("cell").first).to_contain_text("12 of 20")
    with page.expect_download() as download:
        best.get_by_role("link", name="CSV").click()
    rows = list(csv.reader(Path(download.value.path()).read_text("utf-8-sig").splitlines()))[1:]
    assert [{"Ada Example", "Tue AM"} <= {*rows[0]}, {"Ben Example", "Thu PM"} <= {*rows[1]}] == [True, True]


def test_a_spreadsheet_leads_to_a_comparison_in_five_screens_after_the_account(page):
    screens = []
    page.on("load", lambda: screens.append(page.url))
    set_up_clinic(page)
    page.get_by_label("Import a spreadsheet").set_input_files(ANSWERS)
    page.get_by_role("button", name="Preview the import").click()
    page.get_by_role("button", name=re.compile("^Import")).click()
    page.get_by_role("button", name="Generate").click()
    expect(page.locator(".choice")).to_have_count(4)
    assert len(screens) <= 5, screens
