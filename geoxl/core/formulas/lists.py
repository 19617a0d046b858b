"""The functions over whole lists of points. They sort and filter, which no formula can."""

from geoxl.core.arguments import COUNT, IN_UNIT, ONE_POINT, Argument, position
from geoxl.core.declarations import over_lists
from geoxl.core.results import NUMBER, TABLE

_LATS, _LONS = [51.5074, 48.8566, 52.52], [-0.1278, 2.3522, 13.405]


@over_lists(
    *position("lats1", "lons1", "the first points", is_range=True),
    *position("lats2", "lons2", "the second points", is_range=True),
    IN_UNIT,
    result=TABLE,
    example=(_LATS[:2], _LONS[:2], _LATS, _LONS),
)
def distance_matrix() -> None:
    """Great-circle distances: a row for each first point, a column for each second.

    A blank point keeps its row or column, without values, so that labels stay in line.
    """


@over_lists(
    *ONE_POINT,
    *position("lats", "lons", "the candidates", is_range=True),
    Argument("count", COUNT, "How many to give", 1),
    IN_UNIT,
    result=TABLE,
    example=(50.8503, 4.3517, _LATS, _LONS, 2),
)
def nearest() -> None:
    """The candidates nearest to a point, as rows of position and distance, nearest first.

    Positions count from 1 in Excel and from 0 in Python. Blank rows are passed over but keep
    their positions. Of equally near candidates the earlier comes first.
    """


@over_lists(
    *position("lats", "lons", "the path's points", is_range=True),
    IN_UNIT,
    result=NUMBER,
    example=(_LATS, _LONS),
)
def path_length() -> None:
    """The sum of the great-circle legs through a list of points.

    Blank rows are passed over. One point gives 0, and none gives no answer.
    """
