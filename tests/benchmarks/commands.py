"""The command line, each run as a process of its own."""

import os
import tempfile
from pathlib import Path

import geoxl
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION


def megabytes(value):
    return f"{value:.0f} MB"


def near(path, expected):
    args = ("near", path, "--of", "48.2, 16.37", "--within", "10km", "--format", "csv")
    lines, seconds, peak = harness.command(*args)
    harness.agree(len(lines) - 1, expected, 0)
    return seconds, peak


def run():
    calc = min(harness.command("calc", "distance", 51.5, -0.12, 48.86, 2.35)[1] for _ in range(5))
    harness.under("`geoxl calc`, start to answer", calc, 0.3)

    lats, lons = harness.points(MILLION)
    inside = geoxl.within(lats, lons, 48.2, 16.37, 10).sum()
    rows = enumerate(zip(lats.tolist(), lons.tolist(), strict=True))
    body = "".join(f"{n},Café {n},{n % 99999:05},{a:.6f},{b:.6f}\n" for n, (a, b) in rows)
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder) / "small.csv", Path(folder) / "large.csv"
        for path, times in ((small, 1), (large, 10)):
            with path.open("w", encoding="utf-8") as file:
                file.writelines(["id,name,postcode,lat,lon\n", *[body] * times])
        os.sync()  # Else the disk is still busy with the files while they are read.
        # Ten small runs around the large one, so that both meet as much noise.
        runs = [near(small, inside) for _ in range(5)]
        longer, higher = near(large, 10 * inside)
        runs += [near(small, inside) for _ in range(5)]
    seconds, peak = sum(run[0] for run in runs) / len(runs), max(run[1] for run in runs)
    harness.under("`geoxl near`, CSV of 1M rows", seconds, 5)
    harness.under("Its peak memory", peak, 200, megabytes)
    harness.under("`geoxl near`, CSV of 10M rows", longer, 11 * seconds)
    harness.under("Its peak memory", higher, 1.1 * peak, megabytes)
