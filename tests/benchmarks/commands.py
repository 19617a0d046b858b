"""The command line, each run as a process of its own."""

import tempfile
from pathlib import Path

import geoxl
from tests.benchmarks import harness
from tests.benchmarks.harness import MILLION


def megabytes(value):
    return f"{value:.0f} MB"


def near(path, millions):
    """Mean seconds over runs that read 10M rows in all, so that both sizes meet as much noise."""
    inside = 0
    with path.open("w", encoding="utf-8") as file:
        file.write("id,name,postcode,lat,lon\n")
        for part in range(millions):
            lats, lons = harness.points(MILLION, seed=part)
            rows = enumerate(zip(lats.tolist(), lons.tolist(), strict=True), part * MILLION)
            file.writelines(f"{n},Café {n},{n % 99999:05},{a:.6f},{b:.6f}\n" for n, (a, b) in rows)
            inside += geoxl.within(lats, lons, 48.2, 16.37, 10).sum()
    args = ("near", path, "--of", "48.2, 16.37", "--within", "10km", "--format", "csv")
    outputs, seconds, peaks = zip(
        *(harness.command(*args) for _ in range(10 // millions)), strict=True
    )
    harness.agree(len(outputs[0]) - 1, inside, 0)
    return sum(seconds) / len(seconds), max(peaks)


def run():
    calc = min(harness.command("calc", "distance", 51.5, -0.12, 48.86, 2.35)[1] for _ in range(5))
    harness.under("`geoxl calc`, start to answer", calc, 0.3)
    with tempfile.TemporaryDirectory() as folder:
        seconds, peak = near(Path(folder) / "places.csv", 1)
        harness.under("`geoxl near`, CSV of 1M rows", seconds, 5)
        harness.under("Its peak memory", peak, 200, megabytes)
        longer, higher = near(Path(folder) / "places.csv", 10)
        harness.under("`geoxl near`, CSV of 10M rows", longer, 11 * seconds)
        harness.under("Its peak memory", higher, 1.1 * peak, megabytes)
