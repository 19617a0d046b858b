"""In Python, beside haversine, pyproj, geographiclib and scikit-learn."""

import sys
import tempfile
from itertools import starmap

import haversine
import numpy as np
import pyproj
from geographiclib.geodesic import Geodesic
from sklearn.neighbors import BallTree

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


MILLIONS = """
import sys, numpy, geoxl
print(geoxl.match(*numpy.load(sys.argv[1])).distance.mean())
"""


def two_lists():
    points, stores = harness.points(100_000), harness.points(10_000, seed=5)

    def ball_tree():
        tree = BallTree(np.radians(np.column_stack(stores)), metric="haversine")
        return tree.query(np.radians(np.column_stack(points)))[0][:, 0] * 6371

    lengths, times = race(lambda: geoxl.match(*points, *stores).distance, ball_tree, rounds=3)
    agree(*lengths, 1e-6)
    versus("`match`, 100,000 against 10,000", times[0], "scikit-learn's `BallTree`", times[1], 20)
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := f"{folder}/points.npy", pairs(MILLION))
        _, seconds, peak = harness.process(sys.executable, "-c", MILLIONS, path)
    harness.row("`match`, 1M against 1M, as a process", harness.duration(seconds))
    harness.under("Its peak memory", peak, 1000, harness.megabytes)


def run():
    arrays()
    single_values()
    two_lists()
