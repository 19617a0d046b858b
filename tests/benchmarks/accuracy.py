"""The largest error of each function on each target, for docs/accuracy.md."""

import tempfile
from pathlib import Path

import sqlfuncs
from tests.support import analytic, excel, inputs, measure, mysql, oracle, postgres, targets

CASES = 1000


def _spelled(name, error):
    if measure.tolerance(name) == 1e-6 and "bearing" in name:
        return f"{error:.0e}°".replace("e-0", "e-")
    unit, size = next(
        (u for u in (("m", 1), ("mm", 1e-3), ("µm", 1e-6)) if error >= u[1]), ("nm", 1e-9)
    )
    return f"{float(f'{error / size:.2g}'):g} {unit}"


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
        print(
            "| Function | Bound | "
            + " | ".join(columns)
            + " |\n|---|"
            + "---|" * (len(columns) + 1)
        )
        for name in inputs.NUMERIC:
            if name != "within":
                calls = inputs.arguments(name, CASES)
                expected = [getattr(oracle, name)(*args) for args in calls]
                errors = [
                    max(
                        map(measure.error, [name] * CASES, calls, target.run(name, calls), expected)
                    )
                    for target in columns.values()
                ]
                cells = [_spelled(name, error) for error in (measure.tolerance(name), *errors)]
                print(f"| `{name}` | {' | '.join(cells)} |", flush=True)
        udfs.close()
