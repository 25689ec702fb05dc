"""The forms in which a timetable leaves Physched. Nothing here reads the database."""
