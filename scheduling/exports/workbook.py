"""The workbook of a timetable. It shows no ranks, so that it can be handed round."""

from itertools import zip_longest

from scheduling.exports.board_tables import BoardRow, assistant_rows, room_rows
from scheduling.exports.sheets import Cell, Sheet, write_sheets
from scheduling.solver.check import violations
from scheduling.timetable import Booking, SlotLine, Timetable


def workbook(timetable: Timetable, title: str, subtitle: str) -> bytes:
    always = [_week(timetable), _by_physician(timetable), _loads(timetable)]
    optional = [_rules(timetable), _rooms(timetable), _assistants(timetable)]
    return write_sheets(always + [sheet for sheet in optional if sheet.rows], title, subtitle)


def _week(timetable: Timetable) -> Sheet:
    names = [[booking.physician.name for booking in line.bookings] for line in timetable.by_slot]
    rows = [[Cell(name) for name in row] for row in zip_longest(*names)]
    return Sheet("Week", _slot_columns(timetable, 24), rows, frozen_columns=0)


def _by_physician(timetable: Timetable) -> Sheet:
    named = timetable.boards.rooms or timetable.boards.assistants
    columns = [("Physician", 28), ("Specialty", 20), ("Sessions", 12), *_slot_columns(timetable, 30 if named else 15)]
    rows = [
        [Cell(one.name, "strong"), Cell(one.specialty), Cell(sum(map(bool, cells))), *map(_session, cells)]
        for one, cells in timetable.by_physician()
    ]
    return Sheet("By physician", columns, rows)


def _session(booking: Booking | None) -> Cell:
    return Cell("\n".join(booking.details) or "In clinic", "busy") if booking else Cell(None)


def _loads(timetable: Timetable) -> Sheet:
    lines = timetable.by_slot
    assisted = any(line.assistants for line in lines)
    resources = ["patient", "room", "assistant"] if assisted else ["patient", "room"]
    columns = [("Slot", 18), ("Physicians", 14)]
    columns += [(heading.capitalize(), 19) for name in resources for heading in (f"{name}s", f"{name} limit")]
    rows = [_load_row(line, resources) for line in lines]
    totals = [Cell("Week", "strong"), Cell(len(timetable.bookings), "strong")]
    for name in resources:
        totals += [Cell(sum(getattr(line, f"{name}s") for line in lines), "strong"), Cell(None)]
    return Sheet("Loads", [*columns, ("Over the limit", 28)], [*rows, [*totals, Cell(None)]])


def _load_row(line: SlotLine, resources: list[str]) -> list[Cell]:
    cells, over = [Cell(line.slot.name, "strong"), Cell(len(line.bookings))], []
    for name in resources:
        load, limit = getattr(line, f"{name}s"), getattr(line.slot, f"{name}_limit")
        broken = limit is not None and load > limit
        cells += [Cell(load, "bad" if broken else "plain"), Cell("None" if limit is None else limit)]
        over += [f"{name}s"] * broken
    return [*cells, Cell(", ".join(over).capitalize(), "bad" if over else "plain")]


def _rules(timetable: Timetable) -> Sheet:
    found = violations(timetable.snapshot.problem, timetable.assignments)
    rows = []
    for rule in timetable.snapshot.rules:
        faults = "\n".join(violation.sentence for violation in found if violation.rule == rule["id"])
        rows.append([Cell(rule["name"]), Cell(f"No. {faults}", "bad") if faults else Cell("Yes")])
    return Sheet("Rules", [("Rule", 80), ("Kept", 80)], rows, frozen_columns=0)


def _rooms(timetable: Timetable) -> Sheet:
    rows = [[Cell(row.name, "strong"), *_board_cells(row, "Out of use")] for row in room_rows(timetable)]
    return Sheet("Rooms", [("Room", 14), *_slot_columns(timetable, 24)], rows)


def _assistants(timetable: Timetable) -> Sheet:
    columns = [("Assistant", 24), ("Patients a week", 12), ("Patients a slot", 12), *_slot_columns(timetable, 26)]
    rows = [
        [
            Cell(row.name, "strong"),
            Cell(round(row.patients, 1)),
            Cell(round(row.patients_per_slot, 1)),
            *_board_cells(row, "Off"),
        ]
        for row in assistant_rows(timetable)
    ]
    return Sheet("Assistants", columns, rows)


def _board_cells(row: BoardRow, unavailable: str) -> list[Cell]:
    return [
        Cell(unavailable, "off") if names is None else Cell("\n".join(names), "busy" if names else "plain")
        for names in row.cells
    ]


def _slot_columns(timetable: Timetable, width: int) -> list[tuple[str, int]]:
    return [(f"{line.slot.name}\n{line.hours}", width) for line in timetable.by_slot]
