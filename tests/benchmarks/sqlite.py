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
_RACE = """
import sqlite3, sys, time, sqlfuncs
db = sqlite3.connect(sys.argv[1])
db.enable_load_extension(True)
db.load_extension("mod_spatialite")
db.execute("SELECT InitSpatialMetadata(1, 'WGS84')")
sqlfuncs.register(db)
for query in sys.argv[2:] * 3:
    start = time.perf_counter()
    print(db.execute(query).fetchone()[0], time.perf_counter() - start)
"""


def beside_spatialite(path):
    packages = [os.getcwd(), os.path.dirname(sqlalchemy.__path__[0])]
    output = subprocess.check_output(
        [SYSTEM_PYTHON, "-c", _RACE, path, OURS, SPATIALITE],
        env={"PYTHONPATH": os.pathsep.join(packages)},
        text=True,
    )
    runs = [tuple(map(float, line.split())) for line in output.splitlines()]
    agree(runs[0][0], runs[1][0] / 1000 * 6371 / SPATIALITE_KM, 1e-4)
    ours, theirs = (min(seconds for _, seconds in runs[side::2]) for side in (0, 1))
    versus("Scan of 1M rows, in the system's Python", ours, "SpatiaLite `ST_Distance`", theirs, 5)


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
        beside_spatialite(path)
        indexed(path)
