"""Expected values from sources that share nothing with the product.

The sphere is plain vector algebra and the Mercator projection in 50-digit arithmetic; the
ellipsoid is GeographicLib. Lengths are in km.
"""

from geographiclib.geodesic import Geodesic
from mpmath import mp, mpf

mp.dps = 50
R = mpf(6371)
# The documented 13 nm, as an angle, within which two points are one.
SAME = mpf("2e-15")


def _sin(degrees):
    return mp.sinpi(mpf(degrees) / 180)


def _cos(degrees):
    return mp.cospi(mpf(degrees) / 180)


def _dot(a, b):
    return mp.fdot(a, b)


def _cross(a, b):
    return [a[i] * b[j] - a[j] * b[i] for i, j in ((1, 2), (2, 0), (0, 1))]


def _mix(a, wa, b, wb):
    return [x * wa + y * wb for x, y in zip(a, b, strict=True)]


def _size(a):
    return mp.sqrt(_dot(a, a))


def _unit(a):
    size = _size(a)
    return [x / size for x in a]


def _vector(lat, lon):
    return [_cos(lat) * _cos(lon), _cos(lat) * _sin(lon), _sin(lat)]


def _east_north(lat, lon):
    east = [-_sin(lon), _cos(lon), mpf(0)]
    return east, _cross(_vector(lat, lon), east)


def _direction(lat, lon, course):
    east, north = _east_north(lat, lon)
    return _mix(east, _sin(course), north, _cos(course))


def _course(lat, lon, direction):
    east, north = _east_north(lat, lon)
    return mp.degrees(mp.atan2(_dot(direction, east), _dot(direction, north))) % 360


def _point(v):
    return mp.degrees(mp.atan2(v[2], mp.hypot(v[0], v[1]))), mp.degrees(mp.atan2(v[1], v[0]))


def _angle(a, b):
    return mp.atan2(_size(_cross(a, b)), _dot(a, b))


def _wrap(lon):
    return lon if abs(lon) <= 180 else lon - 360 * mp.sign(lon) * mp.ceil((abs(lon) - 180) / 360)


def _circle(lat1, lon1, lat2, lon2):
    """The two points, and the pole of their great circle or None."""
    a, b = _vector(lat1, lon1), _vector(lat2, lon2)
    pole = _cross(a, b)
    return a, b, _unit(pole) if _size(pole) > SAME else None


def distance(lat1, lon1, lat2, lon2):
    return R * _angle(_vector(lat1, lon1), _vector(lat2, lon2))


distance_cosines = distance


def bearing(lat1, lon1, lat2, lon2):
    a, _, pole = _circle(lat1, lon1, lat2, lon2)
    return pole and _course(lat1, lon1, _cross(pole, a))


def final_bearing(lat1, lon1, lat2, lon2):
    _, b, pole = _circle(lat1, lon1, lat2, lon2)
    return pole and _course(lat2, lon2, _cross(pole, b))


def intermediate(lat1, lon1, lat2, lon2, fraction):
    a, b, pole = _circle(lat1, lon1, lat2, lon2)
    if not pole:
        return _point(a) if _dot(a, b) > 0 else None
    angle = _angle(a, b) * fraction
    return _point(_mix(a, mp.cos(angle), _cross(pole, a), mp.sin(angle)))


def midpoint(lat1, lon1, lat2, lon2):
    total = _mix(_vector(lat1, lon1), 1, _vector(lat2, lon2), 1)
    return _point(total) if _size(total) > SAME else None


def destination(lat, lon, course, km):
    angle = km / R
    return _point(
        _mix(_vector(lat, lon), mp.cos(angle), _direction(lat, lon, course), mp.sin(angle))
    )


def destination_bearing(lat, lon, course, km):
    angle = km / R
    onward = _mix(_vector(lat, lon), -mp.sin(angle), _direction(lat, lon, course), mp.cos(angle))
    end = destination(lat, lon, course, km) if km else (lat, lon)
    return _course(*end, onward)


def intersection(lat1, lon1, course1, lat2, lon2, course2):
    d1, d2 = _direction(lat1, lon1, course1), _direction(lat2, lon2, course2)
    crossing = _cross(_cross(_vector(lat1, lon1), d1), _cross(_vector(lat2, lon2), d2))
    if _size(crossing) < SAME:
        return None
    for side in (1, -1):
        if min(side * _dot(crossing, d1), side * _dot(crossing, d2)) > -SAME:
            return _point([side * x for x in crossing])
    return None


def cross_track(lat, lon, *path):
    _, _, pole = _circle(*path)
    return pole and R * (_angle(_vector(lat, lon), pole) - mp.pi / 2)


def along_track(lat, lon, *path):
    a, _, pole = _circle(*path)
    p = _vector(lat, lon)
    if not pole or _size(_cross(p, pole)) < SAME:
        return None
    return R * mp.atan2(_dot(p, _cross(pole, a)), _dot(p, a))


def segment_distance(lat, lon, *path):
    a, b, pole = _circle(*path)
    p = _vector(lat, lon)
    if not pole and _dot(a, b) < 0:
        return None
    if pole and _dot(_cross(a, p), pole) > 0 and _dot(_cross(p, b), pole) > 0:
        return abs(cross_track(lat, lon, *path))
    return R * min(_angle(p, a), _angle(p, b))


def max_latitude(lat, course):
    return mp.degrees(mp.acos(abs(_sin(course) * _cos(lat))))


def _mercator(lat):
    return mp.atanh(_sin(lat))


def _short_turn(lon1, lon2):
    """Where the longitudes are 180° apart but for rounding, the way round is that of the floats."""
    exact = mpf(lon2) - lon1
    return exact - 360 * round((exact - _wrap(mpf(lon2 - lon1))) / 360)


def _rhumb(lat1, lon1, lat2, lon2):
    """The eastward and northward angles of a rhumb line."""
    north, turn = mp.radians(mpf(lat2) - lat1), mp.radians(_short_turn(lon1, lon2))
    if 90 in (abs(lat1), abs(lat2)):
        return mpf(0), north
    if abs(north) < 1e-25:
        return turn * _cos(lat1), north
    return turn * north / (_mercator(lat2) - _mercator(lat1)), north


def rhumb_distance(*ends):
    return R * mp.hypot(*_rhumb(*ends))


def rhumb_bearing(*ends):
    legs = _rhumb(*ends)
    return mp.degrees(mp.atan2(*legs)) % 360 if mp.hypot(*legs) > SAME else None


def rhumb_midpoint(lat1, lon1, lat2, lon2):
    lat = (mpf(lat1) + lat2) / 2
    if 90 in (abs(lat1), abs(lat2)):
        return lat, _wrap(mpf(lon1 if abs(lat2) == 90 else lon2))
    share = mpf("0.5")
    if abs(lat2 - lat1) > 1e-25:
        share = (_mercator(lat) - _mercator(lat1)) / (_mercator(lat2) - _mercator(lat1))
    return lat, _wrap(lon1 + share * _short_turn(lon1, lon2))


def rhumb_destination(lat, lon, course, km):
    north, east = km / R * _cos(course), km / R * _sin(course)
    end = lat + mp.degrees(north)
    if abs(end) > 90 + 1e-11 or (abs(lat) == 90 and min(abs(north), abs(east)) > SAME):
        return None
    if abs(lat) == 90:
        return max(-90, min(90, end)), _wrap(mpf(lon))
    stretch = 1 / _cos(lat) if abs(north) < 1e-25 else (_mercator(end) - _mercator(lat)) / north
    return end, _wrap(lon + mp.degrees(east * stretch))


def within(lat, lon, center_lat, center_lon, km):
    return distance(lat, lon, center_lat, center_lon) <= km


def bounds(lat, lon, km):
    reach = mp.degrees(km / R)
    south, north = max(lat - reach, -90), min(lat + reach, 90)
    if abs(lat) + reach >= 90:
        return south, -180, north, 180
    half = mp.degrees(mp.asin(_sin(reach) / _cos(lat)))
    return south, _wrap(lon - half), north, _wrap(lon + half)


def wgs84_distance(*ends):
    return Geodesic.WGS84.Inverse(*ends)["s12"] / 1000


def _wgs84_azimuth(which, ends):
    line = Geodesic.WGS84.Inverse(*ends)
    return line[which] % 360 if line["s12"] > SAME * 6.37e6 else None


def wgs84_bearing(*ends):
    return _wgs84_azimuth("azi1", ends)


def wgs84_final_bearing(*ends):
    return _wgs84_azimuth("azi2", ends)


def wgs84_destination(lat, lon, course, km):
    line = Geodesic.WGS84.Direct(lat, lon, course, km * 1000)
    return line["lat2"], line["lon2"]


def wgs84_destination_bearing(lat, lon, course, km):
    return Geodesic.WGS84.Direct(lat, lon, course, km * 1000)["azi2"] % 360


def center(lats, lons, weights=None):
    total, mass = [mpf(0)] * 3, mpf(0)
    for lat, lon, weight in zip(lats, lons, weights or [1] * len(lats), strict=True):
        if None not in (lat, lon, weight):
            total, mass = _mix(total, 1, _vector(lat, lon), weight), mass + weight
    return _point(total) if _size(total) > mass * mpf("1e-12") else None
