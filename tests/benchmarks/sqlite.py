"""In SQLite, beside a function registered by hand and SpatiaLite."""

import os
import sqlite3
import subprocess
import tempfile

import haversine
import sqlalchemy
from sqlalchemy import column, create_engine, func, select, table

import sqlfuncs
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION, agree, race, versus
from tests.benchmarks.python import PEER_KM

SCAN = "SELECT avg({}) FROM places"
OURS = SCAN.format("geo_distance(lat, lon, 51.5, -0.12)")

# Many Pythons cannot load extensions, so both sides of this race run in the system's own.
SYSTEM_PYTHON = os.environ.get("GEOXL_BENCH_PYTHON", "/usr/bin/python3")
SPATIALITE = SCAN.format("ST_Distance(MakePoint(lon, lat, 4326), MakePoint(-0.12, 51.5, 4326), 0)")
SPATIALITE_KM = 6371.0087714
COSINES = """sin(radians(lat)) * sin(radians(51.5))
    + cos(radians(lat)) * cos(radians(51.5)) * cos(radians(lon + 0.12)) >= cos({} / 6371.0)"""
_RACE = """
import sqlite3, sys, time, sqlfuncs
path, library, *queries = sys.argv[1:]
in_python, in_c = sqlfuncs.connect(path), sqlite3.connect(path)
in_c.enable_load_extension(True)
in_c.load_extension(library)
in_c.load_extension("mod_spatialite")
in_c.execute("SELECT InitSpatialMetadata(1, 'WGS84')")
for db, query in [(in_python, queries[0]), *((in_c, query) for query in queries)] * 5:
    start = time.perf_counter()
    print(db.execute(query).fetchone()[0], time.perf_counter() - start)
"""


def with_extensions(path):
    radii = (50, 5000)
    within = "geo_within(lat, lon, 51.5, -0.12, {})"
    circles = [SCAN.format(test.format(km)) for km in radii for test in (within, COSINES)]
    packages = [os.getcwd(), os.path.dirname(sqlalchemy.__path__[0])]
    output = subprocess.check_output(
        [SYSTEM_PYTHON, "-c", _RACE, path, sqlfuncs.extension_path(), OURS, SPATIALITE, *circles],
        env={"PYTHONPATH": os.pathsep.join(packages)},
        text=True,
    )
    runs, sides = (
        [tuple(map(float, line.split())) for line in output.splitlines()],
        3 + len(circles),
    )
    values = [value for value, _ in runs[:sides]]
    python, c, spatialite, *times = (min(t for _, t in runs[side::sides]) for side in range(sides))
    agree(values[:2], values[2] / 1000 * 6371 / SPATIALITE_KM, 1e-4)
    agree(values[3::2], values[4::2], 0)
    versus("The same, in the system's Python", python, "SpatiaLite `ST_Distance`", spatialite, 5)
    versus("The same, by the extension", c, "SpatiaLite `ST_Distance`", spatialite, 30)
    versus("The same", c, "our Python functions", python, 4)
    for km, ours, theirs in zip(radii, times[::2], times[1::2], strict=True):
        versus(
            f"The extension's `geo_within`, {km:,} km", ours, "the law of cosines in SQL", theirs, 1
        )


def indexed(path):
    engine = create_engine(f"sqlite:///{path}?plugin=geoxl")
    sqlfuncs.create_index(engine, "places")
    places, circles = table("places", *map(column, ("id", "lat", "lon"))), harness.centres(300)
    raw = "SELECT count(id) FROM places NOT INDEXED WHERE geo_distance(lat, lon, ?, ?) < 10"
    with engine.connect() as db:

        def near(centre):
            inside = sqlfuncs.geo_distance(places.c.lat, places.c.lon, *centre) < 10
            return db.scalar(select(func.count(places.c.id)).where(inside))

        counts, times = race(
            lambda: list(map(near, circles)),
            lambda: [db.exec_driver_sql(raw, centre).scalar() for centre in circles[:3]],
            rounds=3,
        )
    agree(counts[0][:3], counts[1], 0)
    versus(
        "Indexed, 10 km, through SQLAlchemy",
        times[0] / len(circles),
        "our own scan",
        times[1] / 3,
        500,
    )


def run():
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "places.db")
        with sqlite3.connect(path) as db:
            db.execute("CREATE TABLE places (id INTEGER, lat REAL, lon REAL)")
            rows = zip(range(MILLION), *(c.tolist() for c in harness.points(MILLION)), strict=True)
            db.executemany("INSERT INTO places VALUES (?, ?, ?)", rows)
        sqlfuncs.register(db)
        db.create_function(
            "by_hand", 4, lambda a, b, c, d: haversine.haversine((a, b), (c, d)), deterministic=True
        )
        queries = (OURS, SCAN.format("by_hand(lat, lon, 51.5, -0.12)"))
        means, times = race(*(lambda q=query: db.execute(q).fetchone()[0] for query in queries))
        db.close()
        agree(means[0], means[1] * 6371 / PEER_KM, 1e-6)
        versus("Scan of 1M rows", times[0], "`haversine`, registered by hand", times[1], 1)
        with_extensions(path)
        indexed(path)
