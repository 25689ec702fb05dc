"""Reads a row's preferences, whether it gives a rank for each slot or slots in order."""

from surveys.reading import headings, values
from surveys.reading.records import Record
from surveys.reading.tables import Column
from surveys.reading.text import quoted, words
from surveys.reading.week import Week

_UNCLEAR = ("", "n a", "na", "none", "null", "nan", "no preference", "any", "off", "0", "99")


class Preferences:
    """`ranks` and `cannot` are by the slot's place in the week."""

    def __init__(self, record: Record, week: Week, high_is_best: bool) -> None:
        self.record, self.week, self.high_is_best = record, week, high_is_best
        self.ranks: dict[int, int] = {}
        self.cannot: set[int] = set()
        self._read_grid()
        self._read_lists()
        # A ranking question makes people order every slot, so "cannot" has the last word.
        self.ranks = {place: rank for place, rank in sorted(self.ranks.items()) if place not in self.cannot}

    def _read_grid(self) -> None:
        for place in range(len(self.week.slots)):
            for column, cell in self.record.cells(f"rank:{place}"):
                self._read_rank(place, column, cell)
            if any(not values.is_false(cell) for _, cell in self.record.cells(f"cannot:{place}")):
                self.cannot.add(place)
        if self.high_is_best:
            ratings = list(self.ranks.values())
            self.ranks = {place: 1 + sum(other > own for other in ratings) for place, own in self.ranks.items()}

    def _read_rank(self, place: int, column: Column, cell: str) -> None:
        rank, most = values.rank(cell), len(self.week.slots)
        if rank is not None and rank == int(rank) and (self.high_is_best or 1 <= rank <= most):
            self.ranks[place] = int(rank)
        elif values.is_cannot(cell):
            self.cannot.add(place)
        elif words(cell) in _UNCLEAR and not values.SPREADSHEET_ERROR.fullmatch(cell):
            text = f"{self.record.where(column)}: what does {quoted(cell)} mean in place of a rank?"
            options = {"blank": "Not ranked, but possible", "cannot": "Cannot work then"}
            if self.record.report.ask(f"rank-{cell.lower()}", text, options) == "cannot":
                self.cannot.add(place)
        else:
            self.record.fault(column, f"is not a rank. Use a whole number from 1 to {most}, or x for cannot.")

    def _read_lists(self) -> None:
        for column, cell in self.record.cells("ranking"):
            for rank, places in enumerate(self._slots_in(column, cell), start=1):
                self._place(places, rank, column)
        for rank in range(1, len(self.week.slots) + 1):
            for column, cell in self.record.cells(f"choice:{rank}"):
                for places in self._slots_in(column, cell):
                    self._place(places, rank, column)
        for column, cell in self.record.cells("cannot"):
            self.cannot.update(*self._slots_in(column, cell))

    def _place(self, places: tuple[int, ...], rank: int, column: Column) -> None:
        for place in places:
            if self.ranks.setdefault(place, min(rank, len(self.week.slots))) != rank:
                self.record.report.warnings.append(
                    f"{self.record.where(column)}: {self.week.slots[place].name} is ranked twice. "
                    f"It keeps rank {self.ranks[place]}."
                )

    def _slots_in(self, column: Column, cell: str) -> list[tuple[int, ...]]:
        """A whole day stands for each of its slots."""
        items = [item for item in values.split_list(cell, self.week) if not values.is_nothing(item)]
        return [places for item in items if (places := self._plainly(item) or self._ask(column, item))]

    def _plainly(self, item: str) -> tuple[int, ...] | None:
        return None if headings.has_a_proviso(item) else self.week.find(item)

    def _ask(self, column: Column, item: str) -> tuple[int, ...]:
        options = {str(place): slot.name for place, slot in enumerate(self.week.slots)} | {"ignore": "Leave it out"}
        text = f"{self.record.where(column)}: which slot is {quoted(item)}?"
        chosen = self.record.report.ask(f"slot-{item[:80].lower()}", text, options)
        return (int(chosen),) if chosen.isdigit() else ()
