"""How SQLAlchemy's calls and conditions are written for MySQL, so that the index serves them."""

from dataclasses import replace
from typing import Any

from sqlalchemy import Float, Function, func, literal, literal_column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.language.expressions import Name, inlined
from geoxl.core.targets import Target, spellings_on
from geoxl.core.units import EARTH_RADIUS_KM, METRES_BY_WORD
from sqlfuncs._mysql.syntax import SQL, number
from sqlfuncs._sqlalchemy.circles import Call, Circle, InCircle, filled

_ARGUMENTS = {s.name: s.function.arguments for s in spellings_on(Target.MYSQL)}
_ZERO: Any = literal_column("0e0")
_HUGE: Any = literal_column("1e30")


def _edge(step: str) -> str:
    """A step of `bounds`, written out, since a stored function would be called for every row."""
    steps = {own.name: own.expr for own in FUNCTIONS["bounds"].formula.steps()}
    fields = {"lat": "{center_lat}", "distance": "{radius}", "earth_radius": "{earth_radius}"}
    language = replace(SQL, name=(fields | {"unit": "{metres}"}).__getitem__)
    return language(inlined(Name(step), steps))


# For a circle that is wrong the box holds all, so that geo_within gets to refuse it.
_IS_RIGHT = "ABS({center_lat}) <= 90e0 AND {radius} >= 0e0 AND {earth_radius} * {metres} > 0e0"
_BOX = f"""{{lat}} >= IF({_IS_RIGHT}, {_edge("south")} - 1e-9, -90e0)
    AND {{lat}} <= IF({_IS_RIGHT}, {_edge("north")} + 1e-9, 90e0)
    AND ABS(MOD({{lon}} - {{center_lon}} + 900e0, 360e0) - 180e0)
        <= IF({_IS_RIGHT}, {_edge("half_width")} + 1e-9, 180e0)"""


@compiles(Call, "mysql", "mariadb")
def _with_or_without(call: Call, compiler: SQLCompiler, **options: Any) -> str:
    # The functions take text, in which a FLOAT would have only six digits.
    given = [c + _ZERO if isinstance(c.type, Float) else c for c in call.clauses]
    name, arguments = call.name, _ARGUMENTS.get(call.name, ())
    if len(given) > sum(not argument.optional for argument in arguments) > 0:
        name += "_with"
        for argument in arguments[len(given) :]:
            default = argument.default_number if argument.default is None else argument.default
            given.append(literal(default))
    return compiler.process(Function(name, *given), **options)


def _box(circle: Circle, compiler: SQLCompiler, options: dict[str, Any]) -> str:
    metres: Any = literal_column("1000e0")
    earth_radius: Any = literal_column(number(EARTH_RADIUS_KM))
    if circle.sphere:
        words = ", ".join(f"'{word}'" for word in METRES_BY_WORD)
        lengths = ", ".join(map(number, METRES_BY_WORD.values()))
        place = func.field(func.lower(func.trim(circle.sphere[0])), literal_column(words))
        metres = func.coalesce(func.elt(place, literal_column(lengths)) + _ZERO, _ZERO)
        earth_radius = circle.sphere[1] if len(circle.sphere) > 1 else earth_radius
    parts = {**circle._asdict(), "metres": metres, "earth_radius": earth_radius}
    return filled(_BOX, compiler, options, **parts)


@compiles(InCircle, "mysql", "mariadb")
def _with_box(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    circle = element.circle
    box = ""
    if element.is_comparison:
        circle = circle._replace(radius=func.least(func.greatest(circle.radius, _ZERO), _HUGE))
    if element.is_filter(compiler, options):
        box = f"{_box(circle, compiler, options)} AND "
    if not element.is_comparison:
        return f"({box}{compiler.process(element.test, **options)})"
    # The comparison would refuse a row that is out of range, which is not within.
    outside = "ABS({lat}) > 90e0 OR {lon} < -180e0 OR {lon} > 360e0"
    is_outside = filled(outside, compiler, options, lat=circle.lat, lon=circle.lon)
    return f"({box}IF({is_outside}, FALSE, {compiler.process(element.test, **options)}))"
