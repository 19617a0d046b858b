"""The functions over whole lists of points. They sort and filter, which no formula can."""

from dataclasses import replace

from geoxl.core.arguments import (
    ANYTHING,
    COUNT,
    IN_UNIT,
    ONE_POINT,
    REACH,
    WEIGHT,
    Argument,
    position,
)
from geoxl.core.declarations import over_lists
from geoxl.core.formulas.mass import CENTRE_OF_MASS
from geoxl.core.results import ITEM, MATCH, NUMBER, POINT, TABLE

_LATS, _LONS = [51.5074, 48.8566, 52.52], [-0.1278, 2.3522, 13.405]
_BRUSSELS = (50.8503, 4.3517)

_EACH_POINT = [replace(a, for_each=True) for a in position("lat", "lon", "a point, or of several")]
_CANDIDATES = position("lats", "lons", "the candidates", is_range=True)
_RANK = Argument("rank", COUNT, "1 for the nearest, 2 for the second nearest, and so on", 1)


@over_lists(
    *_EACH_POINT, *_CANDIDATES, _RANK, IN_UNIT, result=MATCH, example=(*_BRUSSELS, _LATS, _LONS)
)
def match() -> None:
    """The position and distance of the nearest candidate, for each point.

    Positions count from 1 in Excel and from 0 in Python. Blank candidates are passed over but
    keep their positions, and of equally near ones the earlier wins. In a Python array, a point
    without a match has the distance NaN and the position len(lats).
    """


@over_lists(
    *_EACH_POINT,
    *_CANDIDATES,
    Argument(
        "values", ANYTHING, "What to give for each candidate, such as its name", is_range=True
    ),
    _RANK,
    result=ITEM,
    example=(*_BRUSSELS, _LATS, _LONS, ["London", "Paris", "Berlin"]),
)
def lookup() -> None:
    """The value beside the nearest candidate, such as a store's name, for each point.

    It picks the candidate that match does. Without one there is no answer, which is None also in
    a Python array. In Excel a blank value gives #N/A.
    """


@over_lists(
    *_EACH_POINT,
    *_CANDIDATES,
    Argument("distance", REACH, "Radius, 0 or more: one for all, or one for each", for_each=True),
    IN_UNIT,
    result=NUMBER,
    example=(*_BRUSSELS, _LATS, _LONS, 400),
)
def count_within() -> None:
    """How many candidates are at most a distance away, for each point.

    Blank candidates are passed over. A Python array holds floats, with NaN for a missing point.
    """


@over_lists(
    *position("lats", "lons", "the points", is_range=True),
    Argument("weights", WEIGHT, "How much each counts, 0 or more; else alike", None, is_range=True),
    result=POINT,
    example=(_LATS, _LONS),
    sums=CENTRE_OF_MASS,
)
def center() -> None:
    """The point on the surface over the centre of mass of a list of points.

    A row with a blank coordinate or weight is passed over. There is no answer where the centre of
    mass is that of the earth, as for two opposite points. In SQL it is an aggregate, which takes
    lat, lon and weight from each row.
    """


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
    *_CANDIDATES,
    Argument("count", COUNT, "How many to give", 1),
    IN_UNIT,
    result=TABLE,
    example=(*_BRUSSELS, _LATS, _LONS, 2),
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
