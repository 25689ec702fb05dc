from django.urls import reverse
from playwright.sync_api import expect

from tests.surveys.reading.sheets import BODY, HEADER, as_xlsx


def test_an_import_with_a_corrected_column(page, term):
    data = as_xlsx(Answers=[["Bays" if heading == "rooms" else heading for heading in HEADER], *BODY])
    page.goto(reverse("import_answers", args=[term.pk]))
    page.get_by_label("Spreadsheet").set_input_files({"name": "spring.xlsx", "mimeType": "", "buffer": data})
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("What is this column?")).to_be_visible()
    page.get_by_label("Bays").select_option(label="Rooms per session")
    page.get_by_role("button", name="Check again").first.click()
    page.get_by_role("button", name="Import 4 answers").click()
    expect(page.get_by_text("Imported 4 answers.")).to_be_visible()
    assert dict(term.answers.values_list("physician__name", "rooms")) == {row[0]: int(row[5]) for row in BODY}
