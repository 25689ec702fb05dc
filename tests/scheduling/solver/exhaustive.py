"""Tiny clinics with every kind of limit, and all their schedules by enumeration, straight from the JSON form."""

import json
from itertools import combinations, product
from pathlib import Path
from random import Random

SLOTS = ["Mon AM", "Mon PM", "Tue AM", "Tue PM"]
LIMITS = {"patient_limit": "patients", "room_limit": "rooms", "assistant_limit": "assistants"}


def figure_six(patient_limit=None):
    data = json.loads((Path(__file__).parents[2] / "data" / "banet-figure-6.json").read_text())
    return data | {"slots": [slot | {"patient_limit": patient_limit} for slot in data["slots"]]}


def clinic(people, rules=(), **limits):
    """`people` maps a name to what differs from one session with 10 patients and 1 room."""
    usual = {"sessions": 1, "patients": 10, "rooms": 1, "scores": [4, 3, 2, 1]}
    return {
        "slots": [{"id": slot, "day": slot[:3]} | limits for slot in SLOTS],
        "physicians": [{"id": name.lower(), "name": f"Dr {name}"} | usual | own for name, own in people.items()],
        "rules": list(rules),
    }


def tiny_clinic(seed, tightness=0.3):
    random = Random(seed)

    def sometimes():
        return random.random() < tightness

    def physician():
        own = {"sessions": random.choice([0, 1, 1, 2, 2, 3]), "patients": random.randint(1, 9)}
        own |= {"rooms": random.randint(1, 3), "assistants": random.choice([0, 0.5, 1])}
        own["scores"] = [random.randint(-4 if seed % 5 == 0 else 1, 6) for _ in SLOTS]
        if seed % 4 == 0:
            own["patients"] = [random.randint(1, 9) for _ in SLOTS]
        some = random.sample(SLOTS, 3)
        terms = [{"fixed": some[:1]}, {"forbidden": some[1:]}, {"max_days": 1}, {"max_per_day": 1}]
        return own | (random.choice(terms) if sometimes() else {})

    people = {name: physician() for name in "ABCD"}
    a, b, c, d = random.sample("abcd", 4)
    rules = [
        {"id": "apart", "kind": "count", "physicians": [a, b], "max": 1},
        {"id": "cover", "kind": "count", "physicians": [b, c, d], "min": 1, "slots": random.sample(SLOTS, 2)},
        {"id": "teach", "kind": "supervision", "trainees": [a], "supervisors": [c, d], "ratio": 1},
        {"id": "short", "kind": "days", "physicians": [d], "max_days": 1},
    ]
    limits = {"patient_limit": random.randint(7, 16), "room_limit": random.randint(3, 5), "assistant_limit": 1.5}
    data = clinic(people, [r for r in rules if sometimes()], **{k: v for k, v in limits.items() if sometimes()})
    if "room_limit" in data["slots"][0] and seed % 3 == 0:
        data["slots"][seed % 4]["room_limit"] = random.choice([0, 2])
    return data


def weighted(data, seed):
    baseline = {p["id"]: Random(seed).sample(SLOTS, p["sessions"]) for p in data["physicians"]}
    return data | [{}, {"objective": {"balance": 0.3}}, {"objective": {"change": 2}, "baseline": baseline}][seed % 3]


def weeks(data, p, partial=False):
    """All that the physician's own terms allow."""
    rules = [rule for rule in data["rules"] if rule["kind"] == "days" and p["id"] in rule["physicians"]]
    max_days = min(limits.get("max_days", 2) for limits in [p, *rules])
    for size in range(0 if partial else p["sessions"], p["sessions"] + 1):
        for week in combinations([slot for slot in SLOTS if slot not in p.get("forbidden", [])], size):
            days = [slot[:3] for slot in week]
            crowded = any(days.count(day) > p.get("max_per_day", 2) for day in days)
            if (partial or set(p.get("fixed", [])) <= set(week)) and len(set(days)) <= max_days and not crowded:
                yield list(week)


def load(data, assignments, slot, field="patients"):
    amounts = (p.get(field, 0) for p in data["physicians"] if slot in assignments[p["id"]])
    return sum(amount[SLOTS.index(slot)] if isinstance(amount, list) else amount for amount in amounts)


def peak(data, assignments):
    return max(load(data, assignments, slot["id"]) for slot in data["slots"])


def slot_holds(data, assignments, slot, partial):
    def present(group):
        return sum(slot["id"] in assignments[name] for name in group)

    for rule in data["rules"]:
        if slot["id"] in rule.get("slots", SLOTS):
            if rule["kind"] == "supervision" and present(rule["trainees"]) > present(rule["supervisors"]):
                return False
            least = 0 if partial else rule.get("min", 0)
            if rule["kind"] == "count" and not least <= present(rule["physicians"]) <= rule.get("max", 9):
                return False
    return all(load(data, assignments, slot["id"], field) <= slot[key] for key, field in LIMITS.items() if key in slot)


def all_schedules(data, partial=False):
    names = [p["id"] for p in data["physicians"]]
    for chosen in product(*(weeks(data, p, partial) for p in data["physicians"])):
        assignments = dict(zip(names, chosen, strict=True))
        if all(slot_holds(data, assignments, slot, partial) for slot in data["slots"]):
            yield assignments


def is_possible(data):
    return next(all_schedules(data), None) is not None


def satisfaction(p, week):
    return sum(p["scores"][SLOTS.index(slot)] for slot in week)


def moves(before, after):
    return sum(len(set(week) - set(after[name])) for name, week in before.items())


def objective(data, assignments):
    weights, loads = data.get("objective", {}), [load(data, assignments, slot) for slot in SLOTS]
    total = sum(satisfaction(p, assignments[p["id"]]) for p in data["physicians"])
    total -= weights.get("balance", 0) * sum(abs(one - sum(loads) / 4) for one in loads)
    return round(total - weights.get("change", 0) * moves(data.get("baseline", {}), assignments), 6)


def lowest_share(data, assignments):
    def share(p):
        mine, most = satisfaction(p, assignments[p["id"]]), max(satisfaction(p, week) for week in weeks(data, p))
        return mine / most if most > 0 else 1 / (1 + most - mine)

    return min(map(share, data["physicians"]))


def true_curve(data):
    curve = []
    for point in sorted({(peak(data, one), -objective(data, one)) for one in all_schedules(data)}):
        if not curve or -point[1] > curve[-1][1]:
            curve.append((point[0], -point[1]))
    return curve


def possible_clinics(count):
    clinics = (weighted(tiny_clinic(seed), seed) for seed in range(10 * count))
    return [data for data in clinics if is_possible(data)][:count]
