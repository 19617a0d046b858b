"""The two formulas behind `center`. They are no functions of the catalogue themselves."""

from typing import NamedTuple

from geoxl.core.arguments import ONE_POINT, TOTAL, WEIGHT, Argument
from geoxl.core.declarations import Sums, formula
from geoxl.core.formulas.angles import (
    as_point,
    cos_degrees,
    latitude,
    short_way,
    sin_degrees,
)
from geoxl.core.language.expressions import Expr, Name, Number, sqrt, where
from geoxl.core.language.steps import Steps
from geoxl.core.results import POINT, Result

# In earth radii, 6 µm: wider than the rounding of the sums of points that cancel out.
_AT_THE_CENTRE = 1e-12
# The square of a smaller share could underflow, which is an error in PostgreSQL.
_NEGLIGIBLE = 1e-30


class Moment(NamedTuple):
    x: float
    y: float
    z: float
    mass: float


@formula(
    *ONE_POINT,
    Argument("weight", WEIGHT, "How much the point counts, 0 or more", 1.0),
    result=Result(float, Moment),
    example=(),
)
def moment(step: Steps, lat: Expr, lon: Expr, weight: Expr) -> tuple[Name, ...]:
    """A point's unit vector times its weight, and the weight."""
    phi, signed = latitude(step, lat), step("signed", "Longitude from −180 to 180", short_way(lon))
    return (
        step("x", "Towards longitude 0", weight * phi.cos * cos_degrees(signed)),
        step("y", "Towards longitude 90", weight * phi.cos * sin_degrees(signed)),
        step("z", "Towards the north pole", weight * phi.sin),
        step("mass", "The weight", weight),
    )


@formula(*(Argument(part, TOTAL, "A sum") for part in Moment._fields), result=POINT, example=())
def above_mass(step: Steps, x: Expr, y: Expr, z: Expr, mass: Expr) -> tuple[Name, Name]:
    """The point of the surface that is nearest to a centre of mass."""
    step.no_answer(mass <= 0, "nothing has any weight")
    mean_x, mean_y, mean_z = (
        step(f"mean_{axis}", "Its mean", where(abs(total) / _NEGLIGIBLE < mass, 0, total / mass))
        for axis, total in zip("xyz", (x, y, z), strict=True)
    )
    off_centre = sqrt(mean_x**2 + mean_y**2 + mean_z**2)
    step.no_answer(off_centre < _AT_THE_CENTRE, "the centre of mass is that of the earth")
    return as_point(step, mean_x, mean_y, mean_z, Number(0.0))


CENTRE_OF_MASS = Sums(moment, above_mass)
