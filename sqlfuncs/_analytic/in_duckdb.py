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
    default = argument.default_number if argument.default is None else argument.default
    return f'"{argument.name}" := {default!r}'


class _Registrar:
    def __init__(self, connection: Any) -> None:
        # All connections to a database share its Python functions, which go when their own closes.
        self._connection, self._suffix = connection, secrets.token_hex(4)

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

    def _body(self, spelling: Spelling, totals: list[str]) -> str:
        function = spelling.function
        if function.name in native.NAMES:
            return native.DUCKDB.expression(function, _values(function))
        if not function.sums:
            return self._call(spelling, list(_values(function).values()))
        terms = function.sums.terms
        if not totals:
            values = list(_values(terms).values())
            parts = range(len(terms.result.parts))
            totals += [f"fsum({self._call(Spelling(terms, part), values)})" for part in parts]
        return self._call(Spelling(function.sums.finish, spelling.part), totals)

    def add_all(self) -> None:
        totals: dict[Function, list[str]] = {}
        for spelling in spellings_on(Target.DUCKDB):
            function = spelling.function
            parameters = ", ".join(map(_parameter, function.row_arguments))
            body = self._body(spelling, totals.setdefault(function, []))
            macro = f"CREATE OR REPLACE TEMP MACRO {spelling.name}({parameters}) AS {body}"
            self._connection.execute(macro)


def register(connection: Any) -> None:
    _Registrar(connection).add_all()
