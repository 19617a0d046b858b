"""Rhumb lines by the stretched latitude of the Mercator chart, as the textbook has them."""

from geoxl.core.language.expressions import (
    PI,
    Expr,
    Name,
    atan2,
    cos,
    degrees,
    greatest,
    sin,
    sqrt,
    tan,
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.excel.examples.textbook.declaring import (
    TINY,
    as_compass,
    as_position,
    differences,
    lesson,
    ln,
    mod,
)
from geoxl.excel.examples.textbook.great_circles import as_angle

_NEARLY_EAST = "Nearly due east, Δφ and Δψ are both tiny, and their ratio is partly rounding."


def _stretch(phi_1: Expr, phi_2: Expr) -> Expr:
    return ln(tan(PI / 4 + phi_2 / 2) / tan(PI / 4 + phi_1 / 2))


def _stretched(step: Steps, phi_1: Expr, phi_2: Expr) -> Name:
    step.no_answer(PI / 2 - greatest(abs(phi_1), abs(phi_2)) < TINY, "an end is on or past a pole")
    return step("d_psi", "Difference in stretched latitude", _stretch(phi_1, phi_2), "rad")


def _shrinking(step: Steps, phi_1: Expr, d_phi: Expr, d_psi: Expr) -> Name:
    ratio = where(abs(d_psi) > TINY, d_phi / d_psi, cos(phi_1))
    return step("q", "Shrinking of longitude. Guard: due east is 0/0", ratio)


def _short_way(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr
) -> tuple[Name, Name]:
    d_phi, gap = differences(step, phi_1, lambda_1, phi_2, lambda_2)
    short = mod(gap + PI, 2 * PI) - PI
    return d_phi, step("d_lambda_held", "Guard: the short way, across 180°", short, "rad")


@lesson(_NEARLY_EAST, (40, 0, 40.000000001, 90))
def rhumb_distance(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr, radius: Expr
) -> Name:
    d_phi, d_lambda = _short_way(step, phi_1, lambda_1, phi_2, lambda_2)
    q = _shrinking(step, phi_1, d_phi, _stretched(step, phi_1, phi_2))
    length = radius * sqrt(d_phi**2 + (q * d_lambda) ** 2)
    return step("d", "Distance, by Pythagoras", length, CHOSEN_UNIT)


@lesson("The chart has no poles, so a line to one gets no answer.", (40, 20, 90, 0))
def rhumb_bearing(step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr) -> Name:
    _, d_lambda = _short_way(step, phi_1, lambda_1, phi_2, lambda_2)
    d_psi = _stretched(step, phi_1, phi_2)
    step.no_answer(abs(d_lambda) + abs(d_psi) <= 0, "both are 0, as for identical points")
    theta = step("theta", "The line's angle on the chart", atan2(d_lambda, d_psi), "rad")
    return as_compass(step, theta, "Bearing, from 0 up to 360°")


@lesson(
    "Nearly due east, both stretches are tiny, and their ratio is partly rounding.",
    (40, 0, 40.000000001, 90),
)
def rhumb_midpoint(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr
) -> tuple[Name, Name]:
    _, d_lambda = _short_way(step, phi_1, lambda_1, phi_2, lambda_2)
    phi = step("phi_m", "Latitude of the midpoint", (phi_1 + phi_2) / 2, "rad")
    d_psi = _stretched(step, phi_1, phi_2)
    half = step("d_psi_m", "The same, up to the midpoint", _stretch(phi_1, phi), "rad")
    ratio = where(abs(d_psi) > TINY, half / d_psi, 0.5)
    share = step("f", "Share of the longitude. Guard: due east is 0/0", ratio)
    return as_position(step, phi, lambda_1 + share * d_lambda)


@lesson(
    _NEARLY_EAST,
    (40, 0, 89.99999999, 5000),
    lat_out=where(abs(Name("phi_2")) > PI / 2, "", degrees(Name("phi_2"))),
)
def rhumb_destination(
    step: Steps, phi_1: Expr, lambda_1: Expr, theta: Expr, d: Expr, radius: Expr
) -> tuple[Name, Name]:
    delta = as_angle(step, d, radius)
    d_phi = step("d_phi", "Latitude gained", delta * cos(theta), "rad")
    phi_2 = step("phi_2", "Latitude reached", phi_1 + d_phi, "rad")
    q = _shrinking(step, phi_1, d_phi, _stretched(step, phi_1, phi_2))
    d_lambda = step("d_lambda", "Longitude gained", delta * sin(theta) / q, "rad")
    return as_position(step, phi_2, lambda_1 + d_lambda)
