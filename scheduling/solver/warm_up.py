"""Compiles the kernels before the first real problem."""

from .compiled import TOY, compile_kernels
from .fairness import fairest


def warm_up() -> None:
    """Slow on the first call after an install, and quick from then on, since the kernels are cached on disk."""
    compile_kernels()
    fairest(TOY, time_limit=3600)
