"""The SQL of docs/recipes.md and the Django recipe, as printed, against brute force."""

import json
import re
import subprocess
import sys
import warnings

import numpy as np
import pytest

import geoxl
import sqlfuncs
from tests.support import oracle, places
from tests.support.machine import ROOT
from tests.support.postgres import connect, plan

STORES = [*places.grid(), (None, None)]
CUSTOMERS = [*places.grid(3), (10, 180), (89.9, 5), (-40, 350), (None, 5.0)]
FIXES = [(1, 0, 0, 179), (1, 3600, 1, -179), (1, 900, None, None), (1, 1800, 0, 180), (2, 5, 9, 9)]
SECTIONS = dict(
    re.findall(r"(?ms)^## (.*?)\n(.*?)(?=^## |\Z)", (ROOT / "docs/recipes.md").read_text("utf-8"))
)
WITH_TEXT = pytest.param("SQLite with text", marks=pytest.mark.slow)


@pytest.fixture(scope="module", params=["SQLite", WITH_TEXT, "PostgreSQL"])
def recipe(request, server):
    """Runs a section's SQL, and makes sure that it reads no more of the stores than it needs."""

    def run(title):
        blocks = re.findall(r"(?ms)^```sql\n(.*?)^```", SECTIONS[title])
        (sql,) = [block for block in blocks if engine in block.partition("\n")[0]]
        if is_sqlite:
            steps = str(db.execute(f"EXPLAIN QUERY PLAN {sql}").fetchall())
            assert not re.search(r"SCAN s\b|AUTOMATIC", steps)
        else:
            assert "Seq Scan on stores" not in plan(db, sql)
        return db.execute(sql).fetchall()

    engine, _, with_text = request.param.partition(" ")
    is_sqlite = engine == "SQLite"
    with server.database() as url, sqlfuncs.connect() if is_sqlite else connect(url) as db:
        for table, rows in {
            "stores (name integer, lat float8, lon float8)": [
                (n, *s) for n, s in enumerate(STORES)
            ],
            "customers (id integer, lat float8, lon float8)": [
                (n, *c) for n, c in enumerate(CUSTOMERS)
            ],
            "fixes (trip integer, seconds integer, lat float8, lon float8)": FIXES,
        }.items():
            listed = ", ".join(map(str, rows)).replace("None", "NULL")
            db.execute(f"CREATE TABLE {table.replace('float8', 'text') if with_text else table}")
            db.execute(f"INSERT INTO {table.split()[0]} VALUES {listed}")
        if not is_sqlite:
            sqlfuncs.install(db)
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            sqlfuncs.create_index(db, "stores")
        yield run


def lengths(point):
    return geoxl.distance(*zip(*STORES, strict=True), *point)


def in_order(point, count):
    return [(n, pytest.approx(lengths(point)[n])) for n in lengths(point).argsort()[:count]]


def test_the_nearest_few(recipe):
    assert recipe("The nearest few") == in_order((51.5, -0.12), 5)


def test_the_nearest_for_each_row(recipe):
    expected = [(n, *in_order(point, 1)[0]) for n, point in enumerate(CUSTOMERS[:-1])]
    assert recipe("The nearest for each row") == [*expected, (len(expected), None, None)]


def test_a_count_for_each_row(recipe):
    counts = [int(np.sum(lengths(point) <= 100)) for point in CUSTOMERS[:-1]]
    assert recipe("A count within a radius for each row") == list(enumerate([*counts, None]))
    assert len(set(counts)) > 1


def test_a_tracks_length_and_speed(recipe):
    km = pytest.approx(float(oracle.distance(0, 179, 0, 180) + oracle.distance(0, 180, 1, -179)))
    assert recipe("A track's length and speed by trip") == [(1, km, km), (2, 0, None)]


def test_the_centre_of_each_group(recipe):
    lat, lon = map(float, oracle.center([0, 1, 0], [179, -179, 180]))
    expected = [pytest.approx(row) for row in [(1, lat, lon), (2, 9, 9)]]
    assert recipe("The centre of each group") == expected


DJANGO = """
import json, sys, django
from django.conf import settings
settings.configure(DATABASES={{"default": json.loads(sys.argv[1])}})
django.setup()
{recipe}
from django.db import connection, migrations, models
from django.db.migrations.state import ProjectState
from tests.support import places

fields = [("id", models.AutoField(primary_key=True))]
fields += [(name, models.FloatField(null=True)) for name in ("lat", "lon")]
migration = migrations.Migration("first", "shop")
migration.operations = [migrations.CreateModel("Place", fields), migrations.RunPython(set_up)]
with connection.schema_editor() as editor:
    Place = migration.apply(ProjectState(), editor).apps.get_model("shop", "Place")
Place.objects.bulk_create(Place(n + 1, *row) for n, row in enumerate([*places.grid(), (None, 5)]))
found = near(Place.objects, "10", "179.9", "500.5")
print(json.dumps([[[place.id - 1, place.km] for place in found], found.explain()]))
"""


@pytest.mark.parametrize("engine", ["sqlite3", "postgresql"])
def test_django(engine, empty_database, tmp_path):
    settings = {"ENGINE": f"django.db.backends.{engine}", "NAME": str(tmp_path / "x.db")}
    if engine == "postgresql":
        with connect(empty_database) as db:
            login = {"USER": db.info.user, "PASSWORD": db.info.password, "NAME": db.info.dbname}
            settings |= {"HOST": db.info.host, "PORT": db.info.port, **login}
    page = (ROOT / "docs/applications.md").read_text("utf-8")
    code = DJANGO.format(recipe=re.search(r"(?ms)^# Django\n(.*?)^```", page)[1])
    said = subprocess.check_output([sys.executable, "-c", code, json.dumps(settings)], cwd=ROOT)
    rows, steps = json.loads(said)
    assert list(map(tuple, rows)) == in_order((10, 179.9), np.sum(lengths((10, 179.9)) <= 500.5))
    assert "_geoxl_" in steps
