"""Distances, bearings and points along great circles."""

from typing import NamedTuple

from geoxl.core.arguments import (
    HEADING,
    JOURNEY,
    ON_SPHERE,
    ONE_POINT,
    SIGNED,
    TWO_POINTS,
    Argument,
)
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import (
    COINCIDENT,
    Direction,
    arc,
    as_bearing,
    as_point,
    clamp,
    exact_gap,
    heading,
    hypot,
    latitude,
    longitude_gap,
    sphere_radius,
)
from geoxl.core.language.expressions import (
    Expr,
    Name,
    acos,
    atan2,
    cos,
    degrees,
    radians,
    sin,
    sqrt,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.core.results import NUMBER, POINT

LONDON_TO_NEW_YORK = (51.5074, -0.1278, 40.7128, -74.006)
EAST_FROM_CAIRO = (30.0444, 31.2357, 90, 3000)

_NO_SINGLE_PATH = "the points are identical or opposite each other"


def haversine(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """The angle between two points, seen from the earth's centre."""
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    d_phi = step("d_phi", "Difference in latitude, in radians", radians(lat2 - lat1), "rad")
    d_lambda = longitude_gap(step, lon1, lon2)
    cosines = step("cosines", "Product of the two cosines", p1.cos * p2.cos)
    a = step(
        "a",
        "The haversine: the square of half the chord between the points",
        sin(d_phi / 2) ** 2 + cosines * sin(d_lambda / 2) ** 2,
    )
    b = step(
        "b",
        "1 − a, worked out afresh: subtracting would cost 0.2 m between opposite points",
        sin(radians(lat1 + lat2) / 2) ** 2 + cosines * cos(d_lambda / 2) ** 2,
    )
    return step("delta", "Angle at the earth's centre", 2 * atan2(sqrt(a), sqrt(b)), "rad")


def sight(
    step: Steps, here: Direction, there: Direction, d_lambda: Expr, what: str
) -> tuple[Name, Name, Name]:
    """Where a point lies as seen from another, along that one's east, north and up."""
    return (
        step("y", f"How far east {what} lies", there.cos * sin(d_lambda)),
        step(
            "x",
            f"How far north {what} lies",
            here.cos * there.sin - here.sin * there.cos * cos(d_lambda),
        ),
        step(
            "z",
            f"How far up {what} lies, from the earth's centre",
            here.sin * there.sin + here.cos * there.cos * cos(d_lambda),
        ),
    )


class Path(NamedTuple):
    start: Direction
    end: Direction
    heading: Direction
    angle: Expr
    has_no_length: Expr


def path(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Path:
    """The great circle from 1 to 2, with a heading that is good to its last digit.

    `sight` is enough for a bearing. But a path of a metre, or one that ends a metre from the
    antipode, may be followed for 10,000 km, which magnifies the rounding of its subtraction.
    """
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    up = step(
        "up",
        "Cosine of the angle between the points",
        p1.sin * p2.sin + p1.cos * p2.cos * cos(radians(lon2 - lon1)),
    )
    side = step(
        "side",
        "1 where point 2 is on the near half of the earth. Else −1: aim away from its antipode",
        where(up < 0, -1, 1),
    )
    gap = exact_gap(step, lon1, lon2, 90 * (1 - side))
    east = step("east", "How far east point 2 lies", side * p2.cos * sin(radians(gap)))
    north = step(
        "north",
        "How far north point 2 lies, in a form that keeps its digits on short paths",
        side
        * (sin(radians(side * lat2 - lat1)) + 2 * p1.sin * p2.cos * sin(radians(gap) / 2) ** 2),
    )
    span = step("span", "Sine of the angle between the points", hypot(east, north))
    no_length = span < COINCIDENT
    step.no_answer(no_length & (up < 0), "the points are opposite each other")
    towards = Direction(
        step("sin_theta", "Eastward share of the heading", where(no_length, 0, east / span)),
        step("cos_theta", "Northward share of the heading", where(no_length, 1, north / span)),
    )
    angle = step("sigma", "Angle from point 1 to point 2", atan2(span, up), "rad")
    return Path(p1, p2, towards, angle, no_length)


def travel(step: Steps, start: Direction, towards: Direction, gone: Direction) -> tuple[Name, ...]:
    """The end of an arc as a unit vector, with the x axis under the start's meridian."""
    return (
        step(
            "x",
            "The point reached, as a vector: its part towards the equator under the start",
            start.cos * gone.cos - start.sin * gone.sin * towards.cos,
        ),
        step("y", "Its part towards the east of the start", gone.sin * towards.sin),
        step(
            "z",
            "Its part towards the north pole",
            start.sin * gone.cos + start.cos * gone.sin * towards.cos,
        ),
    )


def arrival_bearing(step: Steps, start: Direction, towards: Direction, gone: Direction) -> Name:
    east = step("east", "Eastward part of the heading on arrival", start.cos * towards.sin)
    north = step(
        "north",
        "Northward part of the heading on arrival",
        start.cos * gone.cos * towards.cos - start.sin * gone.sin,
    )
    # On a pole both vanish. There the heading counts from the start's meridian, as the
    # longitude that `as_point` gives does.
    on_pole = step("on_pole", "Whether the end is a pole", hypot(east, north) < COINCIDENT)
    return as_bearing(
        step,
        where(on_pole, towards.sin, east),
        where(on_pole, towards.cos * where(start.cos < COINCIDENT, gone.cos, 1), north),
        "Bearing on arrival",
    )


@formula(*TWO_POINTS, *ON_SPHERE, result=NUMBER, example=LONDON_TO_NEW_YORK)
def distance(
    step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr, unit: Expr, earth_radius: Expr
) -> Name:
    """Great-circle distance between two points, by the haversine formula."""
    delta = haversine(step, lat1, lon1, lat2, lon2)
    return step("d", "Distance", sphere_radius(step, unit, earth_radius) * delta, CHOSEN_UNIT)


@formula(*TWO_POINTS, *ON_SPHERE, result=NUMBER, example=LONDON_TO_NEW_YORK)
def distance_cosines(
    step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr, unit: Expr, earth_radius: Expr
) -> Name:
    """Great-circle distance by the spherical law of cosines, which is good to 0.2 m."""
    phi1 = step("phi_1", "Latitude 1 in radians", radians(lat1), "rad")
    phi2 = step("phi_2", "Latitude 2 in radians", radians(lat2), "rad")
    d_lambda = step("d_lambda", "Difference in longitude", radians(lon2 - lon1), "rad")
    cosine = step(
        "cos_delta",
        "Cosine of the angle at the earth's centre",
        sin(phi1) * sin(phi2) + cos(phi1) * cos(phi2) * cos(d_lambda),
    )
    delta = step(
        "delta",
        "The angle. Rounding can push the cosine past 1, so it is held to −1..1",
        acos(clamp(cosine, -1, 1)),
        "rad",
    )
    return step("d", "Distance", sphere_radius(step, unit, earth_radius) * delta, CHOSEN_UNIT)


@formula(*TWO_POINTS, result=NUMBER, example=LONDON_TO_NEW_YORK)
def bearing(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """Heading on leaving point 1 along the great circle to point 2.

    Identical and antipodal points have no answer.
    """
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    east, north, _ = sight(step, p1, p2, longitude_gap(step, lon1, lon2), "point 2")
    step.no_answer(hypot(east, north) < COINCIDENT, _NO_SINGLE_PATH)
    return as_bearing(step, east, north, "Initial bearing")


@formula(*TWO_POINTS, result=NUMBER, example=LONDON_TO_NEW_YORK)
def final_bearing(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """Heading on reaching point 2 along the great circle from point 1.

    Identical and antipodal points have no answer.
    """
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    east, north, _ = sight(step, p2, p1, longitude_gap(step, lon2, lon1), "point 1, behind us,")
    step.no_answer(hypot(east, north) < COINCIDENT, _NO_SINGLE_PATH)
    return as_bearing(step, -east, -north, "Final bearing")


def _along(step: Steps, route: Path, lon1: Expr, delta: Expr) -> tuple[Name, Name]:
    gone = arc(step, step("delta", "Angle to travel from point 1", delta, "rad"))
    x, y, z = travel(step, route.start, route.heading, gone)
    return as_point(step, x, y, z, lon1)


@formula(*TWO_POINTS, result=POINT, example=LONDON_TO_NEW_YORK)
def midpoint(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> tuple[Name, Name]:
    """The point halfway along the great circle between two points.

    Antipodal points have no answer.
    """
    route = path(step, lat1, lon1, lat2, lon2)
    return _along(step, route, lon1, route.angle / 2)


@formula(
    *TWO_POINTS,
    Argument("fraction", SIGNED, "0 is point 1, 1 is point 2; other values extend the path"),
    result=POINT,
    example=(*LONDON_TO_NEW_YORK, 0.25),
)
def intermediate(
    step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr, fraction: Expr
) -> tuple[Name, Name]:
    """The point a fraction of the way along the great circle from point 1 to point 2.

    Antipodal points have no answer.
    """
    route = path(step, lat1, lon1, lat2, lon2)
    return _along(step, route, lon1, route.angle * fraction)


def angle_travelled(step: Steps, distance: Expr, unit: Expr, earth_radius: Expr) -> Name:
    radius = sphere_radius(step, unit, earth_radius)
    return step("delta", "The distance as an angle at the earth's centre", distance / radius, "rad")


@formula(*JOURNEY, *ON_SPHERE, result=POINT, example=EAST_FROM_CAIRO)
def destination(
    step: Steps, lat: Expr, lon: Expr, bearing: Expr, distance: Expr, unit: Expr, earth_radius: Expr
) -> tuple[Name, Name]:
    """The point reached by setting off on a bearing and following the great circle."""
    start, towards = latitude(step, lat), heading(step, bearing)
    gone = arc(step, angle_travelled(step, distance, unit, earth_radius))
    x, y, z = travel(step, start, towards, gone)
    return as_point(step, x, y, z, lon)


@formula(*JOURNEY, *ON_SPHERE, result=NUMBER, example=EAST_FROM_CAIRO)
def destination_bearing(
    step: Steps, lat: Expr, lon: Expr, bearing: Expr, distance: Expr, unit: Expr, earth_radius: Expr
) -> Name:
    """Heading on arrival, after setting off on a bearing and following the great circle."""
    start, towards = latitude(step, lat), heading(step, bearing)
    gone = arc(step, angle_travelled(step, distance, unit, earth_radius))
    return arrival_bearing(step, start, towards, gone)


@formula(ONE_POINT[0], HEADING, result=NUMBER, example=(35, 60))
def max_latitude(step: Steps, lat: Expr, bearing: Expr) -> Name:
    """Highest latitude of the great circle through a point on a bearing (Clairaut)."""
    here, towards = latitude(step, lat), heading(step, bearing)
    cosine = step(
        "cos_top",
        "Clairaut's constant, the same all along the circle: the cosine of its top latitude",
        abs(here.cos * towards.sin),
    )
    sine = step(
        "sin_top",
        "The sine of that latitude, which keeps the digits that ACOS loses near the equator",
        hypot(here.sin, here.cos * towards.cos),
    )
    return step("lat_top", "Highest latitude", degrees(atan2(sine, cosine)), "°")
