"""Making the index, and knowing it again, in a database that is in use."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import create_engine
from sqlalchemy.pool import NullPool

import sqlfuncs
from sqlfuncs._names import quoted
from tests.support.postgres import connect, one, pasted

INDEXES = "SELECT tablename, indexname FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1, 2"


@pytest.fixture
def url(db, empty_database):
    db.execute(
        "CREATE TABLE t (lat float8, lon numeric, lat2 real); INSERT INTO t VALUES (1, 2, 3)"
    )
    return empty_database


def test_create_index_quotes_every_name(db, empty_database):
    table, lat, lon = 'my "Table".%s', "Lat; --", "löng :x"
    db.execute(
        f"CREATE SCHEMA s; CREATE TABLE s.{quoted(table)} ({quoted(lat)} real, {quoted(lon)} real)"
    )
    names = {sqlfuncs.create_index(empty_database, f"s.{table}", lat, lon) for _ in range(2)}
    assert {one(db, "SELECT indexname FROM pg_indexes WHERE schemaname = 's'")} == names


def test_it_is_known_by_its_table_and_definition(db, url):
    first = sqlfuncs.create_index(url, "t")
    db.execute("ALTER TABLE t RENAME TO old; ALTER TABLE old RENAME lat TO north")
    db.execute("CREATE TABLE t (lat float8, lon float8)")
    second = sqlfuncs.create_index(url, "t")
    assert sqlfuncs.create_index(url, "old", "north") == first
    assert sqlfuncs.create_index(url, "t") == second
    assert db.execute(INDEXES).fetchall() == [("old", first), ("t", second)]
    assert sqlfuncs.create_index(url, "old", "lat2") not in (first, second)


def test_where_it_exists_no_writer_is_waited_for(db, url):
    name = sqlfuncs.create_index(url, "t")
    with db.transaction():
        db.execute("INSERT INTO t VALUES (3, 4)")
        impatient = url.update_query_dict({"options": "-c lock_timeout=2s"})
        assert sqlfuncs.create_index(impatient, "t") == name


def test_concurrently_lets_writers_through(db, url, geoxl):
    with connect(url) as other, ThreadPoolExecutor(1) as thread:
        with db.transaction():
            # The build has to wait for this transaction, and is then seen under way.
            db.execute("INSERT INTO t VALUES (3, 4)")
            building = thread.submit(sqlfuncs.create_index, url, "t", concurrently=True)
            while not building.done() and not other.execute(INDEXES).fetchall():
                time.sleep(0.01)
            other.execute("SET lock_timeout = '2s'; INSERT INTO t VALUES (5, 6)")
            assert not building.done()
        assert db.execute(INDEXES).fetchall() == [("t", building.result())]
    assert one(db, "SELECT indisvalid FROM pg_index WHERE indrelid = 't'::regclass")


def test_what_a_failed_concurrent_build_left_is_mended(db, url):
    impatient = url.update_query_dict({"options": "-c statement_timeout=300ms"})
    with db.transaction():
        db.execute("INSERT INTO t VALUES (3, 4)")
        with pytest.raises(Exception, match="timeout"):
            sqlfuncs.create_index(impatient, "t", concurrently=True)
    validity = "SELECT array_agg(indisvalid) FROM pg_index WHERE indrelid = 't'::regclass"
    assert one(db, validity) == [False]
    with create_engine(url, poolclass=NullPool).connect() as connection:
        sqlfuncs.create_index(connection, "t", concurrently=True)
        assert connection.connection.dbapi_connection.autocommit is False
    assert one(db, validity) == [True]


@pytest.mark.parametrize("flags", [(), ("--concurrently",)])
def test_the_printed_sql_makes_the_same_index(db, url, geoxl, tool, flags):
    command = ("sql", "index", pasted(url), "t", "--lat", "lat", *flags)
    sql = geoxl(*command, "--print")
    assert ("CONCURRENTLY" in sql, db.execute(INDEXES).fetchall()) == (bool(flags), [])
    tool("psql", "-X", "-v", "ON_ERROR_STOP=1", pasted(url), input=sql.encode())
    geoxl(*command)
    ((_, name),) = db.execute(INDEXES)
    assert name in geoxl.said
