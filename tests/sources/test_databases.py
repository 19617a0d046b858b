"""SQLite files and database URLs as sources."""

import os
import re
import sqlite3
from pathlib import Path

import pytest
from sqlalchemy import Engine, event

import geoxl as package
import sqlfuncs
from tests.support import places
from tests.support.postgres import connect, pasted, with_driver

TABLE = 'My "places"'
CREATE = 'CREATE TABLE "My ""places""" ("distance" integer, "Latitude" float8, "Lng" float8)'
ROWS = [(n, *row) for n, row in enumerate([*places.grid(5000), (None, 5.0), (95.0, 5.0)])]
LENGTHS = package.distance(*zip(*places.grid(5000), strict=True), 10, 179.9)


@pytest.fixture
def sqlite_file(geoxl):
    with sqlite3.connect("a #1?.db" if os.name == "posix" else "a #1.db") as db:
        db.execute(CREATE)
        db.executemany('INSERT INTO "My ""places""" VALUES (?, ?, ?)', ROWS)
    db.close()
    return os.listdir()[0]


@pytest.fixture
def postgres_url(geoxl, empty_database):
    with connect(empty_database) as db, db.cursor() as cursor:
        db.execute(CREATE)
        cursor.executemany('INSERT INTO "My ""places""" VALUES ($1, $2, $3)', ROWS)
    geoxl("sql", "install", url := pasted(empty_database).replace("postgresql", "postgres", 1))
    return url


@pytest.fixture(params=["sqlite_file", "postgres_url"])
def source(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def statements():
    sent = []

    def record(connection, cursor, statement, *rest):
        sent.append(statement)

    event.listen(Engine, "before_cursor_execute", record)
    yield sent
    event.remove(Engine, "before_cursor_execute", record)


@pytest.mark.parametrize(
    ("options", "count"), [(("--within", 900), (LENGTHS <= 900).sum()), (("--limit", 7), 7)]
)
def test_near_gives_the_same_rows_with_and_without_the_index(
    geoxl, source, statements, options, count
):
    near, expected = (
        ("near", source, "--of", "10,179.9", *options),
        LENGTHS.argsort()[:count].tolist(),
    )
    assert [row["distance"] for row in geoxl.rows(*near)] == expected
    assert "2 rows with missing or bad coordinates" in geoxl.said
    geoxl("sql", "index", source, TABLE)
    statements.clear()
    assert [row["distance"] for row in geoxl.rows(*near)] == expected
    assert "geo_within" in statements[-1]
    assert "no value in Latitude" in geoxl.refusal(*near, "--strict")


def test_query_passes_percent_signs_and_colons(geoxl, source):
    sql = """SELECT '5% :x;' AS t, count(*) AS n FROM "My ""places""" + '"""'
    sql += ' WHERE geo_within("Latitude", "Lng", 10, 179.9, 900)'
    assert geoxl.rows("query", source, sql) == [{"t": "5% :x;", "n": (LENGTHS <= 900).sum()}]


def test_query_only_reads(geoxl, source):
    assert "only reads" in geoxl.refusal("query", source, 'DELETE FROM "My ""places"""')
    twice = "COMMIT; BEGIN READ WRITE; CREATE TABLE t (a int); COMMIT"
    assert re.search("one SQL statement|one statement", geoxl.refusal("query", source, twice))
    assert "lat1 = 95" in geoxl.refusal("query", source, "SELECT geo_distance(95, 0, 0, 0)")


@pytest.mark.parametrize(
    "sql", ["VACUUM INTO 'copy.db'", "ATTACH 'new.db' AS new", "PRAGMA user_version = 3"]
)
def test_sqlite_is_left_untouched(geoxl, sqlite_file, sql):
    before = Path(sqlite_file).read_bytes()
    geoxl.refusal("query", sqlite_file, sql)
    assert [Path(name).read_bytes() for name in os.listdir()] == [before]


def test_unreadable_text_in_an_indexed_sqlite_table_is_passed_over(geoxl):
    with sqlite3.connect("t.db") as db:
        db.execute("CREATE TABLE t AS SELECT 'x' AS lat, 1 AS lon UNION SELECT '1°N', '1°E'")
        db.execute("INSERT INTO t VALUES (50, 50), (60, 60), (70, 70)")
        sqlfuncs.create_index(db, "t")
    assert len(geoxl.rows("near", "sqlite:///t.db", "--of", "1.5,1.5", "--within", 99)) == 1
    assert "1 row with" in geoxl.said


def test_postgres_text_columns_and_other_schemas(geoxl, empty_database):
    with connect(empty_database) as db:
        db.execute(
            "CREATE SCHEMA s CREATE TABLE t (lat text, lon numeric);"
            "INSERT INTO s.t VALUES ('1 N', 2.50)"
        )
    (row,) = geoxl.rows("near", pasted(empty_database), "--table", "s.t", "--of", "1, 2.5")
    assert row == {"lat": "1 N", "lon": 2.5, "distance_km": 0, "bearing": None}


def test_uninstall_and_the_hint_to_install(geoxl, postgres_url):
    geoxl("sql", "uninstall", postgres_url)
    assert "geoxl sql install" in geoxl.refusal("near", postgres_url, "--of", "1.5,1.5")


def test_the_script_is_that_of_the_library(geoxl):
    assert geoxl("sql", "script", "--schema", "geo") == sqlfuncs.script("geo")


def test_a_failed_connection_does_not_show_the_password(geoxl, database):
    url = pasted(database.set(database="no_such_database", password="hunter2@x"))
    for command in (
        ("sql", "install", url),
        ("query", url, "SELECT 1"),
        ("near", url, "--of", "1.5,2"),
    ):
        assert "hunter2" not in geoxl.refusal(*command)
        assert "connection" in geoxl.said


@pytest.mark.parametrize("driver", ["psycopg", "psycopg2", "pg8000"])
def test_the_server_counts_the_statements(geoxl, empty_database, driver):
    url = with_driver(empty_database, driver).render_as_string(hide_password=False)
    assert geoxl.rows("query", url, "select 1 AS é /* a /* b */ ; */ -- $geoxl$") == [{"é": 1}]
    assert geoxl.rows("query", url, "SHOW transaction_read_only;") == [
        {"transaction_read_only": "on"}
    ]
    assert "Result" in geoxl("query", url, "EXPLAIN SELECT 1")
    hidden = "select 1 /* /* */ ' */; COMMIT; BEGIN READ WRITE; CREATE TABLE t (); COMMIT --'"
    assert "one SQL statement" in geoxl.refusal("query", url, hidden)
    assert "only reads" in geoxl.refusal("query", url, "SELECT 1 AS a INTO t")
    # A read-only transaction lets this one through, and only the rollback undoes it.
    geoxl("query", url, "EXPLAIN ANALYZE CREATE TABLE t AS SELECT 1")
    assert geoxl.rows("query", url, "SELECT to_regclass('t') AS t") == [{"t": None}]


def test_indexing_text_columns_says_that_it_will_not_help(geoxl):
    with sqlite3.connect("t.db") as db:
        db.executescript("CREATE TABLE t (lat TEXT, lon TEXT); INSERT INTO t VALUES (1.5, 2.5)")
    assert geoxl("sql", "index", "t.db", "t", "--print").startswith("CREATE INDEX")
    geoxl("sql", "index", "t.db", "t")
    assert "t.lat holds text" in geoxl.said
    assert "geo_parse_lat" in geoxl.said
