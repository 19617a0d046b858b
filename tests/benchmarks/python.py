"""In Python, beside haversine, pyproj and geographiclib."""

from itertools import starmap

import haversine
import numpy as np
import pyproj
from geographiclib.geodesic import Geodesic

import geoxl
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION, agree, race, versus

# The haversine package's sphere.
PEER_KM = 6371.0088


def pairs(count):
    return *harness.points(count), *harness.points(count, seed=4)


def arrays():
    columns = pairs(MILLION)
    starts, ends = np.column_stack(columns[:2]), np.column_stack(columns[2:])
    runners = (lambda: geoxl.distance(*columns), lambda: haversine.haversine_vector(starts, ends))
    lengths, times = race(*runners)
    agree(lengths[0], lengths[1] * 6371 / PEER_KM, 1e-6)
    versus("`distance`, 1M pairs", times[0], "`haversine_vector`", times[1], 2)
    ours, theirs = map(harness.peak_mb, runners)
    harness.row(
        "Its peak memory; the result is 8 MB",
        f"{ours:.1f} MB",
        "`haversine_vector`",
        f"{theirs:.0f} MB",
        target="under 12 MB",
        met=ours < 12,
    )

    lat1, lon1, lat2, lon2 = columns
    lengths, times = race(
        lambda: geoxl.wgs84_distance(*columns, "m"),
        lambda: pyproj.Geod(ellps="WGS84").inv(lon1, lat1, lon2, lat2)[2],
    )
    agree(*lengths, 1e-3)
    versus("`wgs84_distance`, 1M pairs", times[0], "`pyproj.Geod.inv`", times[1], 1)


def single_values():
    rows = np.column_stack(pairs(100_000)).tolist()
    nested = [((a, b), (c, d)) for a, b, c, d in rows]
    lengths, times = race(
        lambda: list(starmap(geoxl.distance, rows)),
        lambda: list(starmap(haversine.haversine, nested)),
    )
    agree(lengths[0], np.array(lengths[1]) * 6371 / PEER_KM, 1e-6)
    versus("`distance`, one pair", times[0] / len(rows), "`haversine`", times[1] / len(rows), 1)

    rows = rows[:5000]
    lengths, times = race(
        lambda: list(starmap(geoxl.wgs84_distance, rows)),
        lambda: [Geodesic.WGS84.Inverse(*row, Geodesic.DISTANCE)["s12"] / 1000 for row in rows],
    )
    agree(*lengths, 1e-6)
    versus(
        "`wgs84_distance`, one pair", times[0] / len(rows), "geographiclib", times[1] / len(rows), 5
    )


def run():
    arrays()
    single_values()
