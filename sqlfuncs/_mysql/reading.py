"""Runs a user's SQL on MySQL for reading only."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Connection

from geoxl.core.errors import GeoError

READ_ONLY = "START TRANSACTION READ ONLY"

# A comment that starts with ! or M! is run, and so is not passed over.
_QUERY = re.compile(
    r"(?is)(?:[\s(]|(?:--\s|#)[^\n]*\n|/\*(?!M?!)(?:(?!\*/).)*\*/)*"
    r"(?:select|with|values|table|show|explain|describe)\b"
)


def query(
    connection: Connection, sql: str, batch: int
) -> tuple[list[str], Iterator[Sequence[Any]]]:
    # A read-only transaction stops neither a statement that ends it, as DROP does, nor a file.
    if not _QUERY.match(sql) or re.search(r"(?i)\b(?:outfile|dumpfile)\b", sql):
        raise GeoError("geoxl query only reads; write a SELECT")
    options = {"no_parameters": True, "yield_per": batch}
    result = connection.exec_driver_sql(sql, execution_options=options)
    return list(result.keys()), iter(result)
