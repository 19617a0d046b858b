"""The functions over whole lists of points.

Each is given checked lists as arrays with NaN for blanks, and `unit` as its length in metres.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geoxl.core.arguments import Argument
from geoxl.core.declarations import Function
from geoxl.core.errors import UnreadableError
from geoxl.core.results import Neighbour
from geoxl.python import arrays
from geoxl.python.kernels import Floats, measure


def _distance_matrix(
    lats1: Floats, lons1: Floats, lats2: Floats, lons2: Floats, unit: float
) -> Floats:
    return measure(lats1[:, None], lons1[:, None], lats2, lons2, unit)


def _nearest(
    lat: float, lon: float, lats: Floats, lons: Floats, count: int, unit: float
) -> list[Neighbour]:
    lengths = measure(lats, lons, lat, lon, unit)
    order = lengths.argsort(kind="stable")[:count].tolist()
    return [Neighbour(row, float(lengths[row])) for row in order if not math.isnan(lengths[row])]


def _path_length(lats: Floats, lons: Floats, unit: float) -> float | None:
    present = ~np.isnan(lats + lons)
    lats, lons = lats[present], lons[present]
    return math.fsum(measure(lats[:-1], lons[:-1], lats[1:], lons[1:], unit)) if lats.size else None


_IMPLEMENTATIONS: dict[str, Callable[..., Any]] = {
    "distance_matrix": _distance_matrix,
    "nearest": _nearest,
    "path_length": _path_length,
}


def evaluate(function: Function, values: Sequence[object]) -> Any:
    clean: dict[str, Any] = {
        argument.name: (arrays.read if argument.is_range else arrays.as_number)(argument, value)
        for argument, value in zip(function.arguments, values, strict=True)
    }
    lists = [argument for argument in function.arguments if argument.is_range]
    for lats, lons in zip(lists[::2], lists[1::2], strict=True):
        pair = paired((lats, lons), (clean[lats.name], clean[lons.name]))
        clean[lats.name], clean[lons.name] = pair
    if any(value is None for value in clean.values()):
        return None
    return _IMPLEMENTATIONS[function.name](**clean)


def paired(arguments: Sequence[Argument], lists: Sequence[NDArray[Any]]) -> list[NDArray[Any]]:
    """Latitudes and longitudes as two flat lists of one length."""
    named = list(zip(arguments, lists, strict=True))
    for argument, array in named:
        if sum(length > 1 for length in array.shape) > 1:
            raise UnreadableError(f"{argument.name} must be one row or one column")
    if lists[0].size != lists[1].size:
        sizes = ", ".join(f"{argument.name} has {array.size}" for argument, array in named)
        raise UnreadableError(f"the lists differ in length: {sizes}")
    return [array.ravel() for array in lists]
