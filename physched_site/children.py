"""The launcher's worker processes."""

import logging
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from scheduling.services.running import repeating

logger = logging.getLogger(__name__)


class Child:
    def __init__(self, queue: str, after_death: Callable[[], None]) -> None:
        self.queue, self.after_death = queue, after_death
        self.lock = threading.Lock()
        self.wanted = True
        self._start()

    def _start(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-m", "physched_site", "worker", self.queue, "--launcher", str(os.getpid())],
            # From here, -m finds this very package, be it installed or a checkout.
            cwd=Path(__file__).resolve().parent.parent,
            stdin=subprocess.DEVNULL,
            # Ctrl-C is for the launcher, which then stops its workers.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def revive(self) -> None:
        with self.lock:
            if self.wanted and self.process.poll() is not None:
                logger.warning("The %s worker stopped (status %s). Starting another.", self.queue, self.process.poll())
                self.after_death()
                self._start()

    def stop(self) -> None:
        with self.lock:
            self.wanted = False
            self.process.kill()
            self.process.wait()


@contextmanager
def supervised(queue: str, after_death: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Keep a worker alive for as long as the block lasts."""
    child = Child(queue, after_death)
    try:
        with repeating(child.revive):
            yield
    finally:
        child.stop()
