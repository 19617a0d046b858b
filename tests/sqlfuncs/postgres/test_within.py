"""geo_within on a real server: its rows and its plans."""

import math

import psycopg
import pytest

import sqlfuncs
from tests.support import places
from tests.support.postgres import connect, plan

ROWS = places.rows()
NOT_FINITE = [(math.nan, 5.0), (5.0, math.nan), (math.inf, -math.inf)]


@pytest.fixture(scope="module")
def db(database):
    with connect(database) as connection:
        for table in ("ours", "btree", "bare"):
            connection.execute(f"CREATE TABLE {table} (id serial, lat float8, lon float8)")
            with connection.cursor().copy(f"COPY {table} (lat, lon) FROM STDIN") as copy:
                for row in ROWS + places.UNUSABLE + NOT_FINITE + places.grid() * (table != "bare"):
                    copy.write_row(row)
        sqlfuncs.create_index(database, "ours")
        connection.execute("CREATE INDEX ON btree (lat, lon); ANALYZE btree")
        connection.execute(
            "CREATE TABLE depots AS SELECT * FROM ours WHERE id <= 20; ANALYZE depots"
        )
        yield connection


@pytest.mark.parametrize("table", ["ours", "btree", "bare"])
@pytest.mark.parametrize("mode", ["force_custom_plan", "force_generic_plan"])
def test_the_rows_are_exactly_those_of_the_distance(db, table, mode):
    usable = f"(SELECT * FROM bare WHERE id <= {len(ROWS)} OFFSET 0) usable"
    last = len(ROWS + places.UNUSABLE + NOT_FINITE)
    with db.transaction(force_rollback=True):
        db.execute(f"SET plan_cache_mode = {mode}; SET enable_seqscan = off; SET jit = off")
        for circle in places.circles(ROWS, 60 if table == "ours" else 15):
            # The rim goes through a row.
            (on_rim,) = db.execute(
                "SELECT geo_distance($1, $2, $3, $4)", ROWS[7] + circle[:2]
            ).fetchone()
            for args in (circle, (*circle[:2], on_rim)):
                found, expected = (
                    db.execute(
                        f"SELECT array_agg(id ORDER BY id) FROM {where}", args, prepare=True
                    ).fetchone()
                    for where in (
                        f"{table} WHERE geo_within(lat, lon, $1, $2, $3) AND id <= {last}",
                        f"{usable} WHERE geo_distance(lat, lon, $1, $2) <= $3",
                    )
                )
                assert found == expected, args


@pytest.mark.parametrize("table", ["ours", "btree"])
@pytest.mark.parametrize("circle", ["51.5, -0.12, 50", "-17, 179.9, 30, 'mi'", "89.9, 0, 50"])
def test_literals_use_the_index(db, table, circle):
    chosen = plan(db, f"SELECT id FROM {table} WHERE geo_within(lat, lon, {circle})")
    assert "Index Cond" in chosen
    assert "Seq Scan" not in chosen
    assert ("= ANY" in chosen.partition("Index Cond")[2].partition("\n")[0]) == (table == "ours")


@pytest.mark.parametrize("table", ["ours", "btree"])
def test_a_generic_plan_uses_the_index_and_still_checks_the_circle(db, table):
    with db.transaction(force_rollback=True):
        db.execute("SET plan_cache_mode = force_generic_plan")
        db.execute(
            f"PREPARE {table} AS SELECT id FROM {table} WHERE geo_within(lat, lon, $1, $2, $3, $4)"
        )
        chosen = plan(db, f"EXECUTE {table} (51.5, -0.12, 50, 'km')")
        assert "$1" in chosen.partition("Index Cond")[2].partition("\n")[0]
        assert "Seq Scan" not in chosen
        for circle in ("95, 0, 1, 'km'", "0, 999, 1, 'km'", "0, 0, -1, 'km'", "0, 0, 1, 'x'"):
            with pytest.raises(psycopg.errors.InvalidParameterValue), db.transaction():
                db.execute(f"EXECUTE {table} ({circle})")


@pytest.mark.parametrize("table", ["ours", "btree"])
def test_a_join_uses_the_index(db, table):
    join = f"SELECT p.id FROM depots d JOIN {table} p ON geo_within(p.lat, p.lon, d.lat, d.lon, 25)"
    chosen = plan(db, join)
    assert "d.lat" in chosen.partition("Index Cond")[2].partition("\n")[0]
    assert f"Seq Scan on {table}" not in chosen


def test_missing_rows_are_null_and_wrong_ones_false(db):
    values = (
        f"SELECT geo_within(lat, lon, 50, 100, 10) FROM bare WHERE id > {len(ROWS)} ORDER BY id"
    )
    expected = [None, None, None, False, False, False, None, None, False]
    assert [value for (value,) in db.execute(values)] == expected
    outside = f"""SELECT count(*) FROM bare
        WHERE id > {len(ROWS)} AND NOT geo_within(lat, lon, 50, 100, 10)"""
    assert db.execute(outside).fetchone() == (expected.count(False),)


@pytest.mark.parametrize("column_type", ["real", "numeric(9,6)", "integer"])
def test_other_number_columns_need_no_cast_and_take_the_index(db, database, column_type):
    table = "typed_" + column_type[:4]
    db.execute(
        f"CREATE TABLE {table} AS SELECT lat::{column_type}, lon::{column_type} "
        "FROM ours WHERE abs(lat) < 80 AND abs(lon) < 180 AND abs(lat) > 1e-9 AND abs(lon) > 1e-9"
    )
    sqlfuncs.create_index(database, table)
    within = f"SELECT count(*) FROM {table} WHERE geo_within(lat, lon, 10, 20, 400)"
    assert "Seq Scan" not in plan(db, within)
    scan = f"SELECT count(*) FROM {table} WHERE geo_distance(lat, lon, 10, 20) <= 400"
    assert db.execute(within).fetchone() == db.execute(scan).fetchone() > (0,)
    texts = f"SELECT geo_check(lat, lon), geo_format_lat(lat), geo_parse_lon(lon) FROM {table}"
    assert {row[0] for row in db.execute(texts)} == {"ok"}


def test_the_distance_is_inlined(db):
    assert "asin" in plan(db, "VERBOSE SELECT geo_distance(lat, lon, 1, 2) FROM bare")


def test_text_functions_run_in_a_parallel_worker(db):
    with db.transaction(force_rollback=True):
        setting = (
            "debug_parallel_query" if db.info.server_version >= 160000 else "force_parallel_mode"
        )
        db.execute(f"SET {setting} = on")
        verdicts = db.execute("SELECT geo_check(lat || 'x', lon) FROM depots").fetchall()
    assert all("cannot be read" in verdict for (verdict,) in verdicts)


@pytest.mark.parametrize("km", [500, 2000])
def test_the_planner_expects_about_the_rows_that_come(db, km):
    query = f"SELECT * FROM ours WHERE geo_within(lat, lon, 20, 70, {km})"
    (explained,) = db.execute(f"EXPLAIN (ANALYZE, FORMAT JSON) {query}").fetchone()[0]
    assert 0.1 < explained["Plan"]["Plan Rows"] / explained["Plan"]["Actual Rows"] < 10
