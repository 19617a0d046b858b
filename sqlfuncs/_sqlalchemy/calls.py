"""The functions as typed SQLAlchemy expressions.

Importing an engine's `circles` teaches SQLAlchemy how that engine compiles them.
"""

import inspect
import numbers
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from sqlalchemy import (
    BindParameter,
    Boolean,
    ColumnElement,
    Dialect,
    Double,
    Function,
    Integer,
    String,
    TypeDecorator,
    cast,
    literal,
    type_coerce,
)
from sqlalchemy.sql import operators
from sqlalchemy.types import NullType

from geoxl.core.arguments import Argument
from geoxl.core.declarations import Spelling
from geoxl.core.text.reader import read_number
from sqlfuncs._mysql import circles as _mysql_circles  # noqa: F401
from sqlfuncs._postgres import circles as _postgres_circles  # noqa: F401
from sqlfuncs._sqlalchemy.circles import Call, InCircle, bare
from sqlfuncs._sqlite import circles as _sqlite_circles  # noqa: F401

_ORDERINGS = (operators.lt, operators.le, operators.gt, operators.ge)


def _as_number(radius: Any) -> Any:
    """To SQLite text is greater than any number, and PostgreSQL may infer an integer."""
    own_type = getattr(radius, "type", None)
    if isinstance(radius, BindParameter):
        # One without a type takes that of the distance by itself.
        return type_coerce(radius, _Length()) if isinstance(own_type, String) else radius
    return cast(radius, Double) if isinstance(own_type, NullType | String) else radius


class _Length(TypeDecorator[float]):
    """The type of geo_distance: < and <= give a condition that an index can serve."""

    impl = Double
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> Any:
        """Text from a web form is read here: MySQL would take 2,5 for 2, and asyncpg takes none."""
        return read_number("distance", value) if isinstance(value, str) else value

    class comparator_factory(TypeDecorator.Comparator[float], Double.Comparator[float]):
        def operate(self, op: Any, *other: Any, **options: Any) -> ColumnElement[Any]:
            if op in _ORDERINGS:
                other = tuple(map(_as_number, other))
            comparison = super().operate(op, *other, **options)
            call = bare(self.expr)
            # A subquery's column or a sum has this type too.
            is_call = isinstance(call, Function) and call.name == "geo_distance"
            is_circle = is_call and op in (operators.lt, operators.le)
            return InCircle(comparison) if is_circle else comparison


_TYPES: dict[type, Any] = {float: Double(), int: Integer(), str: String(), bool: Boolean()}


def _operand(argument: Argument, value: Any) -> Any:
    # Read here, since PostgreSQL takes no text for a number. A parser's own text stays.
    if isinstance(value, str) and argument.kind.scalar is float and argument.name != "text":
        value = argument.kind.read(argument.name, value)
    is_number = isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)
    return literal(float(value), Double) if is_number else value


def builder(spelling: Spelling) -> Callable[..., ColumnElement[Any]]:
    function = spelling.function
    signature = inspect.Signature(
        [
            inspect.Parameter(
                argument.name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=argument.default if argument.optional else inspect.Parameter.empty,
            )
            for argument in function.row_arguments
        ]
    )
    result = _Length() if function.name == "distance" else _TYPES[spelling.scalar]

    def build(*args: Any, **kwargs: Any) -> ColumnElement[Any]:
        bound = signature.bind(*args, **kwargs)
        bound.apply_defaults()
        values = list(bound.args)
        while len(values) > function.required:
            if values[-1] is not function.row_arguments[len(values) - 1].default:
                break
            values.pop()
        operands = map(_operand, function.row_arguments, values)
        call = Call(spelling.name, *operands, type_=result)
        return InCircle(call) if function.name == "within" else call

    build.__name__ = build.__qualname__ = spelling.name
    build.__module__, build.__doc__ = "sqlfuncs", function.docstring(spelling.summary, by_row=True)
    build.__signature__ = signature  # type: ignore[attr-defined]
    return build
