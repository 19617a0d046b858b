"""The functions over whole lists of points.

Each is given checked lists as NumPy arrays with NaN for blanks, and `measure`, the distance
over such arrays in the chosen unit.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from geoxl.core.arguments import COUNT, IN_UNIT, ONE_POINT, Argument, position
from geoxl.core.function import procedure
from geoxl.core.results import NUMBER, TABLE, Neighbour

if TYPE_CHECKING:
    from geoxl.core.vectorised import Floats

    Measure = Callable[[Floats, Floats, Floats, Floats], Floats]

_LATS, _LONS = [51.5074, 48.8566, 52.52], [-0.1278, 2.3522, 13.405]


@procedure(
    *position("lats1", "lons1", "the first points", is_range=True),
    *position("lats2", "lons2", "the second points", is_range=True),
    IN_UNIT,
    result=TABLE,
    example=(_LATS[:2], _LONS[:2], _LATS, _LONS),
)
def distance_matrix(
    measure: Measure, lats1: Floats, lons1: Floats, lats2: Floats, lons2: Floats
) -> Floats:
    """Great-circle distances: a row for each first point, a column for each second.

    A blank point keeps its row or column, without values, so that labels stay in line.
    """
    return measure(lats1[:, None], lons1[:, None], lats2, lons2)


@procedure(
    *ONE_POINT,
    *position("lats", "lons", "the candidates", is_range=True),
    Argument("count", COUNT, "How many to give", 1),
    IN_UNIT,
    result=TABLE,
    example=(50.8503, 4.3517, _LATS, _LONS, 2),
)
def nearest(
    measure: Measure, lat: Floats, lon: Floats, lats: Floats, lons: Floats, count: int
) -> list[Neighbour]:
    """The candidates nearest to a point, as rows of position and distance, nearest first.

    Positions count from 1 in Excel and from 0 in Python. Blank rows are passed over but keep
    their positions. Of equally near candidates the earlier comes first.
    """
    lengths = measure(lats, lons, lat, lon)
    order = lengths.argsort(kind="stable")[:count].tolist()
    return [Neighbour(row, float(lengths[row])) for row in order if not math.isnan(lengths[row])]


@procedure(
    *position("lats", "lons", "the path's points", is_range=True),
    IN_UNIT,
    result=NUMBER,
    example=(_LATS, _LONS),
)
def path_length(measure: Measure, lats: Floats, lons: Floats) -> float | None:
    """The sum of the great-circle legs through a list of points.

    Blank rows are passed over. One point gives 0, and none gives no answer.
    """
    present = (lats == lats) & (lons == lons)
    lats, lons = lats[present], lons[present]
    return math.fsum(measure(lats[:-1], lons[:-1], lats[1:], lons[1:])) if lats.size else None
