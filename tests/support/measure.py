"""How far a result is from the expected one, and how far it may be."""

import math

from geographiclib.geodesic import Geodesic

from tests.support import oracle

MILLIMETRE = 1e-3
_METRES_PER_DEGREE = 111_195


def tolerance(name):
    """In metres, but in degrees for the bearings on the sphere."""
    if "bearing" in name and not name.startswith("wgs84"):
        return 1e-6
    return {"distance": 1e-6, "distance_cosines": 0.2, "within": 0}.get(name, MILLIMETRE)


def _turn(a, b):
    return float(abs((a - b + 180) % 360 - 180))


def _metres_apart(a, b):
    return float(oracle.distance(*a, *b)) * 1000


def _bearing_error(name, args, got, expected):
    turn = _turn(got, expected)
    if name == "wgs84_destination_bearing":
        # A heading is as sensitive as the longitude is, near a pole: weigh it by the parallel.
        lat, _ = oracle.wgs84_destination(*args[:4])
        return turn * _METRES_PER_DEGREE * math.cos(math.radians(lat))
    if name.startswith("wgs84"):
        # How far the turn moves the other end: by the reduced length.
        line = Geodesic.WGS84.Inverse(*args, outmask=Geodesic.REDUCEDLENGTH)
        return math.radians(turn) * abs(line["m12"])
    if name in ("bearing", "final_bearing", "rhumb_bearing"):
        apart = _metres_apart(args[:2], args[2:])
        if min(apart, float(oracle.R) * 1000 * math.pi - apart) < 1:
            return 0.0
    return turn


def error(name, args, got, expected):
    """In the unit of `tolerance`; infinite where one side has no answer or the range is broken."""
    if got is None or expected is None or isinstance(expected, bool | str):
        return 0.0 if got == expected else math.inf
    values = got if isinstance(got, tuple) else (got,)
    if not all(type(v) is float and math.isfinite(v) and repr(v) != "-0.0" for v in values):
        return math.inf
    if isinstance(got, tuple):
        if max(map(abs, got[0::2])) > 90 or max(map(abs, got[1::2])) > 180:
            return math.inf
        if name == "bounds":
            # A box's corner on a pole still has to have the right longitude.
            lat = args[0] if abs(args[0]) < 90 else 0
            edges = [_metres_apart((lat, got[i]), (lat, expected[i])) for i in (1, 3)]
            edges += [float(abs(got[i] - expected[i])) * _METRES_PER_DEGREE for i in (0, 2)]
            whole = (got[3] - got[1] == 360) == (expected[3] - expected[1] == 360)
            return max(edges) if whole else math.inf
        return _metres_apart(got, expected)
    if "bearing" in name:
        return _bearing_error(name, args, got, expected) if 0 <= got < 360 else math.inf
    if name in ("max_latitude", "parse_lat", "parse_lon"):
        return float(abs(got - expected)) * _METRES_PER_DEGREE
    gap = abs(got - expected)
    if name == "along_track":
        # Half a circle ahead and half a circle behind are one place.
        gap = min(gap, abs(gap - 2 * oracle.mp.pi * oracle.R))
    return float(gap) * 1000


def faults(name, calls, results, expectations):
    """A line for each result that is too far off."""
    return [
        f"{name}{tuple(args)} = {got!r}, expected {expected}, off by {off:.3g}"
        for args, got, expected in zip(calls, results, expectations, strict=True)
        if not (off := error(name, args, got, expected)) <= tolerance(name)
    ]
