"""Beside PostGIS and earthdistance, with default settings and with both tables in memory."""

import glob
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager

import numpy as np

import sqlfuncs
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION, agree, race, versus
from tests.support.postgres import Server, connect

# The radius of PostGIS's sphere, and that of earthdistance's <@> in km.
POSTGIS_KM = 6371.0087714
EARTHDISTANCE_KM = 3958.747716 * 1.609344
QUERIES = 300


@contextmanager
def superuser_url(settings=""):
    """GEOXL_BENCH_POSTGRES, or a new cluster from the system's PostgreSQL."""
    if url := os.environ.get("GEOXL_BENCH_POSTGRES"):
        yield url
        return
    controls = sorted(glob.glob("/usr/lib/postgresql/*/bin/pg_ctl"))
    if not controls:
        raise SystemExit("install postgresql-15-postgis-3, or set GEOXL_BENCH_POSTGRES")
    user = "postgres" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def control(*args):
            line = [controls[-1], "-D", f"{folder}/data", "-s", *args]
            subprocess.run(line, user=user, cwd=folder, check=True)

        control("init", "-o", "-U postgres -A trust -E UTF8 --no-locale")
        control("start", "-l", f"{folder}/log", "-o", f"-k {folder} -h '' {settings}")
        try:
            yield f"postgresql://postgres@/postgres?host={folder}"
        finally:
            control("stop", "-m", "immediate")


def load(db, table, lat, lon):
    db.execute(f"CREATE UNLOGGED TABLE {table} (id serial, lat float8, lon float8)")
    with db.cursor().copy(f"COPY {table} (lat, lon) FROM STDIN") as copy:
        for start in range(0, len(lat), 100_000):
            rows = zip(*(c[start : start + 100_000].tolist() for c in (lat, lon)), strict=True)
            copy.write("".join(f"{a}\t{b}\n" for a, b in rows))
    db.execute(f"VACUUM ANALYZE {table}")


def values(db, queries):
    """Sent as text each time, so that parsing and planning count."""
    return lambda: [db.execute(query, prepare=False).fetchone()[0] for query in queries]


def geography(lat, lon):
    return f"ST_Point({lon}, {lat}, 4326)::geography"


def full_scan(db):
    db.execute("SET max_parallel_workers_per_gather = 0")
    lengths = (
        "geo_distance(lat, lon, 51.5, -0.12)",
        f"ST_Distance({geography('lat', 'lon')}, {geography(51.5, -0.12)}, false)",
        "point(lon, lat) <@> point(-0.12, 51.5)",
    )
    sums, times = race(*(values(db, [f"SELECT avg({d}) FROM places"]) for d in lengths))
    agree(sums[0], sums[1][0] / 1000 * 6371 / POSTGIS_KM, 1e-6)
    agree(sums[0], sums[2][0] * 1.609344 * 6371 / EARTHDISTANCE_KM, 1e-6)
    versus("Scan of 1M rows", times[0], "PostGIS `ST_Distance`", times[1], 2)
    versus("Scan of 1M rows", times[0], "earthdistance `<@>`", times[2])
    db.execute("RESET max_parallel_workers_per_gather")


def build_indexes(db, url):
    def ours():
        db.execute(f'DROP INDEX "{sqlfuncs.create_index(url, "places")}"')

    def theirs():
        db.execute("CREATE INDEX ON geographies USING gist (place)")
        db.execute("DROP INDEX geographies_place_idx")

    _, times = race(ours, theirs, rounds=1)
    versus("Building the index", times[0], "GiST on geography", times[1], 3)
    sqlfuncs.create_index(url, "places")
    db.execute("CREATE INDEX ON geographies USING gist (place)")


def ours_within(table, lat, lon, km):
    return f"FROM {table} WHERE geo_within(lat, lon, {lat}, {lon}, {km})"


def indexed(db, setting=""):
    circles = harness.centres(QUERIES)
    for km in (1, 10, 100):
        metres = km * 1000 * POSTGIS_KM / 6371
        ours = [f"SELECT count(id) {ours_within('places', *c, km)}" for c in circles]
        theirs = [
            "SELECT count(id) FROM geographies "
            f"WHERE ST_DWithin(place, {geography(*c)}, {metres}, false)"
            for c in circles
        ]
        counts, times = race(values(db, ours), values(db, theirs), rounds=10)
        agree(*counts, 0)
        what = f"Indexed, {km} km (rows: {np.mean(counts[0]):,.0f}){setting}"
        versus(what, times[0] / QUERIES, "PostGIS `ST_DWithin`", times[1] / QUERIES, 1.5)

    load(db, "depots", *np.array(harness.centres(2000)).T)
    metres = 10_000 * POSTGIS_KM / 6371
    joins = (
        "places p ON geo_within(p.lat, p.lon, d.lat, d.lon, 10)",
        f"geographies p ON ST_DWithin(p.place, {geography('d.lat', 'd.lon')}, {metres}, false)",
    )
    counts, times = race(
        *(values(db, [f"SELECT count(p.id) FROM depots d JOIN {j}"]) for j in joins)
    )
    agree(*counts, 0)
    versus(f"Join of 2,000 centres, 10 km{setting}", times[0], "PostGIS `ST_DWithin`", times[1], 3)


def ten_times_the_table(db, url):
    """With ten times the density, a circle of a tenth the area returns as many rows."""
    load(db, "many", *harness.points(10 * MILLION, seed=3))
    sqlfuncs.create_index(url, "many")
    circles = harness.centres(QUERIES)
    runs = (("places", 10), ("many", 10 / 10**0.5), ("many", 10))
    counts, times = race(
        *(
            values(db, [f"SELECT count(id) {ours_within(t, *c, km)}" for c in circles])
            for t, km in runs
        )
    )
    for (table, km), rows, seconds in zip(runs, counts, times, strict=True):
        per_row, size = seconds / sum(rows), "1M" if table == "places" else "10M"
        harness.row(
            f"{size} rows, {km:.2g} km (rows: {np.mean(rows):,.0f})",
            f"{harness.duration(seconds / QUERIES)}, {harness.duration(per_row)} a row",
            target="under twice the time a row at 1M" * (table == "many"),
            met=per_row < 2 * times[0] / sum(counts[0]),
        )


@contextmanager
def both_tables(settings=""):
    with superuser_url(settings) as address, (server := Server(address)).database() as owner_url:
        url = server.url.set(database=owner_url.database)
        with connect(url) as db:
            db.execute("CREATE EXTENSION postgis; CREATE EXTENSION earthdistance CASCADE")
            sqlfuncs.install(url)
            load(db, "places", *harness.points(MILLION))
            db.execute(
                "CREATE UNLOGGED TABLE geographies AS "
                f"SELECT *, {geography('lat', 'lon')} AS place FROM places"
            )
            db.execute("VACUUM ANALYZE geographies")
            yield db, url


def run():
    with both_tables() as (db, url):
        full_scan(db)
        build_indexes(db, url)
        indexed(db)
        ten_times_the_table(db, url)
    with both_tables("-c shared_buffers=1GB") as (db, url):
        sqlfuncs.create_index(url, "places")
        db.execute("CREATE INDEX ON geographies USING gist (place)")
        indexed(db, ", all in shared buffers")
