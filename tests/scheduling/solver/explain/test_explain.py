from copy import deepcopy
from itertools import combinations

import pytest

from scheduling.solver import Problem, solve
from scheduling.solver.explain import explain
from scheduling.solver.explain.conflict import find_conflict
from scheduling.solver.explain.oracle import Oracle
from scheduling.solver.explain.terms import without
from scheduling.solver.progress import Clock
from tests.scheduling.solver.exhaustive import (
    LIMITS,
    SLOTS,
    all_schedules,
    clinic,
    figure_six,
    is_possible,
    tiny_clinic,
)

IMPOSSIBLE = [data for seed in range(60) if not is_possible(data := tiny_clinic(seed, tightness=0.55))]


def explained(data):
    return solve(Problem.from_dict(data))


def sentences(result):
    return [repair["sentence"] for repair in result.repairs]


def changed(data, changes):
    data = deepcopy(data)
    people = {p["id"]: p for p in data["physicians"]}
    for change in changes:
        kind, p = change["kind"], people.get(change.get("physician"))
        if kind in LIMITS:
            data["slots"] = [s | {kind: change["value"]} if s["id"] in change["slots"] else s for s in data["slots"]]
        elif kind == "drop_rule":
            data["rules"] = [rule for rule in data["rules"] if rule["id"] != change["rule"]]
        elif kind == "sessions":
            p["sessions"] = change["value"]
        elif kind == "day_pattern":
            p |= {"max_days": 2, "max_per_day": 2}
        else:
            p["fixed" if kind == "unfix" else "forbidden"].remove(change["slot"])
    return data


@pytest.mark.parametrize("data", IMPOSSIBLE)
def test_repairs_work_and_the_partial_schedule_is_the_fullest(data):
    result = explained(data)
    assert result.status == "infeasible"
    assert result.repairs or not is_possible(without(Problem.from_dict(data), terms_in(data)).to_dict())
    assert all(is_possible(changed(data, repair["changes"])) for repair in result.repairs)
    for repair, advice in zip(result.repairs[:3], result.reasons[-len(result.repairs[:3]) :], strict=False):
        if "smallest" in advice:
            (change,) = repair["changes"]
            step = 0.5 if change["kind"] == "assistant_limit" else 1
            assert not is_possible(changed(data, [change | {"value": change["value"] - step}]))
    partials = list(all_schedules(data, partial=True))
    assert result.partial in partials
    assert sum(map(len, result.partial.values())) == max(sum(map(len, one.values())) for one in partials)


def terms_in(data):
    return Oracle(Problem.from_dict(data), Clock(), prove=True).terms


@pytest.mark.parametrize("data", IMPOSSIBLE)
def test_a_conflict_is_one_and_is_called_smallest_only_if_it_is(data):
    oracle = Oracle(Problem.from_dict(data), Clock(), prove=True)

    def clash(terms):
        return not is_possible(without(oracle.problem, oracle.others(terms)).to_dict())

    conflict = find_conflict(oracle)
    assert clash(conflict.terms)
    if conflict.minimal:
        rivals = combinations(oracle.terms if conflict.smallest else conflict.terms, len(conflict.terms) - 1)
        assert not any(map(clash, rivals))


def test_the_smallest_patient_limit_for_figure_six():
    result = explained(figure_six(patient_limit=40))
    assert "A patient limit of 44 is the smallest that would work." in result.reasons
    assert sentences(result)[0] == "Raise the patient limit to 44"


def test_of_two_conflicts_the_smaller_is_named_and_both_are_repaired():
    def rule(name, **terms):
        return {"id": name, "name": name, **terms}

    def follows(name, trainee, supervisor):
        return rule(name, kind="supervision", trainees=[trainee], supervisors=[supervisor], ratio=1)

    rules = [
        follows("A with B", "a", "b"),
        follows("B with C", "b", "c"),
        rule("A not with C", kind="count", physicians=["a", "c"], max=1),
        follows("D with E", "d", "e"),
        rule("D not with E", kind="count", physicians=["d", "e"], max=1),
    ]
    result = explained(clinic({name: {} for name in "ABCDE"}, rules))
    assert result.reasons[0] == (
        "No schedule gives everyone their sessions and keeps all of these: the rule “D with E” and the rule "
        "“D not with E”. No smaller set of limits and rules is in conflict."
    )
    assert sentences(result)[0] == "Switch off the rule “A with B”, and switch off the rule “D with E”"


def test_the_shortage_is_spread_evenly():
    result = explained(clinic({"A": {"sessions": 4}, "B": {"sessions": 2}, "C": {}}, room_limit=1))
    assert {name: len(week) for name, week in result.partial.items()} == {"a": 2, "b": 1, "c": 1}
    assert sentences(result) == [
        "Raise the room limit to 2",
        "Give Dr A 2 sessions instead of 4, and give Dr B 1 session instead of 2",
    ]


def test_a_closed_slot_stays_closed():
    data = clinic({"A": {"sessions": 2}, "B": {"sessions": 2}}, room_limit=1)
    data["slots"][3]["room_limit"] = 0
    assert explained(data).repairs[0]["changes"] == [{"kind": "room_limit", "slots": SLOTS[:3], "value": 2}]


def test_limits_that_differ_rise_only_where_they_must():
    data = clinic({"A": {"fixed": ["Mon PM"]}, "B": {}}, patient_limit=12)
    data["slots"][1]["patient_limit"] = 8
    assert sentences(explained(data))[:2] == [
        "Raise the patient limit in Mon PM to 10",
        "Release Dr A’s fixed session in Mon PM",
    ]


def test_only_as_many_slots_are_opened_as_needed():
    result = explained(clinic({"A": {"sessions": 2, "forbidden": SLOTS[:3]}}))
    assert [change["kind"] for repair in result.repairs for change in repair["changes"]] == ["allow", "sessions"]


def test_with_no_time_left_the_plain_cause_is_still_given_and_nothing_is_claimed():
    result = explain(Problem.from_dict(figure_six(patient_limit=40)), Clock(0))
    assert len(result.reasons) == 1
    assert result.reasons[0].startswith("All sessions come to")
    assert (result.repairs, result.partial) == ([], None)
