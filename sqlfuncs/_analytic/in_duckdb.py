"""The functions on a DuckDB connection: macros with defaults, most of them over Arrow functions."""

import inspect
import secrets
from collections.abc import Sequence
from typing import Any

import pyarrow

from geoxl.core.arguments import Argument
from geoxl.core.declarations import Family, Function, Spelling
from geoxl.core.targets import Target, spellings_on
from sqlfuncs._analytic import columns, native

_TYPES: dict[type, str] = {float: "DOUBLE", int: "INTEGER", str: "VARCHAR"}
_ARROW_TYPES = {float: pyarrow.float64(), int: pyarrow.int32(), str: pyarrow.string()}


def _type(function: Function, argument: Argument) -> str:
    takes_text = function.family in (Family.PARSER, Family.CHECK) or argument.kind.scalar is str
    return "VARCHAR" if takes_text else "DOUBLE"


def _values(function: Function) -> dict[str, str]:
    return {a.name: f'CAST("{a.name}" AS {_type(function, a)})' for a in function.arguments}


def _parameter(argument: Argument) -> str:
    if not argument.optional:
        return f'"{argument.name}"'
    return f'"{argument.name}" := {argument.sql_default!r}'


class _Registrar:
    def __init__(self, connection: Any) -> None:
        # All connections to a database share its Python functions, which go when their own closes.
        self._connection, self._suffix = connection, secrets.token_hex(4)
        self._totals: dict[Function, list[str]] = {}

    def _call(self, spelling: Spelling, values: Sequence[str]) -> str:
        """Adds an Arrow function, and gives a call of it."""
        function, name = spelling.function, f"_{spelling.name}_{self._suffix}"

        def run(*given: Any) -> Any:
            parts = columns.evaluate(function, [c.to_numpy(zero_copy_only=False) for c in given])
            found = pyarrow.array(parts[spelling.part or 0], from_pandas=True)
            return found.cast(_ARROW_TYPES[spelling.scalar])

        # DuckDB counts the parameters.
        by_place = inspect.Parameter.POSITIONAL_ONLY
        parameters = [inspect.Parameter(a.name, by_place) for a in function.arguments]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        types = [_type(function, argument) for argument in function.arguments]
        returns = _TYPES[spelling.scalar]
        self._connection.create_function(
            name, run, types, returns, type="arrow", null_handling="special"
        )
        return f"{name}({', '.join(values)})"

    def _totals_of(self, terms: Function) -> list[str]:
        """The SQL of each sum, which all parts of an aggregate share."""
        if terms not in self._totals:
            values = list(_values(terms).values())
            calls = (
                self._call(Spelling(terms, part), values) for part in range(terms.result.width)
            )
            self._totals[terms] = [f"fsum({call})" for call in calls]
        return self._totals[terms]

    def _body(self, spelling: Spelling) -> str:
        function, sums = spelling.function, spelling.function.sums
        if function.name in native.NAMES:
            return native.DUCKDB.expression(function, _values(function))
        if sums:
            return self._call(Spelling(sums.finish, spelling.part), self._totals_of(sums.terms))
        return self._call(spelling, list(_values(function).values()))

    def add_all(self) -> None:
        for spelling in spellings_on(Target.DUCKDB):
            parameters = ", ".join(map(_parameter, spelling.function.row_arguments))
            head = f"CREATE OR REPLACE TEMP MACRO {spelling.name}({parameters})"
            self._connection.execute(f"{head} AS {self._body(spelling)}")


def register(connection: Any) -> None:
    _Registrar(connection).add_all()
