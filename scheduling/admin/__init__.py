from scheduling.admin import clinics, records, scenarios

__all__ = ["clinics", "records", "scenarios"]
