"""Distances, bearings and points along great circles, as the textbook has them."""

from geoxl.core.language.expressions import (
    Expr,
    Name,
    acos,
    asin,
    atan2,
    cos,
    degrees,
    greatest,
    least,
    sin,
    sqrt,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.excel.examples.textbook.declaring import (
    TINY,
    angle_of,
    as_compass,
    as_position,
    differences,
    east_and_north,
    haversine_sum,
    held,
    lesson,
)

_OPPOSITE = (10, 130, -10, 310)
_NEARLY_OPPOSITE = (10, 20, -9.9999999, -159.9999999)


@lesson(
    "Between nearly opposite points 1 − a loses its digits, and the distance is up to 0.2 m off.",
    _NEARLY_OPPOSITE,
    c=angle_of(Name("a")),
)
def distance(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr, radius: Expr
) -> Name:
    d_phi, d_lambda = differences(step, phi_1, lambda_1, phi_2, lambda_2)
    a = step("a", "The square of half the chord", haversine_sum(phi_1, phi_2, d_phi, d_lambda))
    a = step("a_held", "Guard: rounding can pass 1, and √(1 − a) fail", least(1, a))
    c = step("c", "Angle at the earth's centre", 2 * atan2(sqrt(a), sqrt(1 - a)), "rad")
    return step("d", "Distance", radius * c, CHOSEN_UNIT)


def cosine_distance(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr, radius: Expr
) -> Name:
    _, d_lambda = differences(step, phi_1, lambda_1, phi_2, lambda_2)
    cosine = sin(phi_1) * sin(phi_2) + cos(phi_1) * cos(phi_2) * cos(d_lambda)
    cosine = step("cos_c", "Cosine of the angle at the earth's centre", cosine)
    c = step("c", "The angle", acos(held(step, "cos_c_held", cosine, "ACOS")), "rad")
    return step("d", "Distance", radius * c, CHOSEN_UNIT)


@lesson(
    "The cosine of a small angle is nearly 1, so a few centimetres come out as 0, or as 9 cm.",
    (51.5, 0, 51.5000003, 0),
)
def distance_cosines(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr, radius: Expr
) -> Name:
    return cosine_distance(step, phi_1, lambda_1, phi_2, lambda_2, radius)


def _setting_off(step: Steps, phi_1: Expr, phi_2: Expr, d_lambda: Expr, way: str) -> Name:
    east, north = east_and_north(phi_1, phi_2, d_lambda)
    y, x = step("y", f"Eastward part of {way}", east), step("x", f"Northward part of {way}", north)
    step.no_answer(abs(x) + abs(y) <= 0, "both are 0, as for identical points")
    return step("theta_way", "Its angle from north, −π to π", atan2(y, x), "rad")


_NOISE = "Between opposite points every bearing is as good. Rounding alone then picks one."


@lesson(_NOISE, _OPPOSITE)
def bearing(step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr) -> Name:
    _, d_lambda = differences(step, phi_1, lambda_1, phi_2, lambda_2)
    theta = _setting_off(step, phi_1, phi_2, d_lambda, "the way")
    return as_compass(step, theta, "Bearing, from 0 up to 360°")


@lesson(_NOISE, _OPPOSITE)
def final_bearing(step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr) -> Name:
    back = step("d_lambda", "Difference in longitude, going back", lambda_1 - lambda_2, "rad")
    theta = _setting_off(step, phi_2, phi_1, back, "the way back")
    return as_compass(step, theta, "Final bearing: the reverse course plus 180°", 180)


@lesson(
    "Near the opposite point cos φ₁ + Bx cancels out, and what is left is mostly rounding.",
    _NEARLY_OPPOSITE,
)
def midpoint(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr
) -> tuple[Name, Name]:
    _, d_lambda = differences(step, phi_1, lambda_1, phi_2, lambda_2)
    b_x = step("b_x", "Point 2's part towards meridian 1", cos(phi_2) * cos(d_lambda))
    b_y = step("b_y", "Its part towards the east of that", cos(phi_2) * sin(d_lambda))
    both = cos(phi_1) + b_x
    step.no_answer(abs(both) + abs(b_y) <= 0, "ATAN2 would get two zeros")
    rise = atan2(sin(phi_1) + sin(phi_2), sqrt(both**2 + b_y**2))
    phi = step("phi_m", "Latitude of the midpoint", rise, "rad")
    lam = step("lambda_m", "Its longitude", lambda_1 + atan2(b_y, both), "rad")
    return as_position(step, phi, lam)


@lesson(
    "It divides by sin δ, so it has no answer for identical points, and a wrong one for nearly "
    "opposite ones.",
    (10, 20, -9.9999, -159.9999, 0.25),
)
def intermediate(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr, f: Expr
) -> tuple[Name, Name]:
    a = step("a", "The haversine", haversine_sum(phi_1, phi_2, phi_2 - phi_1, lambda_2 - lambda_1))
    delta = step("delta", "Angle between the points", angle_of(a), "rad")
    step.no_answer(sin(delta) < TINY, "they are identical or opposite")
    one = step("big_a", "Weight of point 1", sin((1 - f) * delta) / sin(delta))
    two = step("big_b", "Weight of point 2", sin(f * delta) / sin(delta))
    first, second = one * cos(phi_1), two * cos(phi_2)
    x = step("x", "The weighted sum, towards 0°E", first * cos(lambda_1) + second * cos(lambda_2))
    y = step("y", "Towards 90°E", first * sin(lambda_1) + second * sin(lambda_2))
    z = step("z", "Towards the north pole", one * sin(phi_1) + two * sin(phi_2))
    step.no_answer(abs(x) + abs(y) <= 0, "the point is a pole")
    return (
        step("lat_out", "Latitude", degrees(atan2(z, sqrt(x**2 + y**2))), "°"),
        step("lon_out", "Longitude", degrees(atan2(y, x)), "°"),
    )


def arrival(step: Steps, phi_1: Expr, theta: Expr, delta: Expr, end: str) -> tuple[Name, Name]:
    """The latitude of point number `end`, and the longitude gained."""
    sine = sin(phi_1) * cos(delta) + cos(phi_1) * sin(delta) * cos(theta)
    sine = step(f"sin_phi_{end}", "Sine of the latitude reached", sine)
    # This guard also keeps the sine within what ASIN takes.
    step.no_answer(1 - greatest(abs(sin(phi_1)), abs(sine)) < TINY / 10, "an end is a pole")
    phi = step(f"phi_{end}", "That latitude", asin(sine), "rad")
    gain = atan2(sin(theta) * sin(delta) * cos(phi_1), cos(delta) - sin(phi_1) * sine)
    return phi, step("d_lambda", "Longitude gained", gain, "rad")


def as_angle(step: Steps, d: Expr, radius: Expr) -> Name:
    return step("delta", "The distance as an angle", d / radius, "rad")


@lesson(
    "Near a pole ASIN loses digits and both parts of the ATAN2 vanish. On it there is no answer.",
    (89.99999, 0, 45, 100),
)
def destination(
    step: Steps, phi_1: Expr, lambda_1: Expr, theta: Expr, d: Expr, radius: Expr
) -> tuple[Name, Name]:
    phi_2, d_lambda = arrival(step, phi_1, theta, as_angle(step, d, radius), "2")
    return as_position(step, phi_2, lambda_1 + d_lambda)


@lesson(
    "The reverse course takes the short way back, which past half the earth is the way ahead.",
    (30, 31, 90, 25000),
)
def destination_bearing(
    step: Steps, phi_1: Expr, lambda_1: Expr, theta: Expr, d: Expr, radius: Expr
) -> Name:
    phi_2, d_lambda = arrival(step, phi_1, theta, as_angle(step, d, radius), "2")
    back = _setting_off(step, phi_2, phi_1, -d_lambda, "the way back")
    return as_compass(step, back, "Bearing on arrival: the reverse course plus 180°", 180)


@lesson("Near the equator the constant is nearly 1, where ACOS loses half its digits.", (3e-7, 90))
def max_latitude(step: Steps, phi: Expr, theta: Expr) -> Name:
    k = step("k", "Clairaut's constant, the same all along the circle", sin(theta) * cos(phi))
    top = step("phi_max", "At the top the heading is due east or west", acos(abs(k)), "rad")
    return step("lat_top", "Highest latitude", degrees(top), "°")
