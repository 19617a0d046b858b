"""Installs and removes the functions, and makes the index. Each statement commits by itself."""

from geoxl.core.errors import GeoError, database_message
from sqlfuncs._mysql.functions import routines
from sqlfuncs._mysql.routine import MARKED
from sqlfuncs._mysql.syntax import quoted, text
from sqlfuncs._names import free_name, index_name, known_column
from sqlfuncs._sessions import Session

_BINARY_LOG = (
    " With a binary log, an administrator has to set log_bin_trust_function_creators = 1 first."
)


def _database(schema: str | None) -> str:
    return text(schema) if schema else "DATABASE()"


def _functions_in(schema: str | None) -> str:
    return (
        "FROM information_schema.ROUTINES "
        f"WHERE ROUTINE_TYPE = 'FUNCTION' AND ROUTINE_SCHEMA = {_database(schema)}"
    )


def _present(session: Session, schema: str | None, are_ours: bool) -> dict[str, str]:
    """The comment of each function."""
    marked = MARKED if are_ours else f"NOT ({MARKED})"
    found = session.run(
        f"SELECT ROUTINE_NAME, ROUTINE_COMMENT {_functions_in(schema)} AND {marked}"
    )
    return {name.lower(): comment for name, comment in found}


def _run_all(session: Session, changes: list[tuple[str, list[str]]], verb: str) -> None:
    for done, (name, statements) in enumerate(changes):
        for place, statement in enumerate(statements):
            try:
                session.run(statement)
            except session.error as error:
                state = f"{done} of {len(changes)} functions were {verb}"
                state += f", and {name} is missing" * (place > 0)
                said = database_message(error)
                raise GeoError(
                    f"{state if done or place else 'nothing was changed'}: {said}. Mend that and "
                    f"run it again, which does the rest.{_BINARY_LOG * ('binary log' in said)}"
                ) from None


def install(session: Session, schema: str | None) -> None:
    """Functions that are up to date are left alone."""
    ours, theirs = (_present(session, schema, are_ours) for are_ours in (True, False))
    if clashes := [routine.name for routine in routines() if routine.name in theirs]:
        raise GeoError(
            f"nothing was changed: {', '.join(clashes)} is not geoxl's; rename or drop it first"
        )
    changes = []
    if schema and not session.run(f"SHOW DATABASES WHERE `Database` = {text(schema)}"):
        changes.append((schema, [f"CREATE DATABASE {quoted(schema)}"]))
    for routine in routines():
        dropping = [f"DROP FUNCTION {quoted(schema, routine.name)}"] * (routine.name in ours)
        if ours.pop(routine.name, None) != routine.comment:
            changes.append((routine.name, [*dropping, routine.creation(schema)]))
    # What is left are helpers that only an earlier version had.
    former = [name for name in ours if name.startswith("_geo_")]
    changes += [(name, [f"DROP FUNCTION {quoted(schema, name)}"]) for name in former]
    _run_all(session, changes, "installed")


def uninstall(session: Session, schema: str | None) -> None:
    ours = _present(session, schema, are_ours=True)
    views = f"""SELECT TABLE_NAME, VIEW_DEFINITION FROM information_schema.VIEWS
        WHERE TABLE_SCHEMA = {_database(schema)}"""
    for view, definition in session.run(views):
        if any(f"`{name}`(" in definition.lower() for name in ours):
            raise GeoError(f"nothing was changed: the view {view} uses a function of geoxl")
    _run_all(session, [(n, [f"DROP FUNCTION {quoted(schema, n)}"]) for n in ours], "removed")


def script(schema: str | None) -> str:
    """For the mysql client. It stops at once if a function of the user's has one of our names."""
    names = ", ".join(text(routine.name) for routine in routines())
    complaint = "CONCAT('SELECT `', MIN(ROUTINE_NAME), ' is your own function; rename it first`')"
    lines = [
        f"SET @geoxl_check = (SELECT COALESCE({complaint}, 'DO 0') {_functions_in(schema)}",
        f"  AND NOT ({MARKED}) AND ROUTINE_NAME IN ({names}));",
        "PREPARE geoxl_check FROM @geoxl_check;",
        "DEALLOCATE PREPARE geoxl_check;",
        "DELIMITER //",
    ]
    for routine in routines():
        lines.append(f"DROP FUNCTION IF EXISTS {quoted(schema, routine.name)}//")
        lines.append(f"{routine.creation(schema)}//")
    return "\n".join([*lines, "DELIMITER ;", ""])


def index_statement(
    session: Session, schema: str | None, table: str, lat: str, lon: str, concurrently: bool
) -> tuple[str, str, bool]:
    """The index's name, the SQL that makes it, and whether the table has it under any name."""

    def rows(view: str, columns: str, order: str) -> list[tuple[str, str]]:
        where = f"TABLE_SCHEMA = {_database(schema)} AND TABLE_NAME = {text(table)}"
        found = session.run(
            f"SELECT {columns} FROM information_schema.{view} WHERE {where} ORDER BY {order}"
        )
        return [(first, second) for first, second in found]

    types = dict(rows("COLUMNS", "COLUMN_NAME, DATA_TYPE", "ORDINAL_POSITION"))
    if not types and not schema and "." in table:
        schema, table = table.split(".", 1)
        return index_statement(session, schema, table, lat, lon, concurrently)
    if not types:
        raise GeoError(f"there is no table {table!r}")
    key = [known_column(name, table, list(types)) for name in (lat, lon)]
    if any(word in types[column] for column in key for word in ("char", "text")):
        raise GeoError(
            f"the coordinates of {table} are text, which no index can narrow; use DOUBLE"
        )
    indexes: dict[str, list[str]] = {}
    for name, column in rows("STATISTICS", "INDEX_NAME, COLUMN_NAME", "SEQ_IN_INDEX"):
        indexes.setdefault(name, []).append(column)
    found = [name for name, columns in indexes.items() if columns[:2] == key]
    name = found[0] if found else free_name(index_name(table, *key), indexes)
    sql = f"CREATE INDEX {quoted(name)} ON {quoted(schema, table)} ({', '.join(map(quoted, key))})"
    return name, sql + " LOCK=NONE" * concurrently, bool(found)
