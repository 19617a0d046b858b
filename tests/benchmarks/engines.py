"""MariaDB, DuckDB and Spark, each beside what its users write by hand."""

import numpy as np
import pandas as pd
from sqlalchemy import Double, column, func, select, table

import geoxl
import sqlfuncs
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION, agree, at_most, race, versus
from tests.support import analytic, mysql

HAVERSINE = """2 * 6371 * asin(sqrt(pow(sin(radians(lat - 51.5) / 2), 2)
    + cos(radians(lat)) * cos(radians(51.5)) * pow(sin(radians(lon + 0.12) / 2), 2)))"""


def mariadb():
    places = table("places", column("lat", Double), column("lon", Double))
    rows = list(zip(*(c.tolist() for c in harness.points(MILLION)), strict=True))
    circles = harness.centres(100)
    scan = """SELECT count(*) FROM places
        WHERE ST_Distance_Sphere(POINT(lon, lat), POINT({1}, {0}), 6371000) < 10000"""
    with mysql.server() as server, mysql.connect(server.database()) as db:
        sqlfuncs.install(db)
        mysql.run(db, "CREATE TABLE places (lat DOUBLE, lon DOUBLE)")
        db.exec_driver_sql("INSERT INTO places VALUES (%s, %s)", rows)
        sqlfuncs.create_index(db, "places")

        def near(centre):
            inside = sqlfuncs.geo_distance(*places.c, *centre) < 10
            return db.scalar(select(func.count()).select_from(places).where(inside))

        counts, times = race(
            lambda: list(map(near, circles)),
            lambda: [mysql.run(db, scan.format(*centre))[0][0] for centre in circles[:2]],
            rounds=2,
        )
    agree(counts[0][:2], counts[1], 0)
    what = "MariaDB, 1M rows, indexed, 10 km"
    versus(what, times[0] / len(circles), "a scan with `ST_Distance_Sphere`", times[1] / 2, 100)


def duckdb():
    db = analytic.duckdb_connection()
    lats, lons = harness.points(5 * MILLION)
    db.from_df(pd.DataFrame({"lat": lats, "lon": lons})).create("places")
    queries = (
        f"SELECT avg({e}) FROM places" for e in ("geo_distance(lat, lon, 51.5, -0.12)", HAVERSINE)
    )
    means, times = race(*(lambda q=query: db.execute(q).fetchone()[0] for query in queries))
    agree(*means, 1e-6)
    at_most("DuckDB, scan of 5M rows", times[0], "a haversine by hand", times[1], 1.5)


def spark():
    session = analytic.spark_session("local-cluster[2,1,2048]")

    def scattered(count, seed, degrees):
        """Evenly over a strip of the tropics, so that its length sets the density."""
        spread = (f"rand({seed}) * 20 - 10 AS lat", f"rand({seed + 100}) * {degrees} - 180 AS lon")
        return session.range(count, numPartitions=4).selectExpr(*spread)

    def timed(frame):
        (pairs,), (seconds,) = race(frame.count, rounds=1)
        return pairs, seconds

    left, right = scattered(100_000, 1, 3.6), scattered(4000, 50, 3.6)
    plain = left.join(right.toDF("b", "l")).where("geo_distance(lat, lon, b, l) <= 5")
    (pairs, ours), (expected, theirs) = timed(sqlfuncs.radius_join(left, right, 5)), timed(plain)
    ends = [np.array(frame.collect()).T for frame in (left, right)]
    agree([pairs, expected], geoxl.count_within(*ends[0], *ends[1], 5).sum(), 0)
    versus("Spark, `radius_join` of 100,000 by 4,000, 5 km", ours, "the plain join", theirs)
    for times in (1, 10):
        sides = (
            scattered(times * MILLION, 1, 36 * times),
            scattered(times * 100_000, 50, 36 * times),
        )
        pairs, seconds = timed(sqlfuncs.radius_join(*sides, 5))
        what = f"The same of {times}M by {times * 100_000:,}: {pairs:,} pairs"
        harness.row(what, harness.duration(seconds))
    session.stop()


def run():
    mariadb()
    duckdb()
    spark()
