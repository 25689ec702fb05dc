"""Assistants' loads beside an exact model's and a round-robin's, and how well rooms stay together."""

import math
import time
from collections import Counter, defaultdict
from itertools import cycle, pairwise
from random import Random
from statistics import mean

import highspy

from scheduling.boards import Resource, Session, assign_assistants, assign_rooms, assistant_loads

from .report import hardware, print_table

SLOTS = [f"{day} {half}" for day in ("Mon", "Tue", "Wed", "Thu", "Fri") for half in ("AM", "PM")]
SEEDS = range(5)
EXACT_SECONDS = 4

Board = dict[str, dict[str, dict[str, float]]]


def week(physicians: int, random: Random) -> list[Session]:
    """One to five sessions each, spread about evenly over the week."""
    sessions: list[Session] = []
    for number in range(physicians):
        needs = random.randint(7, 16), random.randint(2, 4), random.choice([0.5, 1, 1, 1.5, 2])
        busy = Counter(session.slot for session in sessions)
        slots = sorted(SLOTS, key=lambda slot: busy[slot] + 3 * random.random())[: random.randint(1, 5)]
        sessions += [Session(f"p{number}", slot, slot[:3], *needs) for slot in slots]
    return sorted(sessions, key=lambda session: SLOTS.index(session.slot))


def staff(sessions: list[Session], random: Random) -> list[Resource]:
    """Just enough assistants for every slot; a third work part time."""
    short = {slot: math.ceil(sum(s.assistants for s in sessions if s.slot == slot)) for slot in SLOTS}
    assistants: list[Resource] = []
    while max(short.values()) > 0:
        count = random.randint(4, 8) if random.random() < 1 / 3 else len(SLOTS)
        slots = sorted(SLOTS, key=lambda slot: -short[slot])[:count]
        assistants.append(Resource(f"a{len(assistants)}", frozenset(slots)))
        short |= {slot: short[slot] - 1 for slot in slots}
    return assistants


def round_robin(sessions: list[Session], assistants: list[Resource]) -> Board:
    """Each duty goes to the next assistant in turn who has time for it."""
    board: Board = defaultdict(lambda: defaultdict(dict))
    free = {(assistant.id, slot): 1.0 for assistant in assistants for slot in assistant.slots}
    turns = cycle(assistant.id for assistant in assistants)
    duties = [(s, 1.0) for s in sessions for _ in range(int(s.assistants))]
    for session, share in duties + [(s, 0.5) for s in sessions if s.assistants % 1]:
        name = next(name for name in turns if free.get((name, session.slot), 0) >= share)
        free[name, session.slot] -= share
        board[session.physician][session.slot][name] = share
    return board


def exact(sessions: list[Session], assistants: list[Resource]) -> tuple[Board, float]:
    """The board with the lowest highest load that HiGHS finds, and its lower bound on that load."""
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("time_limit", EXACT_SECONDS)
    serves = {}
    for session in sessions:
        for share, count in ((1.0, int(session.assistants)), (0.5, int(session.assistants % 1 > 0))):
            if count:
                options = {(session, a, share): model.addBinary() for a in assistants if session.slot in a.slots}
                model.addConstr(model.qsum(options.values()) == count)
                serves |= options
    peak = model.addVariable()
    for assistant in assistants:
        mine = [(session, share * x) for (session, a, share), x in serves.items() if a is assistant]
        for slot in sorted({session.slot for session, _ in mine}):
            model.addConstr(model.qsum(time for session, time in mine if session.slot == slot) <= 1)
        load = model.qsum(session.patients / session.assistants * time for session, time in mine)
        model.addConstr(load <= len(assistant.slots) * peak)
    model.minimize(peak)
    board: Board = defaultdict(lambda: defaultdict(dict))
    for (session, assistant, share), x in serves.items():
        if model.val(x) > 0.5:
            board[session.physician][session.slot][assistant.id] = share
    return board, model.getInfo().mip_dual_bound


def level_rate(sessions: list[Session], assistants: list[Resource]) -> float:
    return sum(session.patients for session in sessions) / sum(len(assistant.slots) for assistant in assistants)


def quality(board: Board, sessions: list[Session], assistants: list[Resource], bound: float) -> list[float]:
    """Highest load above the bound and spread, both in percent, and assistants for each physician."""
    loads = assistant_loads(sessions, board)
    rates = [loads.get(assistant.id, 0) / len(assistant.slots) for assistant in assistants]
    partners = mean(len({name for shares in slots.values() for name in shares}) for slots in board.values())
    return [100 * (max(rates) / bound - 1), 100 * (max(rates) - min(rates)) / mean(rates), partners]


def assistant_case(physicians: int, seed: int, small: bool) -> list[list[float]]:
    """Our figures and the peer's, each ending with its seconds."""
    random = Random(1000 * physicians + seed)
    sessions = week(physicians, random)
    assistants = staff(sessions, random)
    start = time.perf_counter()
    ours = assign_assistants(sessions, assistants)
    middle = time.perf_counter()
    peer, bound = exact(sessions, assistants) if small else (round_robin(sessions, assistants), 0)
    timed = (ours, middle - start), (peer, time.perf_counter() - middle)
    bound = max(bound, level_rate(sessions, assistants))
    return [[*quality(board, sessions, assistants, bound), seconds] for board, seconds in timed]


def assistant_rows(physicians: int, small: bool) -> list[list[object]]:
    cases = [assistant_case(physicians, seed, small) for seed in SEEDS]
    rows: list[list[object]] = []
    for side, name in enumerate(["Physched", "Exact model" if small else "Round-robin"]):
        above, spread, partners, seconds = zip(*(case[side] for case in cases), strict=True)
        percentages = (f"{value:.1f}%" for value in (mean(above), max(above), mean(spread)))
        rows.append([physicians, name, *percentages, f"{mean(partners):.1f}", f"{max(seconds):.2f}"])
    return rows


def room_row(physicians: int) -> list[object]:
    sessions = week(physicians, Random(physicians))
    needed = max(sum(session.rooms for session in sessions if session.slot == slot) for slot in SLOTS)
    rooms = [Resource(str(number), frozenset(SLOTS)) for number in range(needed)]
    start = time.perf_counter()
    board = assign_rooms(sessions, rooms)
    seconds = time.perf_counter() - start
    together = [int(mine[-1]) - int(mine[0]) < len(mine) for slots in board.values() for mine in slots.values()]
    steps = [(a[:3] == b[:3], slots[a] == slots[b]) for slots in board.values() for a, b in pairwise(slots)]
    stays = ([stayed for same_day, stayed in steps if same_day == wanted] for wanted in (True, False))
    return [physicians, needed, *(f"{mean(flags):.0%}" for flags in (together, *stays)), f"{seconds:.2f}"]


def main() -> None:
    print(hardware())
    print_table(
        f"Assistants: patients per slot worked, against a lower bound on the highest ({len(SEEDS)} clinics a size)",
        ["Physicians", "Method", "Above bound", "At worst", "Spread", "Assistants a physician", "Slowest (s)"],
        [row for size in (6, 10, 15, 40, 100, 300) for row in assistant_rows(size, small=size <= 15)],
    )
    print_table(
        "Rooms: a corridor that the busiest slot fills",
        ["Physicians", "Rooms", "Side by side", "Same all day", "Same as last day", "Seconds"],
        [room_row(size) for size in (15, 40, 100, 300)],
    )


if __name__ == "__main__":
    main()
