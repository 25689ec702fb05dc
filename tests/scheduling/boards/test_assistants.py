from collections import Counter

import pytest

from scheduling.boards import Resource, assign_assistants, assistant_loads
from tests.scheduling.boards.clinics import SLOTS, always, random_resources, random_week, session


def bookings(board):
    return {
        (physician, slot, name, share)
        for physician, slots in board.items()
        for slot, shares in slots.items()
        for name, share in shares.items()
    }


@pytest.mark.parametrize("seed", range(12))
def test_nobody_is_booked_twice_and_only_a_shortage_leaves_work_undone(seed):
    sessions, staff = random_week(seed), random_resources(seed, 8)
    unrelated = assign_assistants(random_week(seed + 100), always("r0", "r1", "r2", "gone")) if seed % 2 else None
    board = assign_assistants(sessions, staff, unrelated)
    booked = Counter()
    for _, slot, name, share in bookings(board):
        booked[slot, name] += share
    available = {(slot, assistant.id) for assistant in staff for slot in assistant.slots}
    assert set(booked) <= available
    assert all(time <= 1 for time in booked.values())
    for one in sessions:
        missing = one.assistants - sum(board.get(one.physician, {}).get(one.slot, {}).values())
        present = [place for place in available if place[0] == one.slot]
        needed = sum(other.assistants for other in sessions if other.slot == one.slot)
        assert missing == 0 or (missing > 0 and needed > len(present))


def test_one_assistant_serves_two_halves():
    sessions = [session(name, "Mon AM", assistants=0.5) for name in "ab"]
    board = assign_assistants(sessions, always("x"))
    assert board == {"a": {"Mon AM": {"x": 0.5}}, "b": {"Mon AM": {"x": 0.5}}}
    assert assistant_loads(sessions, board) == {"x": 20}


def test_patients_are_divided_by_share():
    sessions = [session("a", "Mon AM", patients=12, assistants=1.5)]
    assert sorted(assistant_loads(sessions, assign_assistants(sessions, always("x", "y"))).values()) == [4, 8]


def test_everyone_gets_a_first_assistant_before_anyone_gets_a_second():
    sessions = [session("a", "Mon AM", assistants=2), session("b", "Mon AM")]
    assert set(assign_assistants(sessions, always("x", "y"))) == {"a", "b"}


def test_loads_are_in_proportion_to_the_slots_worked():
    sessions = [session("a", slot) for slot in SLOTS]
    staff = [*always("full"), Resource("half", frozenset(SLOTS[:3]))]
    assert assistant_loads(sessions, assign_assistants(sessions, staff)) == {"full": 40, "half": 20}


def test_physicians_keep_their_assistants_when_that_costs_nothing():
    board = assign_assistants([session(name, slot) for slot in SLOTS for name in "abc"], always("x", "y", "z"))
    assert len({(physician, name) for physician, _, name, _ in bookings(board)}) == 3


def test_balance_comes_before_keeping_pairs():
    sessions = [session(name, slot, patients) for slot in SLOTS for name, patients in (("a", 16), ("b", 8))]
    assert assistant_loads(sessions, assign_assistants(sessions, always("x", "y"))) == {"x": 72, "y": 72}


@pytest.mark.parametrize("seed", range(3))
def test_a_replan_disturbs_little(seed):
    sessions, staff = random_week(seed, 14), always(*"stuvwxyz123")
    before = assign_assistants(sessions, staff)
    assert assign_assistants(sessions, staff, before) == before
    newcomer = [session("new", "Tue AM")]
    after = assign_assistants(sessions + newcomer, staff, before)
    assert len(bookings(before) - bookings(after)) <= 3


def test_a_new_assistant_gets_work_in_a_replan():
    sessions = [session("a", slot) for slot in SLOTS]
    before = assign_assistants(sessions, always("x"))
    assert assistant_loads(sessions, assign_assistants(sessions, always("x", "y"), before)) == {"x": 30, "y": 30}


def test_the_same_week_gives_the_same_board():
    sessions, staff = random_week(1), always(*"uvwxyz")
    assert assign_assistants(sessions, staff) == assign_assistants(sessions, staff)


def test_nothing_to_assign():
    assert assign_assistants([], always("x")) == assign_assistants(random_week(1), []) == {}
