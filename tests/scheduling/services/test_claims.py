import pytest

from scheduling.services import claims
from scheduling.snapshot import Snapshot
from scheduling.solver.choices import Choice


@pytest.mark.parametrize(
    ("purposes", "proved", "bound", "expected"),
    [
        (("recommended", "satisfying"), ("recommended", "satisfying"), 90, "Proved best for satisfaction."),
        (("recommended", "fairest"), ("recommended",), 90, "Proved best at its peak load."),
        (("recommended",), (), 91, "At most 1 point from the best at its peak load."),
        ((), (), 92.01, "At most 2.1 points from the best for satisfaction."),
        ((), (), None, "Keeps every limit. How far it is from the best is not known."),
        (("level",), (), 90, "The best found for level load, without proof. Proved best at its peak load."),
    ],
)
def test_a_claim_says_no_more_than_is_proved(purposes, proved, bound, expected):
    assert claims.of_choice(Choice({}, 90, purposes, proved, bound), Snapshot([], [], [], 0, [])) == expected


def test_a_proved_lowest_peak_is_claimed_while_its_score_is_still_open():
    claim = claims.of_choice(Choice({}, 90, ("level",), bound=92, unbeaten=True), Snapshot([], [], [], 0, []))
    assert claim == "Proved best for level load. At most 2 points from the best at its peak load."


def test_merged_purposes_share_a_title_and_the_rest_are_numbered():
    choices = [Choice({}, 0, ("recommended", "level", "fairest")), Choice({}, 0), Choice({}, 0)]
    assert claims.titles(choices) == ["Recommended, most level and fairest", "Variation 1", "Variation 2"]
