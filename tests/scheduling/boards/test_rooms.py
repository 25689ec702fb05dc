import pytest

from scheduling.boards import Resource, assign_rooms
from tests.scheduling.boards.clinics import SLOTS, always, random_resources, random_week, session


def corridor(length):
    return always(*map(str, range(length)))


def just_enough(sessions):
    return corridor(max(sum(one.rooms for one in sessions if one.slot == slot) for slot in SLOTS))


@pytest.mark.parametrize("seed", range(20))
def test_no_room_is_booked_twice_and_only_a_shortage_leaves_one_missing(seed):
    sessions, rooms = random_week(seed), random_resources(seed, 16)
    unrelated = assign_rooms(random_week(seed + 100), random_resources(seed + 100, 20)) if seed % 2 else None
    board = assign_rooms(sessions, rooms, unrelated)
    for slot in SLOTS:
        booked = [name for slots in board.values() for name in slots.get(slot, [])]
        available = {room.id for room in rooms if slot in room.slots}
        assert len(set(booked)) == len(booked)
        assert set(booked) <= available
        assert len(booked) == min(len(available), sum(one.rooms for one in sessions if one.slot == slot))
    assert all(len(board.get(one.physician, {}).get(one.slot, [])) <= one.rooms for one in sessions)


@pytest.mark.parametrize("seed", range(8))
def test_rooms_are_side_by_side_even_in_a_full_corridor(seed):
    sessions = random_week(seed, 14)
    for slots in assign_rooms(sessions, just_enough(sessions)).values():
        assert all(int(names[-1]) - int(names[0]) == len(names) - 1 for names in slots.values())


def test_with_rooms_to_spare_everyone_stays_put_all_week():
    board = assign_rooms(random_week(3, 10), corridor(40))
    assert all(len({tuple(names) for names in slots.values()}) == 1 for slots in board.values())


def test_a_room_out_of_use_does_not_split_a_physician():
    rooms = [*always("1"), Resource("2", frozenset()), *always("3", "4")]
    assert assign_rooms([session("a", "Mon AM")], rooms) == {"a": {"Mon AM": ["3", "4"]}}


@pytest.mark.parametrize("seed", range(5))
def test_a_replan_leaves_other_slots_alone(seed):
    sessions = random_week(seed, 14)
    changed = [*sessions, session("new", "Tue AM", rooms=3)]
    rooms = just_enough(changed)
    before = assign_rooms(sessions, rooms)
    assert assign_rooms(sessions, rooms, before) == before
    after = assign_rooms(changed, rooms, before)
    moved = {slot for name, slots in before.items() for slot in slots if after[name][slot] != slots[slot]}
    assert moved <= {"Tue AM"}


def test_a_newcomer_accepts_a_small_gap_but_not_both_ends_of_the_corridor():
    for width, expected in ((2, ["0", "3"]), (6, ["6", "7"])):
        before = {"a": {"Mon AM": [str(number + 1) for number in range(width)]}}
        sessions = [session("a", "Mon AM", rooms=width), session("new", "Mon AM")]
        assert assign_rooms(sessions, corridor(width + 2), before)["new"]["Mon AM"] == expected


def test_a_moved_session_joins_the_physicians_other_rooms():
    before = {"a": {"Mon AM": ["4", "5"], "Tue AM": ["4", "5"]}}
    board = assign_rooms([session("a", "Mon AM"), session("a", "Wed PM")], corridor(8), before)
    assert board["a"]["Wed PM"] == ["4", "5"]
