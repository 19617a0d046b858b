"""The functions on sqlite3 connections."""

import asyncio
import re
import sqlite3

import aiosqlite
import pytest
from sqlalchemy import Column, Double, Index, MetaData, Table, create_engine

import geoxl
import sqlfuncs
from tests.support import oracle
from tests.support.cases import SQL_SPELLINGS

QUARTER = pytest.approx(float(oracle.distance(0, 0, 0, 90)))


@pytest.fixture
def db():
    connection = sqlfuncs.connect(":memory:")
    connection.execute("CREATE TABLE t (lat, lon)")
    connection.executemany("INSERT INTO t VALUES (?, ?)", [(0, 0), (1, 1), (2, 2), (151.2, 0)])
    return connection


def test_register_takes_a_plain_connection_twice():
    connection = sqlite3.connect(":memory:")
    sqlfuncs.register(connection)
    sqlfuncs.register(connection)
    assert connection.execute("SELECT geo_distance(0, 0, 0, 90)").fetchone() == (QUARTER,)


def test_every_function_is_deterministic(db):
    deterministic = 0x800
    listed = db.execute("SELECT name, flags FROM pragma_function_list WHERE name GLOB 'geo_*'")
    assert {name for name, flags in listed if flags & deterministic} == {
        s.name for s in SQL_SPELLINGS
    }


@pytest.mark.parametrize(
    "read",
    [
        lambda db, sql: db.execute(sql).fetchall(),
        lambda db, sql: list(db.cursor().execute(sql)),
        lambda db, sql: db.execute(sql).fetchmany(9),
        lambda db, sql: db.executescript(f"CREATE TABLE u AS {sql}"),
    ],
)
def test_an_error_on_a_later_row_carries_our_message(db, read):
    with pytest.raises(sqlite3.OperationalError, match=r"lat1 = 151\.2 is outside") as caught:
        read(db, "SELECT geo_distance(lat, lon, 0, 0) FROM t")
    assert isinstance(caught.value, geoxl.GeoError)


def test_other_errors_stay_as_they_are(db):
    sqlfuncs.register(db)
    with pytest.raises(geoxl.GeoError):
        db.execute("SELECT geo_parse_lat(x'00')")
    db.create_function("mine", 0, lambda: 1 / 0)
    with pytest.raises(sqlite3.OperationalError, match="user-defined function"):
        db.execute("SELECT mine()")


def test_null_decimals_give_null(db):
    assert db.execute("SELECT geo_format_lat(1, 'd', NULL)").fetchone() == (None,)


def test_create_index_refuses_a_column_that_is_not_there(db):
    with pytest.raises(geoxl.GeoError, match="no column 'y'; its columns are lat, lon"):
        sqlfuncs.create_index(db, "t", lat="y")
    assert sqlfuncs.create_index(db, "t") == sqlfuncs.create_index(db, "t", "LAT", "LON")
    assert len(db.execute("PRAGMA index_list(t)").fetchall()) == 1


def test_the_index_is_known_by_its_table_and_columns(db):
    first = sqlfuncs.create_index(db, "t")
    db.executescript("ALTER TABLE t RENAME TO old; CREATE TABLE t (lat, lon)")
    second = sqlfuncs.create_index(db, "t")
    assert (sqlfuncs.create_index(db, "old"), sqlfuncs.create_index(db, "t")) == (first, second)
    listed = "SELECT tbl_name, name FROM sqlite_master WHERE type = 'index' ORDER BY 1"
    assert db.execute(listed).fetchall() == [("old", first), ("t", second)]


def test_without_statistics_an_index_on_a_flag_does_not_win():
    shops = Table("shops", MetaData(), *(Column(n, Double) for n in ("lat", "lon", "open")))
    Index("by_flag", shops.c.open)
    ours = sqlfuncs.index(shops.c.lat, shops.c.lon)
    with create_engine("sqlite://?plugin=geoxl").begin() as connection:
        shops.create(connection)
        found = sqlfuncs.nearest(shops.select().where(shops.c.open == 1), *shops.c[0, 1], 50, 8)
        sql = found.compile(connection, compile_kwargs={"literal_binds": True})
        steps = str(connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {sql}").all())
    assert ours.name in steps
    assert "by_flag" not in steps


def test_aiosqlite_is_told_what_to_pass():
    async def query():
        async with aiosqlite.connect(":memory:") as plain:
            with pytest.raises(TypeError, match=r"`await (.*)`") as caught:
                sqlfuncs.register(plain)
        advised = re.search(r"`await (.*)`", str(caught.value))[1]
        async with eval(advised, globals() | {"path": ":memory:"}) as connection:
            return await connection.execute_fetchall("SELECT geo_distance(0, 0, 0, 90)")

    assert asyncio.run(query()) == [(QUARTER,)]
