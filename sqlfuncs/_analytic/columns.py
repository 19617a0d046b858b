"""Runs a function's array code on the columns that an engine hands over."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geoxl.core.arguments import BY_FUNCTION, Argument
from geoxl.core.declarations import Function
from geoxl.core.errors import GeoError
from geoxl.python import arrays


def _for_python(value: object) -> object:
    """In Python None asks for the default, and empty text is missing. In SQL a NULL is missing."""
    if value is None:
        return ""
    return None if value == BY_FUNCTION else value


def _as_argument(argument: Argument, column: NDArray[Any]) -> Any:
    if argument.default is None:
        return np.array(list(map(_for_python, column.tolist())), dtype=object)
    # A word that is the same in every row is read once.
    is_one_word = argument.kind.choices and len(column) and (column == column[0]).all()
    return column[:1] if is_one_word else column


def evaluate(function: Function, columns: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
    """A column for each part of the result. NaN and None stand for NULL."""
    given = list(map(_as_argument, function.arguments, columns))
    given += [argument.default for argument in function.arguments[len(given) :]]
    try:
        result = arrays.evaluate(function, given)
    except GeoError as error:
        # A place among the engine's batch of rows would tell the user nothing.
        raise arrays.without_position(error) from None
    parts = result if isinstance(result, tuple) else (result,)
    return [np.broadcast_to(part, len(columns[0])).copy() for part in parts]
