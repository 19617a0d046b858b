"""Seeded arguments for every numeric function, weighted towards the hard places."""

import random

from geoxl.core.catalogue import FUNCTIONS, GROUPS


def _tiny(rng, least=-9, most=-1):
    return rng.choice((-1, 1)) * 10 ** rng.uniform(least, most)


def _clip(lat):
    return max(-90.0, min(90.0, lat))


def _spelled(rng, lon):
    """The longitude in -180..180, or sometimes in 0..360."""
    lon = lon - 360 if lon > 180 else lon + 360 if lon < -180 else lon
    return lon + 360 if lon < 0 and rng.random() < 0.2 else lon


def point(rng):
    pole = rng.choice((-90.0, 90.0))
    lats = [pole, _clip(pole + _tiny(rng, -7)), 0.0, _tiny(rng, -14), float(rng.randint(-89, 89))]
    lons = [180.0, -180.0, 0.0, 180 + _tiny(rng), _tiny(rng), float(rng.randint(-179, 179))]
    lat = rng.choice(lats) if rng.random() < 0.4 else rng.uniform(-90, 90)
    lon = rng.choice(lons) if rng.random() < 0.4 else rng.uniform(-180, 180)
    return lat, _spelled(rng, lon)


def _near(rng, lat, lon, most=-1):
    size = _tiny(rng, -8, most)
    north, east = rng.choice(((1, 0), (0, 1), *[(rng.uniform(-1, 1), rng.uniform(-1, 1))] * 3))
    return _clip(lat + size * north), _spelled(rng, lon + size * east)


def pair(rng):
    lat, lon = point(rng)
    opposite = -lat, _spelled(rng, lon - 180)
    other = rng.choice(
        [
            point(rng),
            point(rng),
            point(rng),
            _near(rng, lat, lon),
            _near(rng, lat, lon),
            _near(rng, *opposite),
            # Where Vincenty's iteration fails.
            _near(rng, opposite[0], opposite[1] + rng.uniform(-0.7, 0.7), most=0),
            (_clip(lat + _tiny(rng, -13)), point(rng)[1]),
            (point(rng)[0], lon),
            rng.choice([(lat, lon), opposite, (lat, point(rng)[1]), (-lat, point(rng)[1])]),
        ]
    )
    return lat, lon, *other


def course(rng):
    square = rng.choice((0.0, 90.0, 180.0, 270.0, 360.0, -90.0))
    anywhere = rng.uniform(0, 360)
    return rng.choice((anywhere, anywhere, rng.uniform(-1000, 1000), square, square + _tiny(rng)))


def length(rng):
    return rng.choice((0.0, *[10 ** rng.uniform(-6, 4.6)] * 4, *[rng.uniform(0, 21000)] * 4))


def _beside_a_path(rng):
    ends = pair(rng)
    return *rng.choice(
        (point(rng), point(rng), _near(rng, *ends[:2]), _near(rng, *ends[2:]))
    ), *ends


def _two_paths(rng):
    return *point(rng), course(rng), rng.uniform(-90, 90), rng.uniform(-180, 360), course(rng)


def _circle_and_point(rng):
    return *pair(rng), length(rng) or 1.0


_BY_ARGUMENTS = {
    "lat1 lon1 lat2 lon2": pair,
    "lat1 lon1 lat2 lon2 fraction": lambda rng: (*pair(rng), rng.uniform(-1, 2)),
    "lat lon bearing distance": lambda rng: (
        *point(rng),
        course(rng),
        rng.choice((1, 1, -1)) * length(rng),
    ),
    "lat lon lat1 lon1 lat2 lon2": _beside_a_path,
    "lat1 lon1 bearing1 lat2 lon2 bearing2": _two_paths,
    "lat bearing": lambda rng: (point(rng)[0], course(rng)),
    "lat lon center_lat center_lon distance": _circle_and_point,
    "lat lon distance": lambda rng: (*point(rng), length(rng)),
}

# The grids have an oracle and cases of their own.
GRIDS = {f.name for title in ("UTM and MGRS", "The Ordnance Survey grid") for f in GROUPS[title]}
NUMERIC = [name for name, f in FUNCTIONS.items() if f.is_numeric and name not in GRIDS]


def arguments(name, count, seed=0):
    required = " ".join(a.name for a in FUNCTIONS[name].arguments if not a.optional)
    rng = random.Random(f"{name} {seed}")
    return [_BY_ARGUMENTS[required](rng) for _ in range(count)]
