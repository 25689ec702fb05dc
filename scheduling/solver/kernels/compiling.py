"""How kernels are compiled."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

# Gives a variable its machine type from the start, so that numba compiles no helper for a literal value as well.
whole = cast(Callable[[Any], int], np.int64)

# Without reference counting (_nrt), handing a tuple of arrays to a helper costs nothing.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SOURCES = zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))


def kernel(function: Function) -> Function:
    """A compiled function that Python calls. It is cached beside the source, or else in the user's cache folder."""
    # numba watches only the kernel's own file. This name renews the cache when a helper's file changes too.
    function.__qualname__ += f"_{_SOURCES:x}"
    try:
        return _compiled(function, cache=True, nogil=True)
    except RuntimeError:  # no folder can be written, so each process compiles for itself
        return _compiled(function, nogil=True)


def inlined(function: Function) -> Function:
    """A small helper in a kernel's hot loop."""
    return _compiled(function, forceinline=True, no_cpython_wrapper=True)


def helper(function: Function) -> Function:
    """A function that only kernels call."""
    return _compiled(function, no_cpython_wrapper=True)


def _compiled(function: Function, **options: Any) -> Function:
    return cast(Function, njit(**_OPTIONS | options)(function))
