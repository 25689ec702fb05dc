"""One row for each session, for other programs to read."""

from io import StringIO

from defusedcsv import csv

from scheduling.timetable import Booking, Timetable


def sessions_csv(timetable: Timetable) -> bytes:
    columns = ["Physician", "Specialty", "Slot", "Day", "Start", "End", "Rank", "Patients", "Rooms", "Assistants"]
    columns += ["Room names"] * bool(timetable.boards.rooms) + ["Assistant names"] * bool(timetable.boards.assistants)
    out = StringIO()
    writer = csv.writer(out)
    writer.writerow(columns)
    writer.writerows([row[column] for column in columns] for row in map(_row, timetable.bookings))
    # Excel reads UTF-8 only if it begins with a byte order mark.
    return out.getvalue().encode("utf-8-sig")


def _row(booking: Booking) -> dict[str, object]:
    physician, slot = booking.physician, booking.slot
    return {
        "Physician": physician.name,
        "Specialty": physician.specialty,
        "Slot": slot.name,
        "Day": booking.day,
        "Start": f"{slot.starts_at:%H:%M}",
        "End": f"{slot.ends_at:%H:%M}",
        "Rank": physician.ranks.get(slot.id, ""),
        "Patients": booking.patients,
        "Rooms": booking.rooms_needed,
        "Assistants": f"{physician.assistants:g}",
        "Room names": booking.room_names,
        "Assistant names": booking.assistant_names,
    }
