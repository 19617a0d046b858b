"""Builds the public Python functions, which take single values or arrays."""

from collections.abc import Callable, Sequence
from typing import Any

from geoxl.core.declarations import Function
from geoxl.python import scalars

_SINGLE = (float, int, str, bytes, bytearray, type(None))


def _is_array(value: object) -> bool:
    if isinstance(value, _SINGLE):
        return False
    return isinstance(value, Sequence) or getattr(value, "ndim", hasattr(value, "__array__")) > 0


def _unboxed(value: Any) -> object:
    """The value in a NumPy array of no dimensions."""
    return value[()] if type(value).__name__ == "ndarray" else value


def public(function: Function) -> Callable[..., Any]:
    def careful(*values: object) -> Any:
        if not function.takes_ranges and not any(map(_is_array, values)):
            return scalars.evaluate(function, list(map(_unboxed, values)))
        # NumPy takes longer to import than all of geoxl, so it waits for the first array.
        from geoxl.python import arrays, lists

        run = lists.evaluate if function.takes_ranges else arrays.evaluate
        return run(function, values)

    built = scalars.build(function, careful)
    built.__module__ = "geoxl"
    built.__qualname__ = function.name
    built.__doc__ = function.docstring(function.description)
    built.__annotations__ = {}
    return built
