"""Whether a run's inputs are still those of its scenario."""

from collections.abc import Iterable

from scheduling.models import Run
from scheduling.services.problems import take_snapshot
from scheduling.snapshot import Snapshot
from scheduling.staleness import changes_between


def what_changed(run: Run) -> list[str]:
    """Empty while the run is up to date."""
    return changes_by_run([run])[run.pk]


def changes_by_run(runs: Iterable[Run]) -> dict[int, list[str]]:
    current: dict[tuple[int, int | None], Snapshot] = {}
    changes = {}
    for run in runs:
        inputs = run.scenario_id, run.options.get("closed_weekday")
        if inputs not in current:
            current[inputs] = take_snapshot(run.scenario, inputs[1])
        changes[run.pk] = changes_between(run.snapshot, current[inputs])
    return changes
