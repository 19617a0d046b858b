"""The nearest rows of a select."""

from typing import Any

from sqlalchemy import Select, func, literal, select

from geoxl.core.arguments import COUNT, UNIT
from geoxl.core.errors import GeoError
from geoxl.core.units import METRES_PER
from sqlfuncs._sqlalchemy.exports import geo_distance, geo_within

_TRIAL_METRES = [1000 * 4**power for power in range(7)]
_EVERYWHERE = 1e30


def nearest(
    statement: Select[Any],
    lat: Any,
    lon: Any,
    center_lat: Any,
    center_lon: Any,
    count: int = 1,
    unit: str = "km",
) -> Select[Any]:
    """The select, cut to its `count` rows nearest to a centre, with a last column `distance`.

    `lat` and `lon` are its coordinate columns. The database tries ever wider circles through the
    index and stops at the first that holds enough rows. The select's own filters count; its
    order, limit and offset are replaced. Rows with missing or wrong coordinates are left out.
    Filter before the call: what is added afterwards sees only the rows that were found.
    Where the select has a `distance` of its own, the added column is `distance_`.
    """
    count, unit = COUNT.read("count", count), UNIT.read("unit", unit)
    if count is None or unit is None:
        raise GeoError("nearest needs a count and a unit")
    points = (lat, lon, center_lat, center_lon)
    label, taken = "distance", {getattr(c, "name", None) for c in statement.selected_columns}
    while label in taken:
        label += "_"
    distance = geo_distance(*points, unit).label(label)
    measured = statement.order_by(None).limit(None).offset(None).add_columns(distance)

    def farthest_needed(metres: float) -> Any:
        inside = measured.where(geo_within(*points, metres / METRES_PER[unit], unit)).subquery()
        lengths: Any = inside.corresponding_column(distance)
        return select(lengths).order_by(lengths).offset(count - 1).limit(1).scalar_subquery()

    # The limit keeps PostgreSQL from merging this into the outer query, which would lose the index.
    enough = func.coalesce(*map(farthest_needed, _TRIAL_METRES), literal(_EVERYWHERE))
    reach = select(enough.label("radius")).limit(1).subquery()
    found = measured.join(reach, geo_within(*points, reach.c.radius, unit))
    return found.order_by(distance).limit(count)
