"""Paths, their crossings, and circles, as the textbook has them."""

from typing import NamedTuple

from geoxl.core.formulas.angles import sign
from geoxl.core.language.expressions import (
    PI,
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
    where,
)
from geoxl.core.language.steps import CHOSEN_UNIT, Steps
from geoxl.excel.examples.textbook.declaring import (
    TINY,
    angle_between,
    as_position,
    course,
    held,
    lesson,
    wrapped,
)
from geoxl.excel.examples.textbook.great_circles import arrival, as_angle, cosine_distance


class _Point(NamedTuple):
    phi: Expr
    lam: Expr


class _Triangle(NamedTuple):
    delta_12: Name
    delta_13: Name
    turn: Expr
    across: Name


def _triangle(step: Steps, point: _Point, start: _Point, end: _Point) -> _Triangle:
    length = angle_between(*start, *end)
    delta_12 = step("delta_12", "Angle from 1 to 2, by haversine", length, "rad")
    delta_13 = step("delta_13", "Angle from 1 to the point", angle_between(*start, *point), "rad")
    step.no_answer(least(delta_12, delta_13) < TINY, "either is 0, and so has no bearing")
    theta_13 = step("theta_13", "Bearing from 1 to the point", course(*start, *point), "rad")
    theta_12 = step("theta_12", "Bearing from 1 to 2", course(*start, *end), "rad")
    turn = theta_13 - theta_12
    offset = asin(sin(delta_13) * sin(turn))
    across = step("delta_xt", "Angle off the path, to its right", offset, "rad")
    return _Triangle(delta_12, delta_13, turn, across)


def _along(step: Steps, triangle: _Triangle) -> Name:
    cosine = cos(triangle.delta_13) / cos(triangle.across)
    cosine = held(step, "cos_delta_at", cosine, "ACOS")
    angle = sign(cos(triangle.turn)) * acos(cosine)
    return step("delta_at", "Angle along the path; negative behind", angle, "rad")


@lesson(
    "On a very short path θ₁₂ is partly rounding, which a far point magnifies.",
    (20, 60, 50, 10, 50.0000001, 10.0000001),
)
def cross_track(
    step: Steps,
    phi_3: Expr,
    lambda_3: Expr,
    phi_1: Expr,
    lambda_1: Expr,
    phi_2: Expr,
    lambda_2: Expr,
    radius: Expr,
) -> Name:
    corners = _Point(phi_3, lambda_3), _Point(phi_1, lambda_1), _Point(phi_2, lambda_2)
    across = _triangle(step, *corners).across
    return step("d_xt", "Cross-track distance", radius * across, CHOSEN_UNIT)


@lesson(
    "Abeam of the start the cosine is nearly 1, so a few centimetres come out as 0, or as 9 cm.",
    (1, 3e-7, 0, 0, 0, 10),
)
def along_track(
    step: Steps,
    phi_3: Expr,
    lambda_3: Expr,
    phi_1: Expr,
    lambda_1: Expr,
    phi_2: Expr,
    lambda_2: Expr,
    radius: Expr,
) -> Name:
    corners = _Point(phi_3, lambda_3), _Point(phi_1, lambda_1), _Point(phi_2, lambda_2)
    along = _along(step, _triangle(step, *corners))
    return step("d_at", "Along-track distance", radius * along, CHOSEN_UNIT)


@lesson(
    "A point far behind the start may be nearer to the end, round the other side of the earth.",
    (0, -170, 0, 0, 0, 90),
)
def segment_distance(
    step: Steps,
    phi_3: Expr,
    lambda_3: Expr,
    phi_1: Expr,
    lambda_1: Expr,
    phi_2: Expr,
    lambda_2: Expr,
    radius: Expr,
) -> Name:
    point, end = _Point(phi_3, lambda_3), _Point(phi_2, lambda_2)
    triangle = _triangle(step, point, _Point(phi_1, lambda_1), end)
    along = _along(step, triangle)
    delta_23 = step("delta_23", "Angle from 2 to the point", angle_between(*end, *point), "rad")
    onward = where(along > triangle.delta_12, delta_23, abs(triangle.across))
    nearest = where(along < 0, triangle.delta_13, onward)
    return step("d", "Distance to the start, the end or the path", radius * nearest, CHOSEN_UNIT)


@lesson(
    "A path that aims straight at the other's start makes no triangle, and gets no answer.",
    (10, 20, 0, 30, 20, 90),
)
def intersection(
    step: Steps,
    phi_1: Expr,
    lambda_1: Expr,
    theta_13: Expr,
    phi_2: Expr,
    lambda_2: Expr,
    theta_23: Expr,
) -> tuple[Name, Name]:
    one, two = _Point(phi_1, lambda_1), _Point(phi_2, lambda_2)
    base = step("delta_12", "The triangle's base, by haversine", angle_between(*one, *two), "rad")
    step.no_answer(sin(base) < TINY, "it has no single direction")
    there, back = course(*one, *two), course(*two, *one)
    at_1 = step("alpha_1", "Its angle at 1: θ₁₃ less the bearing to 2", theta_13 - there, "rad")
    at_2 = step("alpha_2", "Its angle at 2: the bearing to 1 less θ₂₃", back - theta_23, "rad")
    sines = sin(at_1) * sin(at_2)
    step.no_answer(sines < TINY, "the paths make no triangle")
    apex = sines * cos(base) - cos(at_1) * cos(at_2)
    apex = step("cos_alpha_3", "Cosine of its third angle", apex)
    side = atan2(sines * sin(base), cos(at_2) + cos(at_1) * apex)
    side = step("delta_13", "Its side from 1 to the crossing", side, "rad")
    phi_3, d_lambda = arrival(step, phi_1, theta_13, side, "3")
    return as_position(step, phi_3, lambda_1 + d_lambda)


@lesson(
    "The law of cosines cannot tell a few centimetres from 0, so a very small circle is blurred.",
    (0, 0, 0, 3e-7, 0.00001),
)
def within(
    step: Steps, phi: Expr, lam: Expr, phi_0: Expr, lambda_0: Expr, reach: Expr, radius: Expr
) -> Name:
    d = cosine_distance(step, phi_0, lambda_0, phi, lam, radius)
    return step("inside", "Whether the point is in the circle", d <= reach)


@lesson(
    "Where the circle all but touches a pole, ASIN loses digits. The common shortcut δ / cos φ "
    "is too narrow everywhere.",
    (60, 0, 3335.84779933),
)
def bounds(step: Steps, phi: Expr, lam: Expr, d: Expr, radius: Expr) -> tuple[Name, ...]:
    delta = as_angle(step, d, radius)
    polar = step("polar", "Guard: over a pole it has every longitude", abs(phi) + delta >= PI / 2)
    half = where(polar, PI, asin(least(1, sin(delta) / cos(phi))))
    half = step("d_lambda", "Longitude to the meridian that touches it", half, "rad")
    west, east = where(polar, -180, wrapped(lam - half)), where(polar, 180, wrapped(lam + half))
    return (
        step("south", "Southern edge", greatest(-90, degrees(phi - delta)), "°"),
        step("west", "Western edge. Guard: wrapped at 180°", west, "°"),
        step("north", "Northern edge", least(90, degrees(phi + delta)), "°"),
        step("east", "Eastern edge. Guard: wrapped at 180°", east, "°"),
    )
