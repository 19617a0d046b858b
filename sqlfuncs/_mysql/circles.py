"""How SQLAlchemy's calls and conditions are written for MySQL, so that the index serves them."""

from typing import Any

from sqlalchemy import Float, Function, Grouping, Integer, Numeric, func, literal, literal_column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

from geoxl.core.targets import Target, spellings_on
from geoxl.core.units import EARTH_RADIUS_KM, METRES_BY_WORD
from sqlfuncs._mysql.syntax import number
from sqlfuncs._sqlalchemy.circles import Call, Circle, InCircle, filled

_FUNCTIONS = {s.name: s.function for s in spellings_on(Target.MYSQL)}
_ZERO: Any = literal_column("0e0")
_HUGE: Any = literal_column("1e30")


# This is `bounds` in short and a little wider. Calling it would cost 30 µs a row, and writing it
# out makes a statement that takes longer to parse than to run. {angle} is the radius, in radians.
# For a circle that is wrong the box holds all, so that the function gets to refuse it.
_IS_RIGHT = "ABS({center_lat}) <= 90e0 AND ABS({center_lon} - 90e0) <= 270e0 AND {angle} >= 0e0"
_REACH = f"IF({_IS_RIGHT}, DEGREES({{angle}}) + 1e-9, 1e9)"
_HALF_WIDTH = f"""IF({_IS_RIGHT} AND ABS({{center_lat}}) + DEGREES({{angle}}) < 89.9e0,
    DEGREES(ASIN(SIN({{angle}}) / COS(RADIANS({{center_lat}})))) + 1e-6, 180e0)"""
_BOX = f"""{{lat}} BETWEEN {{center_lat}} - {_REACH} AND {{center_lat}} + {_REACH}
    AND ABS(ABS({{lon}} - {{center_lon}}) - 180e0) >= 180e0 - {_HALF_WIDTH}"""
# The law of cosines settles all rows but those on the rim, where this is 0.
_SIDE = f"""IF({_IS_RIGHT} AND {{angle}} < 3e0, SIGN(TRUNCATE(1e12 * (
    SIN(RADIANS({{lat}})) * SIN(RADIANS({{center_lat}})) - COS({{angle}})
    + COS(RADIANS({{lat}})) * COS(RADIANS({{center_lat}})) * COS(RADIANS({{lon}} - {{center_lon}}))
    ), 0)), 0)"""
_IS_OUT_OF_RANGE = "ABS({lat}) > 90e0 OR {lon} < -180e0 OR {lon} > 360e0"
_BY_COSINES = f"CASE {_SIDE} WHEN 1 THEN TRUE WHEN -1 THEN FALSE ELSE {{test}} END"


@compiles(Call, "mysql", "mariadb")
def _with_or_without(call: Call, compiler: SQLCompiler, **options: Any) -> str:
    # The functions take text, in which a FLOAT would have only six digits.
    given = [c + _ZERO if isinstance(c.type, Float) else c for c in call.clauses]
    name, function = call.name, _FUNCTIONS.get(call.name)
    if function and len(given) > function.required:
        name += "_with"
        given += [literal(argument.sql_default) for argument in function.arguments[len(given) :]]
    return compiler.process(Function(name, *given), **options)


def _angle(circle: Circle) -> Any:
    """The circle's radius in radians. It is NULL for an unknown unit."""
    earth: Any = literal_column(number(EARTH_RADIUS_KM))
    if circle.sphere:
        unit, earth_km = circle.sphere if len(circle.sphere) == 2 else (circle.sphere[0], earth)
        words = ", ".join(f"'{word}'" for word in METRES_BY_WORD)
        per_km = ", ".join(number(1000 / metres) for metres in METRES_BY_WORD.values())
        place = func.field(func.lower(func.trim(unit)), literal_column(words))
        earth = func.elt(place, literal_column(per_km)).op("*")(earth_km)
    return func.least(circle.radius, _HUGE).op("/")(Grouping(earth))


def _in_range_and(test: str) -> str:
    return f"IF({_IS_OUT_OF_RANGE}, FALSE, {test})"


@compiles(InCircle, "mysql", "mariadb")
def _with_box(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    circle, template = element.circle, "{test}"
    if element.is_comparison:
        circle = circle._replace(radius=func.greatest(circle.radius, _ZERO))
        # geo_distance would refuse a row that is out of range, which is not within.
        template = _in_range_and(template)
    if element.is_filter(compiler, options):
        # Text has to reach the function, which refuses what arithmetic would take for 0.
        if all(isinstance(c.type, Float | Numeric | Integer) for c in (circle.lat, circle.lon)):
            template = _in_range_and(_BY_COSINES)
        template = f"{_BOX} AND {template}"
    parts = {**circle._asdict(), "angle": _angle(circle), "test": element.test}
    return f"({filled(template, compiler, options, **parts)})"
