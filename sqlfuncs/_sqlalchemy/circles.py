"""A SQLAlchemy condition "in this circle", which adds what each database's index needs.

Values are never read while compiling: compiled statements are cached, and the next circle would
get the first one's rows.
"""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import (
    BinaryExpression,
    Boolean,
    BooleanClauseList,
    ColumnClause,
    Delete,
    Double,
    Function,
    FunctionElement,
    Grouping,
    Join,
    Label,
    Select,
    Update,
    and_,
    case,
    func,
    literal_column,
)
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql import visitors
from sqlalchemy.sql.compiler import SQLCompiler

from geoxl.core.results import Bounds

_ZERO, _HAIR, _HUGE = (literal_column(number, Double) for number in ("0", "1e-9", "1e30"))


def bare(element: Any) -> Any:
    return bare(element.element) if isinstance(element, Grouping | Label) else element


class InCircle(FunctionElement[bool]):
    """Wraps `geo_distance(...) < r`, or a call of geo_within."""

    inherit_cache = True
    name = "geo_within"
    type = Boolean()
    # Else SQLite gets "(...) = 1", which no index serves.
    _is_implicitly_boolean = True

    def __init__(self, test: Any) -> None:
        super().__init__(test)
        # The ORM compiles copies of an element, and they keep this.
        self.identity = object()

    @property
    def test(self) -> Any:
        (test,) = self.clauses
        return bare(test)

    def self_group(self, against: Any = None) -> Any:
        return self

    def _negate(self) -> Any:
        return ~self.test


def _has_columns(*elements: Any) -> bool:
    nodes = (node for element in elements for node in visitors.iterate(element))
    return any(isinstance(node, ColumnClause) and not node.is_literal for node in nodes)


def _within(test: Any, compiler: SQLCompiler) -> Any:
    """A call of geo_within that holds wherever the test does."""
    if not isinstance(test, BinaryExpression):
        return test
    lat1, lon1, lat2, lon2, *sphere = bare(test.left).clauses
    row, centre = (lat1, lon1), (lat2, lon2)
    if _has_columns(*centre) and not _has_columns(*row):
        row, centre = centre, row
    # A comparison takes radii that geo_within would refuse.
    given = test.right
    radius: Any = func.min(func.max(given, _HAIR), _HUGE)
    if compiler.dialect.name == "postgresql":
        # Its greatest() ignores NULL, and NaN is greater than any number even when negated.
        radius = case((given < _ZERO, _ZERO), (_ZERO - given < -_HUGE, _HUGE), else_=given)
    return Function("geo_within", *row, *centre, radius, *sphere)


@compiles(InCircle)
def _plain(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    return f"({compiler.process(element.test, **options)})"


@compiles(InCircle, "postgresql")
def _through_within(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    test = element.test
    both = test if (within := _within(test, compiler)) is test else and_(within, test)
    return f"({compiler.process(both, **options)})"


def _filters(element: Any) -> Iterator[Any]:
    """The conditions of a statement's WHERE and ON clauses that stand under AND and OR alone."""
    element = bare(element)
    if isinstance(element, Select):
        parts = [element.whereclause, *element.get_final_froms()]
    elif isinstance(element, Join):
        parts = [element.onclause, element.left, element.right]
    elif isinstance(element, BooleanClauseList):
        parts = list(element.clauses)
    else:
        parts = [element.whereclause] if isinstance(element, Update | Delete) else []
        yield element
    for part in parts:
        yield from _filters(part)


@compiles(InCircle, "sqlite")
def _with_box(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    test, within = element.test, _within(element.test, compiler)
    # The box makes false of a NULL, which only a filter may do.
    filters = _filters(compiler.stack[-1]["selectable"]) if compiler.stack else ()
    if options.get("within_columns_clause") or not any(
        isinstance(term, InCircle) and term.identity is element.identity for term in filters
    ):
        value = test if within is test else case((within == _ZERO, _ZERO), else_=test)
        return f"({compiler.process(value, **options)})"
    lat, lon, center_lat, center_lon, radius, *sphere = within.clauses
    if within is test:
        # The box of a single point would miss its longitude's other spelling.
        radius = case((radius == _ZERO, _HAIR), else_=radius)
    circle = (center_lat, center_lon, radius, *sphere)
    south, west, north, east = (Function(f"geo_bounds_{edge}", *circle) for edge in Bounds._fields)
    # Text sorts after all numbers, so >= '' and > 180 let coordinates in text through.
    box, parts = "{} BETWEEN {} AND {}", [lat, south, north]
    if not _has_columns(*circle):
        # In a join these edges would be worked out again for each row. The + keeps a TEXT
        # column from turning the numbers into text. Across 180 every longitude passes.
        box += " AND (+{} BETWEEN {} AND {} OR +{} > CASE WHEN {} > {} THEN -181 ELSE 180 END)"
        parts += [lon, west, east, lon, west, east]
    spelled = (compiler.process(Grouping(part), **options) for part in (*parts, lat))
    box = f"({box} OR {{}} >= '')".format(*spelled)
    return f"({box} AND {_through_within(element, compiler, **options)})"
