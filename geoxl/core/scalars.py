"""Builds the callables that take single values, for Python and for SQLite."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from geoxl.core import python, tuned
from geoxl.core.arguments import ANYTHING, Argument
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.function import Function


def is_missing(argument: Argument, given: object, clean: object) -> bool:
    """Whether an argument that reads as `clean` leaves its function without a value."""
    chosen_by_function = given is None and argument.default is None
    return clean is None and argument.kind is not ANYTHING and not chosen_by_function


def evaluate(function: Function, values: Sequence[object]) -> Any:
    """Check every argument, then compute. A wrong argument counts before a missing one."""
    clean = [
        a.kind.read(a.name, value) for a, value in zip(function.arguments, values, strict=True)
    ]
    if None in clean and any(map(is_missing, function.arguments, values, clean)):
        return None
    return _for_clean_values(function)(*clean)


def build(function: Function, careful: Callable[..., Any]) -> Callable[..., Any]:
    """A callable with the function's signature.

    It computes from plain, valid numbers itself. For all else it returns what `careful` makes
    of the full list of arguments, which will usually end in `evaluate`.
    """
    if function.name == "distance":
        return tuned.distance(python.compile_formula(function, careful))
    if function.name == "within":
        return tuned.within(_for_clean_values(FUNCTIONS["distance"]), careful)
    if function.is_formula:
        return python.compile_formula(function, careful)
    names = ", ".join(argument.name for argument in function.arguments)
    return python.define(
        function.name,
        python.signature(function.arguments),
        [f"return careful({names})"],
        {"careful": careful},
    )


@cache
def _for_clean_values(function: Function) -> Callable[..., Any]:
    return build(function, _unreachable) if function.is_formula else function.definition


def _unreachable(*values: object) -> None:
    raise AssertionError(f"checked arguments were taken for unchecked ones: {values}")
