"""Makes the index for radius queries."""

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import NoSuchTableError
from sqlalchemy.sql import sqltypes

from geoxl.core.errors import GeoError
from sqlfuncs._names import index_name, known_column, quoted
from sqlfuncs._postgres import tuned
from sqlfuncs._sqlalchemy.binds import run


def create(connection: Connection, schema: str | None, table: str, lat: str, lon: str) -> str:
    try:
        types = {c["name"]: c["type"] for c in inspect(connection).get_columns(table, schema)}
    except NoSuchTableError:
        raise GeoError(f"there is no table {table!r}") from None
    lat, lon = (known_column(name, table, list(types)) for name in (lat, lon))
    for column in (lat, lon):
        if isinstance(types[column], sqltypes.String):
            raise GeoError(
                f"{table}.{column} is text; index number columns, "
                "such as generated ones from geo_parse_lat and geo_parse_lon"
            )
    name, where = index_name(table, lat, lon), quoted(schema, table)
    key = tuned.index_key(*(f"{quoted(column)}::float8" for column in (lat, lon)))
    columns = ", ".join(f"({expression})" for expression in key)
    run(connection, f"CREATE INDEX IF NOT EXISTS {quoted(name)} ON {where} ({columns})")
    # The planner needs statistics of the index's expressions.
    run(connection, f"ANALYZE {where}")
    return name
