"""How SQLAlchemy's calls and conditions are written for MySQL, so that the index serves them."""

from typing import Any

from sqlalchemy import Float, Function, Grouping, Integer, Numeric, func, literal, literal_column
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler

from geoxl.core.targets import Target, spellings_on
from geoxl.core.units import EARTH_RADIUS_KM, METRES_BY_WORD
from sqlfuncs._mysql.syntax import number
from sqlfuncs._sqlalchemy.circles import Call, Circle, InCircle, filled

_ARGUMENTS = {s.name: s.function.arguments for s in spellings_on(Target.MYSQL)}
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


def _filled(
    template: str, circle: Circle, test: Any, compiler: SQLCompiler, options: dict[str, Any]
) -> str:
    earth: Any = literal_column(number(EARTH_RADIUS_KM))
    if circle.sphere:
        words = ", ".join(f"'{word}'" for word in METRES_BY_WORD)
        per_km = ", ".join(number(1000 / metres) for metres in METRES_BY_WORD.values())
        place = func.field(func.lower(func.trim(circle.sphere[0])), literal_column(words))
        earth = func.elt(place, literal_column(per_km)).op("*")([*circle.sphere[1:], earth][0])
    angle = func.least(circle.radius, _HUGE).op("/")(Grouping(earth))
    parts = {**circle._asdict(), "angle": angle, "test": test}
    return filled(template, compiler, options, **parts)


@compiles(InCircle, "mysql", "mariadb")
def _with_box(element: InCircle, compiler: SQLCompiler, **options: Any) -> str:
    circle, cases = element.circle, ""
    if element.is_comparison:
        circle = circle._replace(radius=func.greatest(circle.radius, _ZERO))
    # Text has to reach the function, which refuses what arithmetic would take for 0.
    has_numbers = all(isinstance(part.type, Float | Numeric | Integer) for part in circle[:2])
    box = f"{_BOX} AND " if element.is_filter(compiler, options) else ""
    if box and has_numbers:
        cases = f"CASE {_SIDE} WHEN 1 THEN TRUE WHEN -1 THEN FALSE ELSE {{test}} END"
    # A comparison would refuse a row that is out of range, which is not within.
    guarded = f"IF({_IS_OUT_OF_RANGE}, FALSE, {cases or '{test}'})"
    exact = guarded if element.is_comparison or cases else "{test}"
    return f"({_filled(box + exact, circle, element.test, compiler, options)})"
