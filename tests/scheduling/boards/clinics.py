from random import Random

from scheduling.boards import Resource, Session

SLOTS = [f"{day} {half}" for day in ("Mon", "Tue", "Wed") for half in ("AM", "PM")]


def session(physician, slot, patients=10, rooms=2, assistants=1.0):
    return Session(physician, slot, slot[:3], patients, rooms, assistants)


def always(*names):
    return [Resource(name, frozenset(SLOTS)) for name in names]


def random_week(seed, physicians=6):
    random = Random(seed)
    sessions = []
    for number in range(physicians):
        needs = random.randint(0, 16), random.randint(0, 4), random.choice([0, 0.5, 0.5, 1, 1.5, 2])
        sessions += [session(f"p{number}", slot, *needs) for slot in random.sample(SLOTS, random.randint(1, 4))]
    return sorted(sessions, key=lambda one: SLOTS.index(one.slot))


def random_resources(seed, most):
    """Some are often away, and there may be too few."""
    random = Random(seed)
    return [
        Resource(f"r{number}", frozenset(random.sample(SLOTS, random.choice([0, 3, 5, 6, 6, 6]))))
        for number in range(random.randint(0, most))
    ]
