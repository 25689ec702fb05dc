"""Runs each solver on one core, in a process of its own: the HiGHS inside OR-Tools clashes with highspy."""

import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from importlib import import_module
from multiprocessing import get_context
from typing import Any

MODULES = dict.fromkeys(("greedy", "classic", "anneal", "auto"), "ours") | {"HiGHS": "highs", "CP-SAT": "cp_sat"}


@dataclass(frozen=True)
class Run:
    """`seconds` is the time to solve, without building the peer's model. `trace` holds (seconds, objective)."""

    objective: int | None
    proved: bool
    seconds: float
    megabytes: float | None = None
    trace: list[tuple[float, float]] = field(default_factory=list)


class Contenders:
    def __init__(self) -> None:
        context = get_context("spawn")
        self._pools = {module: ProcessPoolExecutor(1, context, _keep_to_one_core) for module in set(MODULES.values())}

    def run(self, name: str, problem: dict[str, Any], time_limit: float) -> Run:
        return self._pools[MODULES[name]].submit(_run, name, problem, time_limit).result()

    def close(self) -> None:
        for pool in self._pools.values():
            pool.shutdown()


def _keep_to_one_core() -> None:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def _run(name: str, problem: dict[str, Any], time_limit: float) -> Run:
    return import_module(f".{MODULES[name]}", __package__).run(name, problem, time_limit)
