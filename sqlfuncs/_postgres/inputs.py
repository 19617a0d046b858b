"""Helpers that check one argument: NULL where it is missing, an error where it is wrong."""

from geoxl.core import arguments as kinds
from geoxl.core.arguments import BY_FUNCTION, Argument, Kind
from geoxl.core.text import grammar
from sqlfuncs._postgres.routine import Routine, helper
from sqlfuncs._postgres.syntax import FLOAT, HOME, number, text

_CONTROL = text("[[:cntrl:]]")
MISSING_WORDS = ", ".join(map(text, grammar.MISSING_WORDS))


def read(argument: Argument) -> str:
    return f"""{HOME}._geo_read_{argument.kind.name}('{argument.name}', "{argument.name}")"""


def refuse(name: str, shown: str, complaint: str, *, unreadable: bool = False) -> str:
    """A statement. The arguments are SQL expressions."""
    condition = "invalid_text_representation" if unreadable else "invalid_parameter_value"
    return f"RAISE {condition} USING MESSAGE = {name} || ' = ' || {shown} || ' ' || {complaint};"


def _reader(kind: Kind, accepted: str, complaint: str) -> Routine:
    return helper(
        f"read_{kind.name}",
        "label text, given",
        FLOAT,
        f"""
        BEGIN
          IF {accepted} THEN RETURN given; END IF;
          IF given IS NULL OR given = 'NaN' THEN RETURN NULL; END IF;
          {refuse("label", "given", text(complaint))}
        END""",
    )


def _number(kind: Kind) -> Routine:
    assert kind.limits
    accepted = f"given BETWEEN {number(kind.limits.low)} AND {number(kind.limits.high)}"
    return _reader(kind, accepted, kind.limits.complaint)


def _whole(kind: Kind, *also: int) -> Routine:
    listed = ", ".join(map(str, (*kind.choices, *also)))
    return _reader(kind, f"given IN ({listed})", kind.complaint)


def _word(kind: Kind, usual: str) -> Routine:
    values = kind.choices
    cases = " ".join(f"WHEN {text(word)} THEN {number(value)}" for word, value in values.items())
    return helper(
        f"read_{kind.name}",
        "label text, given text",
        FLOAT,
        f"""
        BEGIN
          IF given = {text(usual)} THEN RETURN {number(values[usual])}; END IF;
          DECLARE
            word text := lower(btrim(given) COLLATE "C");
            found_value float8 := CASE word {cases} END;
          BEGIN
            IF found_value IS NOT NULL OR word IS NULL OR word IN ({MISSING_WORDS}) THEN
              RETURN found_value;
            END IF;
            {refuse("label", f"{HOME}._geo_quoted(given)", text(kind.complaint))}
          END;
        END""",
        cost=1,
    )


ROUTINES = [
    helper(
        "quoted",
        "given text",
        "text",
        f"""
        BEGIN
          RETURN '''' || regexp_replace(left(given, 60) COLLATE "C", {_CONTROL}, '?', 'g')
            || CASE WHEN length(given) > 60 THEN '...' ELSE '''' END;
        END""",
    ),
    # There is no exact remainder for floats, so turns come off in exact multiples.
    helper(
        "less_turns",
        "angle",
        FLOAT,
        """
        DECLARE
          stride float8;
        BEGIN
          WHILE abs(angle) >= 360 LOOP
            stride := 360 * 2 ^ greatest(0, floor(ln(abs(angle)) / ln(2::float8)) - 40);
            angle := angle - stride * trunc(angle / stride);
          END LOOP;
          RETURN angle;
        END""",
    ),
    *map(_number, (kinds.LATITUDE, kinds.LONGITUDE, kinds.BEARING)),
    *map(_number, (kinds.SIGNED, kinds.REACH, kinds.RADIUS, kinds.WEIGHT, kinds.TOTAL)),
    _word(kinds.UNIT, "km"),
    _word(kinds.STYLE, "dms"),
    _whole(kinds.DECIMALS, BY_FUNCTION),
    _whole(kinds.POINTS),
]
