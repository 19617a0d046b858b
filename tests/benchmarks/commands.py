"""The command line, each run as a process of its own."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

import geoxl
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION, megabytes


def near(path, expected):
    args = ("near", path, "--of", "48.2, 16.37", "--within", "10km", "--format", "csv")
    lines, seconds, peak = harness.command(*args)
    harness.agree(len(lines) - 1, expected, 0)
    return seconds, peak


def write_points(path, lats, lons):
    rows = enumerate(zip(lats.tolist(), lons.tolist(), strict=True))
    body = "".join(f"{n},Café {n},{n % 99999:05},{a:.6f},{b:.6f}\n" for n, (a, b) in rows)
    path.write_text("id,name,postcode,lat,lon\n" + body, encoding="utf-8")
    return body


def match(customers, points):
    stores, result = customers.with_name("stores.csv"), customers.with_name("result.csv")
    write_points(stores, *(candidates := harness.points(10_000, seed=5)))
    runs = [harness.command("match", customers, stores, "-o", result) for _ in range(2)]
    written = np.loadtxt(result, delimiter=",", skiprows=1, usecols=10, encoding="utf-8")
    harness.agree(written, geoxl.match(*points, *candidates).distance, 0)
    harness.under("`geoxl match`, CSV of 1M rows against 10,000", min(r[1] for r in runs), 15)
    harness.under("Its peak memory", runs[0][2], 300, megabytes)


DUCKDB = """
import duckdb, sys
print(len(duckdb.execute('''SELECT name FROM read_csv(?) WHERE 2 * 6371 * asin(sqrt(
    sin(radians(lat - 48.2) / 2) ^ 2
    + cos(radians(lat)) * cos(radians(48.2)) * sin(radians(lon - 16.37) / 2) ^ 2)) <= 10''',
    sys.argv[1:]).fetchall()))
"""
CALAMINE = """
import sys
from python_calamine import CalamineWorkbook
print(len(CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()))
"""


def taking_turns(ours, theirs):
    """Each one's output, and best time as a whole process."""
    runs = [
        (harness.command(*ours), harness.process(sys.executable, "-c", *theirs)) for _ in range(5)
    ]
    return [(side[0][0], min(run[1] for run in side)) for side in zip(*runs, strict=True)]


def query(path):
    sql = f"SELECT name FROM {path.stem} WHERE geo_distance(lat, lon, 48.2, 16.37) <= 10"
    (lines, ours), (count, theirs) = taking_turns(
        ("query", path, sql, "--format", "csv"), (DUCKDB, path)
    )
    harness.agree(len(lines) - 1, int(count[0]), 0)
    harness.at_most("`geoxl query`, CSV of 1M rows", ours, "DuckDB", theirs, 5)


def workbooks(path):
    book, sql = path.with_suffix(".xlsx"), "SELECT * FROM part"
    part = path.with_name("part.csv")
    write_points(part, *harness.points(100_000))
    writing = min(harness.command("query", part, sql, "-o", book)[1] for _ in range(3))
    harness.under("`geoxl query`, 100,000 rows from CSV to .xlsx", writing, 6)
    everywhere = ("near", book, "--of", "48.2, 16.37", "--format", "csv")
    (_, ours), (count, theirs) = taking_turns(everywhere, (CALAMINE, book))
    harness.agree(int(count[0]), 100_001, 0)
    harness.at_most("`geoxl near`, .xlsx of 100,000 rows", ours, "python-calamine", theirs, 3)


def run():
    calc = min(harness.command("calc", "distance", 51.5, -0.12, 48.86, 2.35)[1] for _ in range(5))
    harness.under("`geoxl calc`, start to answer", calc, 0.3)

    lats, lons = harness.points(MILLION)
    inside = geoxl.within(lats, lons, 48.2, 16.37, 10).sum()
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder) / "small.csv", Path(folder) / "large.csv"
        body = write_points(small, lats, lons)
        with shutil.copy(small, large).open("a", encoding="utf-8") as file:
            file.writelines([body] * 9)
        os.sync()  # Else the disk is still busy with the files while they are read.
        # Ten small runs around the large one, so that both meet as much noise.
        runs = [near(small, inside) for _ in range(5)]
        longer, higher = near(large, 10 * inside)
        runs += [near(small, inside) for _ in range(5)]
        match(small, (lats, lons))
        query(small)
        workbooks(small)
    seconds, peak = sum(run[0] for run in runs) / len(runs), max(run[1] for run in runs)
    harness.under("`geoxl near`, CSV of 1M rows", seconds, 5)
    harness.under("Its peak memory", peak, 200, megabytes)
    harness.under("`geoxl near`, CSV of 10M rows", longer, 11 * seconds)
    harness.under("Its peak memory", higher, 1.1 * peak, megabytes)
