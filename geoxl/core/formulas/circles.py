"""Circles around a point: what is inside, and the box around them."""

from geoxl.core.arguments import ON_SPHERE, ONE_POINT, REACH, Argument, position
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import short_way, sphere_radius
from geoxl.core.formulas.sphere import haversine
from geoxl.core.language.expressions import (
    PI,
    Expr,
    Name,
    atan2,
    degrees,
    greatest,
    least,
    radians,
    sin,
    sqrt,
    where,
)
from geoxl.core.language.steps import Steps
from geoxl.core.results import BOX, TRUTH

_REACH = Argument("distance", REACH, "Radius of the circle, 0 or more")


@formula(
    *ONE_POINT,
    *position("center_lat", "center_lon", "the centre"),
    _REACH,
    *ON_SPHERE,
    result=TRUTH,
    example=(51.4706, -0.4619, 51.5074, -0.1278, 50),
)
def within(
    step: Steps,
    lat: Expr,
    lon: Expr,
    center_lat: Expr,
    center_lon: Expr,
    distance: Expr,
    unit: Expr,
    earth_radius: Expr,
) -> Name:
    """Whether a point is at most a distance from a centre, by the great circle."""
    delta = haversine(step, lat, lon, center_lat, center_lon)
    radius = sphere_radius(step, unit, earth_radius)
    return step("inside", "Whether the point is in the circle", radius * delta <= distance)


@formula(
    *position("lat", "lon", "the centre"), _REACH, *ON_SPHERE, result=BOX, example=(-17, 179, 500)
)
def bounds(
    step: Steps, lat: Expr, lon: Expr, distance: Expr, unit: Expr, earth_radius: Expr
) -> tuple[Name, ...]:
    """The box around a circle: south, west, north, east.

    Across the 180° meridian west is greater than east. A circle that holds a pole gets every
    longitude, -180 to 180.
    """
    radius = sphere_radius(step, unit, earth_radius)
    delta = step(
        "delta",
        "The circle's radius as an angle, plus a hair so that rounding loses no point of the rim",
        where(distance > 0, least(distance, PI * radius) / radius + 1e-14, 0),
        "rad",
    )
    to_pole = step("to_pole", "Angle to the nearer pole", radians(90 - abs(lat)), "rad")
    polar = step("polar", "Whether the circle holds a pole", delta >= to_pole)
    half_width = step(
        "half_width",
        "Longitude from the centre to the meridian that touches the circle: asin(sin δ / cos φ), "
        "in a form that keeps its digits. The usual δ / cos φ is too narrow",
        where(
            polar,
            180,
            degrees(atan2(sin(delta), sqrt(sin(to_pole - delta) * sin(to_pole + delta)))),
        ),
        "°",
    )
    return (
        step("south", "Southern edge", greatest(lat - degrees(delta), -90), "°"),
        step("west", "Western edge", where(polar, -180, short_way(lon - half_width)), "°"),
        step("north", "Northern edge", least(lat + degrees(delta), 90), "°"),
        step("east", "Eastern edge", where(polar, 180, short_way(lon + half_width)), "°"),
    )
