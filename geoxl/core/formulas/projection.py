"""The transverse Mercator projection by Krüger's series, and the shift between two datums.

The series run to the fourth power of the third flattening n, and are good to a micrometre within
1,100 km of the central meridian.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import Any

from geoxl.core.formulas.angles import hypot
from geoxl.core.formulas.ellipsoid import EQUATORIAL_RADIUS_M, INVERSE_FLATTENING
from geoxl.core.language.expressions import (
    Expr,
    Name,
    asinh,
    atan2,
    cos,
    cosh,
    sin,
    sinh,
    sqrt,
)
from geoxl.core.language.steps import Steps

# A row for each of sin 2x, sin 4x, sin 6x and sin 8x, with the factors of n, n², n³ and n⁴.
_TO_CONFORMAL = (
    (-2, 2 / 3, 4 / 3, -82 / 45),
    (0, 5 / 3, -16 / 15, -13 / 9),
    (0, 0, -26 / 15, 34 / 21),
    (0, 0, 0, 1237 / 630),
)
_FROM_CONFORMAL = (
    (2, -2 / 3, -2, 116 / 45),
    (0, 7 / 3, -8 / 5, -227 / 45),
    (0, 0, 56 / 15, -136 / 35),
    (0, 0, 0, 4279 / 630),
)
_ALPHA = (
    (1 / 2, -2 / 3, 5 / 16, 41 / 180),
    (0, 13 / 48, -3 / 5, 557 / 1440),
    (0, 0, 61 / 240, -103 / 140),
    (0, 0, 0, 49561 / 161280),
)
_BETA = (
    (1 / 2, -2 / 3, 37 / 96, -1 / 360),
    (0, 1 / 48, 1 / 15, -437 / 1440),
    (0, 0, 17 / 480, -37 / 840),
    (0, 0, 0, 4397 / 161280),
)


@dataclass(frozen=True)
class Ellipsoid:
    """Its two half axes, in metres."""

    a: float
    b: float

    @property
    def n(self) -> float:
        return (self.a - self.b) / (self.a + self.b)

    @property
    def e_squared(self) -> float:
        return 1 - (self.b / self.a) ** 2

    @property
    def meridian_radius(self) -> float:
        """That of a circle as long as a meridian."""
        return self.a / (1 + self.n) * (1 + self.n**2 / 4 + self.n**4 / 64)

    def series(self, table: Sequence[Sequence[float]], term: Callable[[int], Any]) -> Any:
        """The sum of `term(2)` to `term(8)`, each times its factor."""
        factors = (sum(f * self.n**power for power, f in enumerate(row, 1)) for row in table)
        # Twelve digits of these small factors are more than a float of the sum can hold.
        return reduce(add, (float(f"{f:.12g}") * term(2 * j) for j, f in enumerate(factors, 1)))


WGS84 = Ellipsoid(EQUATORIAL_RADIUS_M, EQUATORIAL_RADIUS_M * (1 - 1 / INVERSE_FLATTENING))


@dataclass(frozen=True)
class Mercator:
    """x runs east from the central meridian, and y north from the equator, in metres."""

    earth: Ellipsoid
    scale: float

    @property
    def _radius(self) -> float:
        return self.scale * self.earth.meridian_radius

    def y_on_the_meridian(self, lat: float) -> float:
        phi = math.radians(lat)
        chi = phi + self.earth.series(_TO_CONFORMAL, lambda k: math.sin(k * phi))
        return self._radius * float(chi + self.earth.series(_ALPHA, lambda k: math.sin(k * chi)))

    def project(self, step: Steps, phi: Expr, d_lambda: Expr) -> tuple[Name, Name]:
        series = self.earth.series
        chi = step(
            "chi",
            "Conformal latitude: that on a sphere where all angles stay true",
            phi + series(_TO_CONFORMAL, lambda k: sin(k * phi)),
            "rad",
        )
        along = step("along", "The point's part towards the meridian", cos(chi) * cos(d_lambda))
        xi = step("xi_0", "North on the sphere's transverse Mercator", atan2(sin(chi), along))
        across = cos(chi) * sin(d_lambda) / hypot(sin(chi), along)
        eta = step("eta_0", "East on the same", asinh(across))
        east = eta + series(_ALPHA, lambda k: cos(k * xi) * sinh(k * eta))
        north = xi + series(_ALPHA, lambda k: sin(k * xi) * cosh(k * eta))
        east = step("eta", "East on the ellipsoid's, by Krüger's series", east)
        north = step("xi", "North on the same", north)
        return (
            step("x", "Metres east of the central meridian", self._radius * east, "m"),
            step("y", "Metres north of the equator", self._radius * north, "m"),
        )

    def invert(self, step: Steps, x: Expr, y: Expr, tag: str = "") -> tuple[Name, Name]:
        """Latitude, and longitude from the central meridian, in radians."""
        series = self.earth.series
        xi = step(f"xi{tag}", "North of the equator, as an angle", y / self._radius)
        eta = step(f"eta{tag}", "East of the central meridian, likewise", x / self._radius)
        north = xi - series(_BETA, lambda k: sin(k * xi) * cosh(k * eta))
        east = eta - series(_BETA, lambda k: cos(k * xi) * sinh(k * eta))
        north = step(f"xi{tag}_0", "North on the sphere's map, by Krüger's series", north)
        east = step(f"eta{tag}_0", "East on the same", east)
        chi = atan2(sin(north), hypot(sinh(east), cos(north)))
        chi = step(f"chi{tag}", "Conformal latitude", chi, "rad")
        phi = chi + series(_FROM_CONFORMAL, lambda k: sin(k * chi))
        gain = atan2(sinh(east), cos(north))
        return (
            step(f"phi{tag}", "Latitude on the ellipsoid", phi, "rad"),
            step(f"d_lambda{tag}", "Longitude from the central meridian", gain, "rad"),
        )


def to_vector(step: Steps, earth: Ellipsoid, phi: Expr, lam: Expr) -> tuple[Name, Name, Name]:
    """Of a point on the ellipsoid's surface, from its centre."""
    nu = earth.a / sqrt(1 - earth.e_squared * sin(phi) ** 2)
    nu = step("nu", "Radius of curvature from east to west", nu, "m")
    return (
        step("x_1", "The point as a vector: towards longitude 0", nu * cos(phi) * cos(lam), "m"),
        step("y_1", "Towards longitude 90", nu * cos(phi) * sin(lam), "m"),
        step("z_1", "Towards the north pole", nu * (1 - earth.e_squared) * sin(phi), "m"),
    )


def from_vector(step: Steps, earth: Ellipsoid, x: Expr, y: Expr, z: Expr) -> tuple[Name, Name]:
    """By Bowring's formula, which near the surface needs no second pass."""
    axis = step("from_axis", "Distance from the earth's axis", hypot(x, y), "m")
    beta = step("beta", "Reduced latitude", atan2(earth.a * z, earth.b * axis), "rad")
    up = z + earth.e_squared * earth.a**2 / earth.b * sin(beta) ** 3
    out = axis - earth.e_squared * earth.a * cos(beta) ** 3
    return (
        step("phi_2", "Latitude on the other ellipsoid", atan2(up, out), "rad"),
        step("lambda_2", "Longitude on it", atan2(y, x), "rad"),
    )
