"""Makes the index for radius queries, and knows it by its table and definition."""

import re
from typing import NamedTuple

from geoxl.core.errors import GeoError
from sqlfuncs._names import Place, free_name, index_name, known_column, quoted
from sqlfuncs._postgres import tuned
from sqlfuncs._postgres.syntax import text
from sqlfuncs._sessions import Session

_TOKEN = re.compile(r'::(?:double precision|\w+)|"((?:[^"]|"")*)"|(-?[0-9.]+)|([\w$]+|[-+*<>,])')


class _Located(NamedTuple):
    """A `Place` as the server spells it."""

    oid: int
    schema: str
    table: str
    lat: str
    lon: str


class _Existing(NamedTuple):
    name: str
    is_valid: bool


def key(lat: str, lon: str) -> tuple[str, str, str]:
    return tuned.index_key(f"{quoted(lat)}::float8", f"{quoted(lon)}::float8")


def _gist(expression: str) -> list[str | float]:
    """Less what the server changes when it prints one: casts, brackets, quotes and case."""
    tokens: list[str | float] = []
    for name, number, word in _TOKEN.findall(expression):
        if name or number or word:
            tokens.append(float(number) if number else name.replace('""', '"') or word.lower())
    return tokens


def _located(session: Session, place: Place) -> _Located:
    """A dot parts schema and name only where no table has the whole for its name."""
    schema, table, lat, lon = place
    spellings = [quoted(schema, table)]
    if schema is None and "." in table:
        spellings.append(quoted(*table.split(".", 1)))
    found = ", ".join(f"to_regclass({text(spelling)})" for spelling in spellings)
    rows = session.run(
        f"""SELECT c.oid::bigint, nspname::text, relname::text, attname::text, typcategory = 'S'
        FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        JOIN pg_attribute ON attrelid = c.oid JOIN pg_type t ON t.oid = atttypid
        WHERE c.oid = coalesce({found}) AND attnum > 0 AND NOT attisdropped ORDER BY attnum"""
    )
    if not rows:
        raise GeoError(f"there is no table {table!r}")
    is_text = {column: holds_text for *_, column, holds_text in rows}
    lat, lon = (known_column(name, table, list(is_text)) for name in (lat, lon))
    for column in (lat, lon):
        if is_text[column]:
            raise GeoError(
                f"{table}.{column} is text; index number columns, "
                "such as generated ones from geo_parse_lat and geo_parse_lon"
            )
    oid, schema_name, table_name, *_ = rows[0]
    return _Located(oid, schema_name, table_name, lat, lon)


def _existing(session: Session, place: _Located) -> _Existing | None:
    columns = ", ".join(f"pg_get_indexdef(indexrelid, {n}, true)" for n in (1, 2, 3))
    rows = session.run(
        f"""SELECT relname::text, indisvalid, {columns}
        FROM pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am am ON am.oid = relam
        WHERE indrelid = {place.oid} AND amname = 'btree' AND indnkeyatts = 3 AND indpred IS NULL
        ORDER BY indisvalid DESC, indexrelid"""
    )
    wanted = list(map(_gist, key(place.lat, place.lon)))
    return next((_Existing(*row[:2]) for row in rows if list(map(_gist, row[2:])) == wanted), None)


def _new_name(session: Session, place: _Located) -> str:
    wanted = index_name(place.table, place.lat, place.lon)
    taken = session.run(
        f"""SELECT relname::text FROM pg_class WHERE starts_with(relname, {text(wanted[:40])})
        AND relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = {place.oid})"""
    )
    return free_name(wanted, [name for (name,) in taken])


def _creation(name: str, place: _Located, concurrently: bool) -> str:
    columns = ", ".join(f"({expression})" for expression in key(place.lat, place.lon))
    command = "CREATE INDEX CONCURRENTLY" if concurrently else "CREATE INDEX"
    table = quoted(place.schema, place.table)
    return f"{command} IF NOT EXISTS {quoted(name)} ON {table} ({columns})"


def _analysis(place: _Located) -> str:
    """The planner needs statistics of the index's expressions. This blocks no writer."""
    return f"ANALYZE {quoted(place.schema, place.table)}"


def statements(session: Session, place: Place, concurrently: bool) -> list[str]:
    located = _located(session, place)
    found = _existing(session, located)
    name = found.name if found else _new_name(session, located)
    return [_creation(name, located, concurrently), _analysis(located)]


def create(session: Session, place: Place, concurrently: bool) -> str:
    located = _located(session, place)
    found = _existing(session, located)
    name = found.name if found else _new_name(session, located)
    # Even with IF NOT EXISTS, CREATE INDEX would first wait for the table's writers.
    if found is None:
        session.run(_creation(name, located, concurrently))
    elif not found.is_valid:
        # A concurrent build that failed has left it.
        command = "REINDEX INDEX CONCURRENTLY" if concurrently else "REINDEX INDEX"
        session.run(f"{command} {quoted(located.schema, name)}")
    session.run(_analysis(located))
    return name


def is_useful(session: Session, place: Place) -> bool:
    located = _located(session, place)
    starts_with_latitude = session.run(
        f"""SELECT 1 FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
        WHERE indrelid = {located.oid} AND attname = {text(located.lat)}"""
    )
    ours = _existing(session, located)
    return bool(starts_with_latitude or (ours and ours.is_valid))
