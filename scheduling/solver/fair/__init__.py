"""The search for the schedule that is fairest to the worst-off physician."""
