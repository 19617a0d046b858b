"""A point beside a path, and where two paths cross."""

from typing import NamedTuple

from geoxl.core.arguments import BEARING, HEADING, ON_SPHERE, ONE_POINT, TWO_POINTS, Argument
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import (
    COINCIDENT,
    angle_or_zero,
    as_point,
    heading,
    hypot,
    latitude,
    longitude_gap,
    sign,
    sphere_radius,
)
from geoxl.core.formulas.sphere import LONDON_TO_NEW_YORK, Path, path, sight
from geoxl.core.language.expressions import (
    PI,
    Expr,
    Name,
    atan2,
    cos,
    greatest,
    least,
    radians,
    sin,
    sqrt,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.core.results import NUMBER, POINT

_BESIDE_A_PATH = (*ONE_POINT, *TWO_POINTS, *ON_SPHERE)
_REYKJAVIK_AND_THE_ROUTE = (64.1466, -21.9426, *LONDON_TO_NEW_YORK)
_NO_LENGTH = "the path has no length"

# A start within this many radians (64 nm) of the other path is on it. That is wider than the
# rounding of a bearing that was computed to aim there.
_ON_THE_PATH = 1e-14


class _Offset(NamedTuple):
    """A unit vector along the path's own axes at point 1."""

    ahead: Expr
    right: Expr
    up: Expr


def _offset(step: Steps, route: Path, lat: Expr, lon: Expr, lon1: Expr) -> _Offset:
    gap = step("d_lambda", "Longitude from point 1 to the point", radians(lon - lon1), "rad")
    east, north, up = sight(step, route.start, latitude(step, lat), gap, "the point")
    towards = route.heading
    return _Offset(
        step("ahead", "How far ahead of point 1 it lies", east * towards.sin + north * towards.cos),
        step("aside", "How far to the right it lies", east * towards.cos - north * towards.sin),
        up,
    )


def _across(step: Steps, point: _Offset) -> Name:
    angle = atan2(point.right, hypot(point.ahead, point.up))
    return step("across", "Angle from the great circle to the point", angle, "rad")


def _along(step: Steps, point: _Offset) -> Name:
    angle = angle_or_zero(point.ahead, point.up)
    return step("along", "Angle from point 1 to the foot of the offset", angle, "rad")


@formula(*_BESIDE_A_PATH, result=NUMBER, example=_REYKJAVIK_AND_THE_ROUTE)
def cross_track(
    step: Steps,
    lat: Expr,
    lon: Expr,
    lat1: Expr,
    lon1: Expr,
    lat2: Expr,
    lon2: Expr,
    unit: Expr,
    earth_radius: Expr,
) -> Name:
    """Offset of a point from the great circle from point 1 to point 2; positive on its right.

    A path between identical or antipodal points has no answer.
    """
    route = path(step, lat1, lon1, lat2, lon2)
    step.no_answer(route.has_no_length, _NO_LENGTH)
    across = _across(step, _offset(step, route, lat, lon, lon1))
    radius = sphere_radius(step, unit, earth_radius)
    return step("d", "Cross-track distance", radius * across, CHOSEN_UNIT)


@formula(*_BESIDE_A_PATH, result=NUMBER, example=_REYKJAVIK_AND_THE_ROUTE)
def along_track(
    step: Steps,
    lat: Expr,
    lon: Expr,
    lat1: Expr,
    lon1: Expr,
    lat2: Expr,
    lon2: Expr,
    unit: Expr,
    earth_radius: Expr,
) -> Name:
    """Distance along the great circle from point 1 to where it passes a point; negative behind.

    A path between identical or antipodal points has no answer. Nor has a point a quarter
    circle from the whole path, such as a pole beside the equator.
    """
    route = path(step, lat1, lon1, lat2, lon2)
    step.no_answer(route.has_no_length, _NO_LENGTH)
    point = _offset(step, route, lat, lon, lon1)
    step.no_answer(hypot(point.ahead, point.up) < COINCIDENT, "the whole circle is equally near")
    along = _along(step, point)
    radius = sphere_radius(step, unit, earth_radius)
    return step("d", "Along-track distance", radius * along, CHOSEN_UNIT)


@formula(*_BESIDE_A_PATH, result=NUMBER, example=_REYKJAVIK_AND_THE_ROUTE)
def segment_distance(
    step: Steps,
    lat: Expr,
    lon: Expr,
    lat1: Expr,
    lon1: Expr,
    lat2: Expr,
    lon2: Expr,
    unit: Expr,
    earth_radius: Expr,
) -> Name:
    """Distance from a point to the nearest point of the arc from point 1 to point 2.

    The ends count, so an arc of no length has an answer. One between antipodes has none.
    """
    route = path(step, lat1, lon1, lat2, lon2)
    point = _offset(step, route, lat, lon, lon1)
    across, along = _across(step, point), _along(step, point)
    off_middle = step(
        "off_middle", "Angle from the middle of the arc to the foot", along - route.angle / 2, "rad"
    )
    beyond = step(
        "beyond",
        "Angle from the nearer end to the foot; 0 where the foot is on the arc",
        greatest(0, least(abs(off_middle), 2 * PI - abs(off_middle)) - route.angle / 2),
        "rad",
    )
    delta = step(
        "delta",
        "Angle to the nearest point: the long side of a right-angled triangle",
        atan2(hypot(sin(across), cos(across) * sin(beyond)), cos(across) * cos(beyond)),
        "rad",
    )
    radius = sphere_radius(step, unit, earth_radius)
    return step("d", "Distance to the arc", radius * delta, CHOSEN_UNIT)


@formula(
    *TWO_POINTS[:2],
    Argument("bearing1", BEARING, f"{HEADING.help}, from point 1"),
    *TWO_POINTS[2:],
    Argument("bearing2", BEARING, f"{HEADING.help}, from point 2"),
    result=POINT,
    example=(51.9, 0.25, 108.5, 49, 2.57, 32.4),
)
def intersection(
    step: Steps, lat1: Expr, lon1: Expr, bearing1: Expr, lat2: Expr, lon2: Expr, bearing2: Expr
) -> tuple[Name, Name]:
    """The point that two great-circle paths both reach, going forwards within half a circle.

    Paths that diverge, share one great circle or start at antipodes have no answer.
    """
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    t1, t2 = heading(step, bearing1, "1"), heading(step, bearing2, "2")
    gap = longitude_gap(step, lon1, lon2)
    # The x axis lies under point 1's meridian and z under the north pole.
    ux = step("u_x", "Unit vector at right angles to circle 1: x, towards point 1", p1.sin * t1.sin)
    uy = step("u_y", "Its y, towards the east of point 1", t1.cos)
    uz = step("u_z", "Its z, towards the north pole", -p1.cos * t1.sin)
    vx = step("v_x", "The same for circle 2: x", p2.sin * t2.sin * cos(gap) - t2.cos * sin(gap))
    vy = step("v_y", "Its y", p2.sin * t2.sin * sin(gap) + t2.cos * cos(gap))
    vz = step("v_z", "Its z", -p2.cos * t2.sin)
    x = step("x", "Their cross product, which points at one crossing: x", uy * vz - uz * vy)
    y = step("y", "Its y", uz * vx - ux * vz)
    z = step("z", "Its z", ux * vy - uy * vx)
    ahead1 = step(
        "ahead_1", "Positive where that crossing is ahead of point 1", -(p1.cos * vx + p1.sin * vz)
    )
    ahead2 = step(
        "ahead_2",
        "Positive where it is ahead of point 2",
        p2.cos * (ux * cos(gap) + uy * sin(gap)) + p2.sin * uz,
    )
    on_both = step(
        "on_both",
        "Whether each start lies on the other's circle",
        greatest(abs(ahead1), abs(ahead2)) < _ON_THE_PATH,
    )
    apart = step(
        "apart",
        "Straight-line distance between the starts, in earth radii",
        sqrt((p2.cos * cos(gap) - p1.cos) ** 2 + (p2.cos * sin(gap)) ** 2 + (p2.sin - p1.sin) ** 2),
    )
    step.no_answer(
        on_both & ((apart > 1e-11) | (abs(x) + abs(y) + abs(z) < 1e-12)),
        "the paths share one great circle or start opposite each other",
    )
    step.no_answer(
        (least(ahead1, ahead2) < -_ON_THE_PATH) & (greatest(ahead1, ahead2) > _ON_THE_PATH),
        "the paths diverge",
    )
    scale = step(
        "scale",
        "Makes it a unit vector, turned to the crossing that is ahead of both",
        sign(where(on_both, p1.cos * x + p1.sin * z, ahead1 + ahead2)) / sqrt(x**2 + y**2 + z**2),
    )
    return as_point(step, scale * x, scale * y, scale * z, lon1)
