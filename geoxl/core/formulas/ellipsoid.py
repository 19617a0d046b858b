"""Geodesics on the WGS84 ellipsoid.

A geodesic maps to a great circle on an auxiliary sphere, and Vincenty's series (1975) carry
length and longitude between the two. The inverse problem is to find omega, the longitude
difference on that sphere. Vincenty's own iteration for it diverges near the antipode. Newton's
method does not, given a first guess from the astroid that Karney (2013) describes there, and
given omega as an offset from 180°, so that the steep last stretch keeps its digits.
"""

from typing import NamedTuple

from geoxl.core.arguments import IN_UNIT, JOURNEY, TWO_POINTS
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import (
    COINCIDENT,
    Direction,
    angle_or_zero,
    as_bearing,
    as_longitude,
    clamp,
    exact_gap,
    heading,
    hypot,
    latitude,
    sign,
    sin_degrees,
    within_a_turn,
)
from geoxl.core.formulas.sphere import (
    EAST_FROM_CAIRO,
    LONDON_TO_NEW_YORK,
    arrival_bearing,
    travel,
)
from geoxl.core.language.expressions import (
    PI,
    Expr,
    Name,
    Number,
    atan2,
    cbrt,
    cos,
    degrees,
    greatest,
    least,
    radians,
    sin,
    sqrt,
    tan,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.core.results import NUMBER, POINT

EQUATORIAL_RADIUS_M = 6378137.0
INVERSE_FLATTENING = 298.257223563

# Stands in for a zero that would leave a direction undefined. Its powers must not underflow.
_HAIR = 1e-20


def _flattening(step: Steps) -> Name:
    return step("f", "Flattening of WGS84", 1 / Number(INVERSE_FLATTENING))


def _polar_radius(step: Steps, f: Expr) -> Name:
    return step("b", "Polar radius of WGS84", EQUATORIAL_RADIUS_M * (1 - f), "m")


def _reduced(step: Steps, f: Expr, lat: Expr, number: str) -> tuple[Direction, Name]:
    """A latitude on the auxiliary sphere, and the factor that it was scaled by."""
    phi = latitude(step, lat, number)
    norm = step(f"norm_{number}", "Scale for the next two rows", hypot((1 - f) * phi.sin, phi.cos))
    beta = Direction(
        step(
            f"sin_beta_{number}",
            f"Sine of latitude {number} on the auxiliary sphere",
            (1 - f) * phi.sin / norm,
        ),
        step(
            f"cos_beta_{number}",
            "Its cosine; a pole is moved a hair down its meridian",
            greatest(phi.cos / norm, _HAIR),
        ),
    )
    return beta, norm


def _vincenty_c(f: Expr, tilt: Expr) -> Expr:
    """Carried one order past Vincenty's, since near the antipode it steers the bearing."""
    return f * tilt / 4 * (1 + f * (1 + f) - f * tilt * (3 / 4 + f * (27 / 16 - 25 / 32 * tilt)))


def _longitude_lag(
    step: Steps, f: Expr, sin_alpha: Expr, tilt: Expr, sigma: Expr, arc: Direction, mid: Expr
) -> tuple[Name, Name]:
    """How far longitude on the ellipsoid falls behind that on the sphere, and Vincenty's C."""
    c = step("big_c", "Vincenty's coefficient C", _vincenty_c(f, tilt))
    lag = step(
        "lag",
        "How far longitude on the ellipsoid falls behind that on the sphere",
        (1 - c) * f * sin_alpha * (sigma + c * arc.sin * (mid + c * arc.cos * (2 * mid**2 - 1))),
        "rad",
    )
    return lag, c


def _length_coefficients(step: Steps, f: Expr, tilt: Expr) -> tuple[Name, Name]:
    u2 = step("u_squared", "Vincenty's u²", tilt * f * (2 - f) / (1 - f) ** 2)
    k = step("k", "The small number that the series run in", u2 / (1 + sqrt(1 + u2)) ** 2)
    return (
        step("big_a", "Vincenty's coefficient A", (1 + k**2 / 4) / (1 - k)),
        step("big_b", "Vincenty's coefficient B", k * (1 - 3 / 8 * k**2)),
    )


def _arc_excess(step: Steps, b: Expr, arc: Direction, mid: Expr) -> Name:
    third = step(
        "third",
        "Third-order term of the series",
        b / 6 * mid * (4 * arc.sin**2 - 3) * (4 * mid**2 - 3),
    )
    return step(
        "d_sigma",
        "How far the arc on the sphere runs ahead of the length",
        b * arc.sin * (mid + b / 4 * (arc.cos * (2 * mid**2 - 1) - third)),
        "rad",
    )


class _Geodesic(NamedTuple):
    f: Expr
    sigma: Expr
    arc: Direction
    tilt: Expr
    mid: Expr
    leaving: tuple[Expr, Expr]
    arriving: tuple[Expr, Expr]

    @property
    def has_no_length(self) -> Expr:
        return self.sigma < COINCIDENT


def _first_guess(step: Steps, f: Expr, p1: Direction, p2: Direction, aim: Expr, rise: Expr) -> Expr:
    """Roughly solves w + lag·w/√(w² + y²) = aim, which holds near the antipode."""
    width = step("width", "Mean cosine of the latitudes", sqrt(p1.cos * p2.cos))
    most = step(
        "most_lag",
        "The largest lag in longitude over half a circle",
        PI * f * width * (1 - _vincenty_c(f, 1 - width**2)),
        "rad",
    )
    y = step("y", "Latitude off the antipode, scaled like a longitude", abs(rise) / width, "rad")
    inner = step(
        "inner",
        "First guess for a point so near the antipode that the path swings towards a pole",
        y * aim / sqrt(greatest(most**2 - aim**2, 0) + cbrt(2 * y * most**2) ** 2),
        "rad",
    )
    return greatest(aim - most, least(aim, inner))


def _inverse(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> _Geodesic:
    f = _flattening(step)
    (p1, norm1), (p2, norm2) = _reduced(step, f, lat1, "1"), _reduced(step, f, lat2, "2")
    side = step(
        "side",
        "1 where the longitudes are within 90°. Else −1, and they are measured back from 180°",
        where(abs(abs(abs(lon2 - lon1) - 360) - 180) < 90, -1, 1),
    )
    gap = exact_gap(step, lon1, lon2, 90 * (1 - side))
    aim = step("aim", "Its size in radians, which the path has to cover", radians(abs(gap)), "rad")
    d_lat = step(
        "d_lat", "Difference in latitude; their sum on the far side", lat2 - side * lat1, "°"
    )
    sine = step(
        "sin_d_beta",
        "Its sine on the auxiliary sphere",
        (1 - f) * sin_degrees(d_lat) / (norm1 * norm2),
    )
    hair = step("hair", "A latitude too small to matter", _HAIR * p1.cos)
    rise = step(
        "rise",
        "The same, never 0: of two equally short paths, this picks the one by point 1's pole",
        where(abs(sine) / hair < 1, sign(lat1) * hair, sine),
    )
    guess = _first_guess(step, f, p1, p2, aim, rise)

    w = step(
        "w", "Longitude difference on the auxiliary sphere", where(side < 0, guess, aim), "rad"
    )
    t = step("t", "Tangent of its half", tan(w / 2))
    sin_w = step("sin_w", "Its sine", 2 * t / (1 + t**2))
    versine = step("versine", "1 minus its cosine", t * sin_w)
    north1 = step("north_1", "Northward part on leaving", rise + side * p1.sin * p2.cos * versine)
    north2 = step("north_2", "Northward part on arrival", side * (rise - p1.cos * p2.sin * versine))
    arc = Direction(
        step("sin_sigma", "Sine of the arc", hypot(p2.cos * sin_w, north1)),
        step(
            "cos_sigma",
            "Cosine of the arc",
            p1.sin * p2.sin + side * p1.cos * p2.cos * (1 - versine),
        ),
    )
    sigma = step("sigma", "The arc on the auxiliary sphere", atan2(arc.sin, arc.cos), "rad")
    reach = step("reach", "Shared factor of the next rows", p1.cos * p2.cos / arc.sin)
    sin_alpha = step("sin_alpha", "Sine of the heading at the equator", reach * sin_w)
    tilt = step("tilt", "Square of that heading's cosine", greatest(1 - sin_alpha**2, _HAIR))
    mid = step(
        "cos_mid",
        "Cosine of twice the arc from the equator to the path's middle",
        clamp(arc.cos - 2 * p1.sin * p2.sin / tilt, -1, 1),
    )
    lag, c = _longitude_lag(step, f, sin_alpha, tilt, sigma, arc, mid)
    miss = step("miss", "By how much this path misses point 2", w - aim - side * lag, "rad")
    slope = step(
        "slope",
        "How fast the miss grows with w",
        1 - (1 - c) * f * (sin_alpha**2 + sigma * reach * (north1 / arc.sin) * (north2 / arc.sin)),
    )
    better = step("w_next", "Newton's better w", greatest(w - miss / slope, w / 8), "rad")
    step.repeat(w, better, unsettled=1e12 * abs(miss) > arc.sin + aim, limit=8)

    eastward = step("eastward", "1 for a path to the east, −1 to the west", side * sign(gap))
    leaving = eastward * p2.cos * sin_w, north1
    arriving = eastward * p1.cos * sin_w, north2
    return _Geodesic(f, sigma, arc, tilt, mid, leaving, arriving)


@formula(*TWO_POINTS, IN_UNIT, result=NUMBER, example=LONDON_TO_NEW_YORK)
def wgs84_distance(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr, unit: Expr) -> Name:
    """Length of the shortest path between two points on the WGS84 ellipsoid."""
    line = _inverse(step, lat1, lon1, lat2, lon2)
    a, b = _length_coefficients(step, line.f, line.tilt)
    excess = _arc_excess(step, b, line.arc, line.mid)
    length = _polar_radius(step, line.f) * a * (line.sigma - excess) / unit
    return step("d", "Distance", where(line.has_no_length, 0, length), CHOSEN_UNIT)


@formula(*TWO_POINTS, result=NUMBER, example=LONDON_TO_NEW_YORK)
def wgs84_bearing(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """Heading on leaving point 1 along the shortest path on the WGS84 ellipsoid.

    Identical points have no answer. Of equally short paths it takes the one that sets off
    towards point 1's own pole, or north from the equator.
    """
    line = _inverse(step, lat1, lon1, lat2, lon2)
    step.no_answer(line.has_no_length, "the points are identical")
    return as_bearing(step, *line.leaving, "Initial bearing")


@formula(*TWO_POINTS, result=NUMBER, example=LONDON_TO_NEW_YORK)
def wgs84_final_bearing(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """Heading on reaching point 2 along the shortest path on the WGS84 ellipsoid.

    Identical points have no answer. Of equally short paths it follows that of wgs84_bearing.
    """
    line = _inverse(step, lat1, lon1, lat2, lon2)
    step.no_answer(line.has_no_length, "the points are identical")
    return as_bearing(step, *line.arriving, "Final bearing")


class _Journey(NamedTuple):
    f: Expr
    start: Direction
    towards: Direction
    sin_alpha: Expr
    tilt: Expr
    sigma: Expr
    arc: Direction
    mid: Expr


def _direct(step: Steps, lat: Expr, bearing: Expr, distance: Expr, unit: Expr) -> _Journey:
    f = _flattening(step)
    (start, _), towards = _reduced(step, f, lat, "1"), heading(step, bearing)
    sin_alpha = step("sin_alpha", "Sine of the heading at the equator", start.cos * towards.sin)
    tilt = step("tilt", "Square of that heading's cosine", 1 - sin_alpha**2)
    sigma1 = step(
        "sigma_1",
        "Arc from the equator to the start",
        angle_or_zero(start.sin, start.cos * towards.cos),
        "rad",
    )
    a, b = _length_coefficients(step, f, tilt)
    plain = step(
        "tau", "The distance as an angle", distance * unit / (_polar_radius(step, f) * a), "rad"
    )

    sigma = step("sigma", "The arc on the auxiliary sphere", plain, "rad")
    arc = Direction(
        step("sin_sigma", "Sine of the arc", sin(sigma)),
        step("cos_sigma", "Cosine of the arc", cos(sigma)),
    )
    mid = step(
        "cos_mid",
        "Cosine of twice the arc from the equator to the path's middle",
        cos(2 * sigma1 + sigma),
    )
    better = step("sigma_next", "A better arc", plain + _arc_excess(step, b, arc, mid), "rad")
    step.repeat(sigma, better, unsettled=1e14 * abs(better - sigma) > abs(sigma), limit=8)
    return _Journey(f, start, towards, sin_alpha, tilt, sigma, arc, mid)


@formula(*JOURNEY, IN_UNIT, result=POINT, example=EAST_FROM_CAIRO)
def wgs84_destination(
    step: Steps, lat: Expr, lon: Expr, bearing: Expr, distance: Expr, unit: Expr
) -> tuple[Name, Name]:
    """The point reached by setting off on a bearing along a geodesic of the WGS84 ellipsoid."""
    trip = _direct(step, lat, bearing, distance, unit)
    x, y, z = travel(step, trip.start, trip.towards, trip.arc)
    lat_out = step("lat_out", "Latitude", degrees(atan2(z, (1 - trip.f) * hypot(x, y))), "°")
    lag, _ = _longitude_lag(step, trip.f, trip.sin_alpha, trip.tilt, trip.sigma, trip.arc, trip.mid)
    gained = step("lon_gain", "Longitude gained", degrees(angle_or_zero(y, x) - lag), "°")
    return lat_out, as_longitude(step, lon + within_a_turn(step, gained))


@formula(*JOURNEY, IN_UNIT, result=NUMBER, example=EAST_FROM_CAIRO)
def wgs84_destination_bearing(
    step: Steps, lat: Expr, lon: Expr, bearing: Expr, distance: Expr, unit: Expr
) -> Name:
    """Heading on arrival, after setting off on a bearing along a geodesic of WGS84."""
    trip = _direct(step, lat, bearing, distance, unit)
    return arrival_bearing(step, trip.start, trip.towards, trip.arc)
