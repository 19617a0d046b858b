"""Faster twins of `distance` and `within` for single values, held to the same test cases.

They answer the common case in few operations, and leave the rest to the rendered formula.
"""

from collections.abc import Callable
from math import asin, cos, sin, sqrt
from typing import Any

from geoxl.core import limits
from geoxl.core.units import EARTH_RADIUS_KM, METRES_PER

_PLAIN = frozenset((float, int))
_DIAMETERS = {unit: 2 * (EARTH_RADIUS_KM * 1000 / metres) for unit, metres in METRES_PER.items()}
_LONGEST = limits.REACH.high


def distance(general: Callable[..., Any]) -> Callable[..., Any]:
    def distance(
        lat1: Any,
        lon1: Any,
        lat2: Any,
        lon2: Any,
        unit: Any = "km",
        earth_radius: Any = EARTH_RADIUS_KM,
    ) -> Any:
        if (
            type(lat1) in _PLAIN
            and type(lon1) in _PLAIN
            and type(lat2) in _PLAIN
            and type(lon2) in _PLAIN
            and lat1 >= -90.0
            and lat1 <= 90.0
            and lat2 >= -90.0
            and lat2 <= 90.0
            and lon1 >= -180.0
            and lon1 <= 360.0
            and lon2 >= -180.0
            and lon2 <= 360.0
        ):
            # The literals are pi/360 and pi/180, which cost no look-up.
            north = sin((lat2 - lat1) * 0.008726646259971648)
            east = sin((lon2 - lon1) * 0.008726646259971648)
            a = (
                north * north
                + cos(lat1 * 0.017453292519943295) * cos(lat2 * 0.017453292519943295) * east * east
            )
            # asin loses digits near the antipode, and only the formula gives an exact 0 for
            # one point spelled two ways.
            if a > 1e-24 and a < 0.999:
                if earth_radius is EARTH_RADIUS_KM:
                    try:
                        return _DIAMETERS[unit] * asin(sqrt(a))
                    except (KeyError, TypeError):
                        pass
                elif (diameter := _diameter(unit, earth_radius)) is not None:
                    return diameter * asin(sqrt(a))
        return general(lat1, lon1, lat2, lon2, unit, earth_radius)

    return distance


def _diameter(unit: Any, earth_radius: Any) -> float | None:
    """None unless both arguments are clean."""
    allowed = limits.EARTH_RADIUS
    if type(unit) is not str or unit not in METRES_PER or type(earth_radius) not in _PLAIN:
        return None
    if not allowed.low <= earth_radius <= allowed.high:
        return None
    return 2 * (float(earth_radius) * 1000 / METRES_PER[unit])


def within(measure: Callable[..., Any], careful: Callable[..., Any]) -> Callable[..., Any]:
    """Decides by the law of cosines, and asks `measure`, the distance, only near the rim."""

    def within(
        lat: Any,
        lon: Any,
        center_lat: Any,
        center_lon: Any,
        distance: Any,
        unit: Any = "km",
        earth_radius: Any = EARTH_RADIUS_KM,
    ) -> Any:
        if earth_radius is EARTH_RADIUS_KM and type(unit) is str:
            diameter = _DIAMETERS.get(unit)
        else:
            diameter = _diameter(unit, earth_radius)
        if not (
            diameter
            and type(lat) in _PLAIN
            and type(lon) in _PLAIN
            and type(center_lat) in _PLAIN
            and type(center_lon) in _PLAIN
            and type(distance) in _PLAIN
            and -90.0 <= lat <= 90.0
            and -90.0 <= center_lat <= 90.0
            and -180.0 <= lon <= 360.0
            and -180.0 <= center_lon <= 360.0
            and 0.0 <= distance <= _LONGEST
        ):
            return careful(lat, lon, center_lat, center_lon, distance, unit, earth_radius)
        angle = 2.0 * (distance / diameter)
        if angle < 3.14:
            phi1, phi2 = lat * 0.017453292519943295, center_lat * 0.017453292519943295
            gap = (lon - center_lon) * 0.017453292519943295
            margin = sin(phi1) * sin(phi2) + cos(phi1) * cos(phi2) * cos(gap) - cos(angle)
            # Rounding moves the margin by less than a hundredth of this.
            if margin < -1e-12:
                return False
            if margin > 1e-12:
                return True
        return measure(lat, lon, center_lat, center_lon, unit, earth_radius) <= distance

    return within
