"""The range of each kind of number, and what is said about a value outside it."""

import math
import numbers
import sys
from dataclasses import dataclass
from decimal import Decimal

from geoxl.core.errors import out_of_range, unreadable


@dataclass(frozen=True)
class Limits:
    low: float
    high: float
    complaint: str

    def check(self, name: str, number: float) -> float:
        if not self.low <= number <= self.high:
            raise out_of_range(name, number, self.complaint)
        return number


IF_SWAPPED = "; are latitude and longitude swapped?"
_IF_METRES_SWAPPED = "; are easting and northing swapped?"

LATITUDE = Limits(-90.0, 90.0, "is outside -90..90" + IF_SWAPPED)
LONGITUDE = Limits(-180.0, 360.0, "is outside -180..360; is it in degrees?")
FINITE = Limits(-sys.float_info.max, sys.float_info.max, "is not a finite number")
REACH = Limits(0.0, sys.float_info.max, "must be a finite number, 0 or more")
# These keep every step of every formula clear of overflow.
SIGNED = Limits(-1e15, 1e15, "is outside -1e15..1e15")
EARTH_RADIUS = Limits(1e-15, 1e15, "must be above 0, in km (1e-15..1e15)")
WEIGHT = Limits(0.0, 1e30, "must be 0 or more (0..1e30)")
# A zone is under 700 km wide, and a forced one may reach across its neighbour.
UTM_EASTING = Limits(-6e5, 16e5, "is outside -600000..1600000 m" + _IF_METRES_SWAPPED)
UTM_NORTHING = Limits(0.0, 1e7, "is outside 0..10000000 m")
OS_EASTING = Limits(0.0, 7e5, "is outside the grid's 0..700000 m" + _IF_METRES_SWAPPED)
OS_NORTHING = Limits(0.0, 13e5, "is outside the grid's 0..1300000 m")


def is_null(value: object) -> bool:
    """Whether a value is None, NaN, or the missing value of pandas or a masked array."""
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return True
    return isinstance(value, numbers.Real) and value != value


def as_number(name: str, value: object) -> float | None:
    """A value that is not text as a float, or None where it is missing."""
    if type(value) is not float and type(value) is not int:
        if is_null(value):
            return None
        if type(value).__name__ in ("bool", "bool_"):
            raise unreadable(name, value, "is TRUE or FALSE, not a number")
        # NumPy counts its time spans as integers.
        if not isinstance(value, numbers.Real | Decimal) or type(value).__name__ == "timedelta64":
            raise unreadable(name, value, "is neither a number nor text")
    try:
        number = float(value)
    except (OverflowError, ValueError):
        raise out_of_range(name, value, FINITE.complaint) from None
    return None if math.isnan(number) else number
