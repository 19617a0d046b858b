"""Angle handling that the formulas share, with the reasons for its rounding."""

from typing import NamedTuple

from geoxl.core.language.expressions import (
    Expr,
    Name,
    Operand,
    atan2,
    cos,
    degrees,
    floor,
    greatest,
    least,
    less_turns,
    radians,
    sin,
    sqrt,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps

# Points closer than this many radians (13 nm) are one point. It covers the rounding between
# two spellings of a longitude, such as 202.1 and -157.9.
COINCIDENT = 2e-15


class Direction(NamedTuple):
    """An angle as its sine and cosine."""

    sin: Expr
    cos: Expr


def clamp(x: Expr, low: Operand, high: Operand) -> Expr:
    return greatest(low, least(high, x))


def hypot(x: Expr, y: Expr) -> Expr:
    return sqrt(x**2 + y**2)


def remainder(whole: Expr, divisor: Operand) -> Expr:
    return whole - floor(whole / divisor) * divisor


def sign(x: Expr) -> Expr:
    """1 or -1; 1 for 0."""
    return where(x < 0, -1, 1)


def angle_or_zero(y: Expr, x: Expr) -> Expr:
    """atan2 where both may vanish, which is an error in Excel."""
    return where(abs(x) + abs(y) < COINCIDENT, 0, atan2(y, x))


def short_way(angle: Expr) -> Expr:
    """Degrees from -540..540 into -180..180, without rounding."""
    return where(angle > 180, angle - 360, where(angle < -180, angle + 360, angle))


def signed_longitude(lon: Expr) -> Expr:
    """From -180..360 into -180..180."""
    return where(lon > 180, lon - 360, lon)


def circle_bearing(step: Steps, bearing: Expr) -> Name:
    rest = step("turn", "The bearing less whole turns", less_turns(bearing), "°")
    turned = step("turned", "The same, clockwise", where(rest < 0, rest + 360, rest), "°")
    # A tiny negative bearing plus 360 rounds to 360.
    return step("course", "The bearing from 0 up to 360", where(turned < 360, turned, 0), "°")


def sin_degrees(angle: Expr) -> Expr:
    """For -180..180. Folded in degrees, so that it is exactly 0 at 180."""
    return sin(radians(where(angle > 90, 180 - angle, where(angle < -90, -180 - angle, angle))))


def cos_degrees(angle: Expr) -> Expr:
    """For -180..180. cos(radians(90)) is 6e-17; this is 0, and keeps its digits nearby."""
    return sin(radians(90 - abs(angle)))


def latitude(step: Steps, lat: Expr, number: str = "") -> Direction:
    phi = f"phi_{number}" if number else "phi"
    which = f"latitude {number}" if number else "the latitude"
    return Direction(
        step(f"sin_{phi}", f"Sine of {which}", sin(radians(lat))),
        step(
            f"cos_{phi}",
            f"Cosine of {which}, taken from the angle to the pole so that it is exactly 0 there",
            cos_degrees(lat),
        ),
    )


def heading(step: Steps, bearing: Expr, number: str = "") -> Direction:
    suffix = f"_{number}" if number else ""
    which = f"bearing {number}" if number else "the bearing"
    turned = step(
        f"turn{suffix}", f"{which.capitalize()} within one turn", less_turns(bearing), "°"
    )
    theta = step(f"theta{suffix}", "The same, from −180 to 180", short_way(turned), "°")
    return Direction(
        step(f"sin_theta{suffix}", f"Eastward share of {which}: its sine", sin_degrees(theta)),
        step(f"cos_theta{suffix}", f"Northward share of {which}: its cosine", cos_degrees(theta)),
    )


def longitude_gap(step: Steps, lon1: Expr, lon2: Expr, suffix: str = "") -> Name:
    gap = step(f"d_lon{suffix}", "Difference in longitude", lon2 - lon1, "°")
    return step(
        f"d_lambda{suffix}",
        "The same, the short way round, in radians",
        radians(short_way(gap)),
        "rad",
    )


def exact_gap(step: Steps, lon1: Expr, lon2: Expr, shift: Operand) -> Name:
    """lon2 - lon1 - shift, the short way round, with all its digits where it is tiny.

    A plain subtraction is rounded at the size of 180 or 360. Close to the antipode that turns
    the path, and moves its midpoint by metres.
    """
    pivot = step("pivot", "Longitude 1 to the nearest degree", floor(lon1 + 0.5), "°")
    turns = step("turns", "Whole turns to take off", floor((lon2 - lon1 - shift) / 360 + 0.5))
    return step(
        "d_lon",
        "Difference in longitude; whole degrees come off first, so that no digit is lost",
        (lon2 - (pivot + shift + 360 * turns)) - (lon1 - pivot),
        "°",
    )


def sphere_radius(step: Steps, unit: Expr, earth_radius: Expr) -> Name:
    return step(
        "radius", "The earth's radius in the chosen unit", earth_radius * 1000 / unit, CHOSEN_UNIT
    )


def as_bearing(step: Steps, east: Expr, north: Expr, caption: str) -> Name:
    angle = step("azimuth", "Angle from north, −180 to 180", degrees(atan2(east, north)), "°")
    # A tiny negative angle plus 360 would round to 360.
    return step("course", caption, where(angle < -1e-12, angle + 360, greatest(angle, 0)), "°")


def within_a_turn(step: Steps, gained: Expr) -> Expr:
    """Any gain in longitude as -180..180."""
    return short_way(step("lon_turn", "The same, less whole turns", less_turns(gained), "°"))


def as_longitude(step: Steps, lon: Expr) -> Name:
    """For -540..540."""
    unwrapped = step("lon_raw", "Longitude reached, which may lie past 180", lon, "°")
    return step("lon_out", "Longitude, from −180 to 180", short_way(unwrapped), "°")


def as_point(step: Steps, x: Expr, y: Expr, z: Expr, meridian: Expr) -> tuple[Name, Name]:
    """The point of a vector whose x axis lies under `meridian`, and z under the north pole."""
    lat = step("lat_out", "Latitude", degrees(atan2(z, hypot(x, y))), "°")
    gained = step("lon_gain", "Longitude gained; 0 on a pole", degrees(angle_or_zero(y, x)), "°")
    return lat, as_longitude(step, meridian + gained)


def arc(step: Steps, delta: Expr) -> Direction:
    return Direction(
        step("sin_delta", "Sine of the angle travelled", sin(delta)),
        step("cos_delta", "Cosine of the angle travelled", cos(delta)),
    )
