"""The largest error of each function on each target, for docs/accuracy.md."""

import math
import tempfile
from functools import partial
from pathlib import Path

import sqlfuncs
from tests.support import analytic, excel, grids, inputs, measure, mysql, oracle, postgres, targets

CASES = 1000


def _in_metres(error):
    sizes = (("m", 1), ("mm", 1e-3), ("µm", 1e-6))
    unit, size = next(((unit, size) for unit, size in sizes if error >= size), ("nm", 1e-9))
    return f"{float(f'{error / size:.2g}'):g} {unit}"


def _in_degrees(error):
    return f"{error:.0e}°".replace("e-0", "e-")


def _row(name, bound, engines, calls, expected, error, spell=_in_metres):
    worst = [max(map(error, calls, target.run(name, calls), expected)) for target in engines]
    print(f"| `{name}` | {' | '.join(map(spell, (bound, *worst)))} |", flush=True)


def _of_the_sphere_and_the_ellipsoid(engines):
    for name in inputs.NUMERIC:
        if name != "within":
            calls = inputs.arguments(name, CASES)
            expected = [getattr(oracle, name)(*args) for args in calls]
            is_an_angle = "bearing" in name and not name.startswith("wgs84")
            spell, error = _in_degrees if is_an_angle else _in_metres, partial(measure.error, name)
            _row(name, measure.tolerance(name), engines, calls, expected, error, spell)


def _apart_on_the_grid(args, got, expected):
    return math.dist(got[-2:], expected[-2:]) if got[:-2] == expected[:-2] else math.inf


def _of_the_grids(engines):
    apart = partial(measure.error, "point")
    points = grids.in_utm(CASES)
    in_utm = [grids.utm(*point) for point in points]
    _row("utm", 1e-3, engines, points, in_utm, _apart_on_the_grid)
    _row("from_utm", 1e-3, engines, in_utm, points, apart)
    places = grids.on_os_grid(CASES)
    points = [grids.from_os_grid(*place) for place in places]
    _row("os_grid", 2e-3, engines, points, [grids.os_grid(*p) for p in points], _apart_on_the_grid)
    _row("from_os_grid", 2e-3, engines, places, points, apart)


def run():
    with (
        tempfile.TemporaryDirectory() as folder,
        postgres.server(Path(folder) / "pg") as server,
        server.database() as url,
        mysql.server() as mariadb,
        mysql.connect(mariadb.database()) as connection,
    ):
        sqlfuncs.install(url)
        sqlfuncs.install(connection)
        udfs = excel.Udfs()
        columns = {
            "Python": targets.Python(),
            "NumPy": targets.NumPy(),
            "SQLite": targets.SQLite(),
            "Extension": targets.Extension(sqlfuncs.extension_path()),
            "PostgreSQL": postgres.Postgres(url),
            "MariaDB": mysql.MySQL(connection, "TRADITIONAL"),
            "DuckDB": analytic.DuckDB(),
            "Spark": analytic.Spark(),
            "xlwings": udfs,
            "LAMBDA": excel.Lambdas(Path(folder)),
        }
        print(f"| Function | Bound | {' | '.join(columns)} |")
        print("|---" * (len(columns) + 2) + "|")
        _of_the_sphere_and_the_ellipsoid(columns.values())
        _of_the_grids(columns.values())
        udfs.close()
