"""How kernels are compiled. numba renews a kernel's cache only when the kernel's own file changes."""

from collections.abc import Callable
from typing import Any, TypeVar

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

# Without reference counting (_nrt), handing a tuple of arrays to a helper costs nothing.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. It is cached beside the source, or else in the user's cache folder."""
    try:
        return njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder can be written, so each process compiles for itself
        return njit(nogil=True, **_OPTIONS)(function)


def inlined(function: Function) -> Function:
    """A small helper in a kernel's hot loop."""
    return njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function)


def helper(function: Function) -> Function:
    """A function that only kernels call."""
    return njit(no_cpython_wrapper=True, **_OPTIONS)(function)
