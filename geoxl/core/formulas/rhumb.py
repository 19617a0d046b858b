"""Rhumb lines: paths that keep one compass heading."""

from geoxl.core.arguments import JOURNEY, ON_SPHERE, TWO_POINTS
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import (
    COINCIDENT,
    Direction,
    as_bearing,
    as_longitude,
    clamp,
    heading,
    hypot,
    latitude,
    longitude_gap,
    sphere_radius,
    within_a_turn,
)
from geoxl.core.formulas.sphere import EAST_FROM_CAIRO, LONDON_TO_NEW_YORK, angle_travelled
from geoxl.core.language.expressions import (
    Expr,
    Name,
    asinh,
    cos,
    degrees,
    least,
    radians,
    sin,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.core.results import NUMBER, POINT

# Every latitude short of 90 has a cosine above this.
_POLAR_COSINE = 1e-16


def _cos_after(start: Direction, d_phi: Expr) -> Expr:
    """cos(phi + d_phi). Adding the angles first would lose digits near a pole."""
    return start.cos * cos(d_phi) - start.sin * sin(d_phi)


def _on_pole(cosine: Expr) -> Expr:
    # Scaled, because some spreadsheets compare numbers this small as equal.
    return cosine / _POLAR_COSINE < 1


def _mean_cosine(step: Steps, start: Direction, cos_end: Expr, d_phi: Expr, tag: str = "") -> Name:
    """q = d_phi / d_psi, where psi is latitude as the Mercator chart stretches it."""
    leg = " of the first half" if tag else ""
    cos_mid = step(
        f"cos_mid{tag}", f"Cosine of the middle latitude{leg}", _cos_after(start, d_phi / 2)
    )
    polar = step(
        f"polar{tag}", f"Whether an end{leg} is a pole", _on_pole(least(start.cos, cos_end))
    )
    d_psi = step(
        f"d_psi{tag}",
        f"Latitude difference{leg} on the Mercator chart, by one ASINH so that nothing cancels",
        where(polar, 0, asinh(abs(2 * cos_mid * sin(d_phi / 2) / (start.cos * cos_end)))),
        "rad",
    )
    return step(
        f"q{tag}",
        "How much a degree of longitude shrinks on average. Near due east or west the ratio "
        "tends to 0/0, and Simpson's rule takes over",
        where(
            polar,
            0,
            where(
                d_psi < 1e-3, 6 / (1 / start.cos + 4 / cos_mid + 1 / cos_end), abs(d_phi) / d_psi
            ),
        ),
    )


def _legs(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> tuple[Name, Name]:
    """How far a rhumb line runs east and north, as angles at the earth's centre."""
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    d_phi = step("d_phi", "Difference in latitude: the way north", radians(lat2 - lat1), "rad")
    d_lambda = longitude_gap(step, lon1, lon2)
    q = _mean_cosine(step, p1, p2.cos, d_phi)
    return step("east", "The way east, which navigators call departure", q * d_lambda, "rad"), d_phi


@formula(*TWO_POINTS, *ON_SPHERE, result=NUMBER, example=LONDON_TO_NEW_YORK)
def rhumb_distance(
    step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr, unit: Expr, earth_radius: Expr
) -> Name:
    """Distance between two points along a constant heading, the short way round."""
    east, north = _legs(step, lat1, lon1, lat2, lon2)
    radius = sphere_radius(step, unit, earth_radius)
    return step("d", "Rhumb distance", radius * hypot(east, north), CHOSEN_UNIT)


@formula(*TWO_POINTS, result=NUMBER, example=LONDON_TO_NEW_YORK)
def rhumb_bearing(step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr) -> Name:
    """The constant heading that leads from point 1 to point 2, the short way round.

    Identical points have no answer.
    """
    east, north = _legs(step, lat1, lon1, lat2, lon2)
    step.no_answer(hypot(east, north) < COINCIDENT, "the points are identical")
    return as_bearing(step, east, north, "Rhumb bearing")


@formula(*TWO_POINTS, result=POINT, example=LONDON_TO_NEW_YORK)
def rhumb_midpoint(
    step: Steps, lat1: Expr, lon1: Expr, lat2: Expr, lon2: Expr
) -> tuple[Name, Name]:
    """The point halfway along the rhumb line between two points."""
    p1, p2 = latitude(step, lat1, "1"), latitude(step, lat2, "2")
    d_phi = step("d_phi", "Difference in latitude, in radians", radians(lat2 - lat1), "rad")
    d_lambda = longitude_gap(step, lon1, lon2)
    q = _mean_cosine(step, p1, p2.cos, d_phi)
    q_half = _mean_cosine(step, p1, Name("cos_mid"), d_phi / 2, "_half")
    share = step(
        "share",
        "Share of the longitude gained by halfway. A line to or from a pole is a meridian",
        where(_on_pole(p2.cos), 0, where(_on_pole(p1.cos), 1, q / q_half / 2)),
    )
    lat = step("lat_out", "Latitude", (lat1 + lat2) / 2, "°")
    return lat, as_longitude(step, lon1 + degrees(share * d_lambda))


@formula(*JOURNEY, *ON_SPHERE, result=POINT, example=EAST_FROM_CAIRO)
def rhumb_destination(
    step: Steps, lat: Expr, lon: Expr, bearing: Expr, distance: Expr, unit: Expr, earth_radius: Expr
) -> tuple[Name, Name]:
    """The point reached by holding one heading for a distance.

    A line carried past a pole has no answer. Nor has one that leaves a pole at a slant, since
    it circles the pole without end.
    """
    start, towards = latitude(step, lat), heading(step, bearing)
    delta = angle_travelled(step, distance, unit, earth_radius)
    d_phi = step("d_phi", "The way north", delta * towards.cos, "rad")
    east = step("east", "The way east", delta * towards.sin, "rad")
    reached = step("lat_raw", "Latitude reached", lat + degrees(d_phi), "°")
    step.no_answer(abs(reached) > 90 + 1e-11, "the line runs past a pole")
    step.no_answer(
        _on_pole(start.cos) & (least(abs(d_phi), abs(east)) > COINCIDENT),
        "the line leaves a pole at a slant",
    )
    cos_end = step("cos_end", "Cosine of the latitude reached", _cos_after(start, d_phi))
    q = _mean_cosine(step, start, cos_end, d_phi)
    gained = step("lon_gain", "Longitude gained", where(Name("polar"), 0, degrees(east / q)), "°")
    lat_out = step("lat_out", "Latitude", clamp(reached, -90, 90), "°")
    return lat_out, as_longitude(step, lon + within_a_turn(step, gained))
