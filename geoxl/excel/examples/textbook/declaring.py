"""A lesson, and the stages that many lessons share."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.declarations import Function
from geoxl.core.language.expressions import (
    Expr,
    Name,
    Operand,
    asin,
    atan2,
    call,
    cos,
    degrees,
    greatest,
    least,
    sin,
    sqrt,
)
from geoxl.core.language.steps import Formula, Steps

# In radians, 6 µm. A guard treats less as none.
TINY = 1e-12


@dataclass(frozen=True)
class Lesson:
    """The textbook's way to a function's result. It fails as `failure` says, such as at `trial`.

    `shorter` has, for the one-cell version, the stages that are then written another way.
    """

    function: Function
    definition: Callable[..., Any]
    failure: str
    trial: Sequence[float]
    shorter: Mapping[str, Expr]

    @property
    def judge(self) -> Function:
        """The function that gives the right answer. Our law of cosines has the textbook's fault."""
        return FUNCTIONS["distance"] if self.function.name == "distance_cosines" else self.function

    @property
    def symbols(self) -> dict[str, str]:
        """The name under which the stages know each argument; an angle is then in radians."""
        _, *names = inspect.signature(self.definition).parameters
        arguments = [a.name for a in self.function.arguments if a.name != "unit"]
        return dict(zip(arguments, names, strict=True))

    @cached_property
    def formula(self) -> Formula:
        steps = Steps(list(self.symbols.values()))
        outputs = self.definition(steps, *map(Name, self.symbols.values()))
        return steps.finish(outputs if isinstance(outputs, tuple) else (outputs,))


def lesson(
    failure: str, trial: Sequence[float], **shorter: Expr
) -> Callable[[Callable[..., Any]], Lesson]:
    """For a definition with the name of a function, and a parameter for each of its arguments."""
    return lambda body: Lesson(FUNCTIONS[body.__name__], body, failure, trial, shorter)


def ln(x: Expr) -> Expr:
    return call("ln", x)


def mod(x: Expr, divisor: Operand) -> Expr:
    """With the sign of the divisor."""
    return call("mod", x, divisor)


def held(step: Steps, name: str, value: Expr, before: str) -> Name:
    caption = f"Guard: rounding can pass ±1, which {before} refuses"
    return step(name, caption, greatest(-1, least(1, value)))


def differences(
    step: Steps, phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr
) -> tuple[Name, Name]:
    """Like all steps, each is left out where no later one needs it."""
    return (
        step("d_phi", "Difference in latitude", phi_2 - phi_1, "rad"),
        step("d_lambda", "Difference in longitude", lambda_2 - lambda_1, "rad"),
    )


def haversine_sum(phi_1: Expr, phi_2: Expr, d_phi: Expr, d_lambda: Expr) -> Expr:
    return sin(d_phi / 2) ** 2 + cos(phi_1) * cos(phi_2) * sin(d_lambda / 2) ** 2


def angle_of(haversine: Expr) -> Expr:
    return 2 * asin(least(1, sqrt(haversine)))


def angle_between(phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr) -> Expr:
    return angle_of(haversine_sum(phi_1, phi_2, phi_2 - phi_1, lambda_2 - lambda_1))


def east_and_north(phi_1: Expr, phi_2: Expr, d_lambda: Expr) -> tuple[Expr, Expr]:
    return (
        sin(d_lambda) * cos(phi_2),
        cos(phi_1) * sin(phi_2) - sin(phi_1) * cos(phi_2) * cos(d_lambda),
    )


def course(phi_1: Expr, lambda_1: Expr, phi_2: Expr, lambda_2: Expr) -> Expr:
    return atan2(*east_and_north(phi_1, phi_2, lambda_2 - lambda_1))


def as_compass(step: Steps, theta: Expr, caption: str, turn: float = 360) -> Name:
    return step("course", caption, mod(degrees(theta) + turn, 360), "°")


def wrapped(longitude: Expr) -> Expr:
    return mod(degrees(longitude) + 540, 360) - 180


def as_position(step: Steps, phi: Expr, longitude: Expr) -> tuple[Name, Name]:
    return (
        step("lat_out", "Latitude", degrees(phi), "°"),
        step("lon_out", "Longitude. Guard: wrapped at 180°", wrapped(longitude), "°"),
    )
