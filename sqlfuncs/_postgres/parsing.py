"""The geo_parse_ functions and geo_check, over the helpers of `grammar_reader`."""

from geoxl.core import arguments as kinds
from geoxl.core import limits
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.declarations import Spelling
from sqlfuncs._postgres import functions, grammar_reader
from sqlfuncs._postgres.inputs import refuse
from sqlfuncs._postgres.routine import Parameter, Routine, helper
from sqlfuncs._postgres.syntax import FLOAT, HOME, text

_HELPERS = [
    helper(
        "signed_longitude",
        "lon",
        FLOAT,
        "BEGIN RETURN CASE WHEN lon > 180 THEN lon - 360 ELSE lon + 0 END; END",
    ),
    helper(
        "circle_bearing",
        "bearing",
        FLOAT,
        f"""
        BEGIN
          bearing := {HOME}._geo_less_turns(bearing);
          RETURN CASE WHEN bearing >= 0 THEN bearing + 0 WHEN bearing + 360 < 360 THEN bearing + 360
            ELSE 0 END;
        END""",
    ),
    helper(
        "fault",
        "label text, given text, letters text, low, high, outside text",
        "text",
        f"""
        DECLARE
          reading record := {HOME}._geo_reading(given, letters);
        BEGIN
          RETURN label || CASE
            WHEN reading.complaint IS NOT NULL
              THEN ' = ' || {HOME}._geo_quoted(given) || ' ' || reading.complaint
            WHEN reading.amount IS NULL THEN ' is missing'
            WHEN reading.amount NOT BETWEEN low AND high
              THEN ' = ' || reading.amount || ' ' || outside END;
        END""",
    ),
]

# What each parser returns for a clean number.
_NORMALISED = {
    kinds.LATITUDE: "{} + 0",
    kinds.LONGITUDE: f"{HOME}._geo_signed_longitude({{}})",
    kinds.BEARING: f"{HOME}._geo_circle_bearing({{}})",
}
_LETTERS = {kinds.LATITUDE: "ns", kinds.LONGITUDE: "ew", kinds.BEARING: ""}
_TEXT = [Parameter("text", "text")]


def _parsers(name: str) -> list[Routine]:
    """For a number, and for text."""
    spelling = Spelling(FUNCTIONS[name])
    kind = spelling.function.arguments[0].kind
    of_number = functions.checked(spelling, [], [f"RETURN {_NORMALISED[kind].format('text_in')};"])
    shown = f'{HOME}._geo_quoted("text")'
    body = f"""DECLARE
  reading record := {HOME}._geo_reading("text", '{_LETTERS[kind]}');
BEGIN
  IF reading.complaint IS NOT NULL THEN
    {refuse("'text'", shown, "reading.complaint", unreadable=True)}
  END IF;
  RETURN {HOME}.{spelling.name}(reading.amount);
END"""
    return [of_number, Routine(spelling.name, _TEXT, FLOAT, body, spelling.summary)]


def _point_part(part: int) -> Routine:
    spelling = Spelling(FUNCTIONS["parse_point"], part)
    kind, value = kinds.ONE_POINT[part].kind, f'({HOME}._geo_point("text"))[{part + 1}]'
    body = f"BEGIN RETURN {_NORMALISED[kind].format(value)}; END"
    return Routine(spelling.name, _TEXT, FLOAT, body, spelling.summary)


def _check(lat_type: str, lon_type: str) -> Routine:
    def fault(name: str, sql_type: str, letters: str, allowed: limits.Limits) -> str:
        between = f"{name} BETWEEN {allowed.low} AND {allowed.high}"
        inside = between if sql_type == FLOAT else "false"
        details = f"'{letters}', {allowed.low}, {allowed.high}, {text(allowed.complaint)}"
        said = f"{HOME}._geo_fault('{name}', {name}::text, {details})"
        return f"CASE WHEN {inside} THEN NULL ELSE {said} END"

    spelling = Spelling(FUNCTIONS["check"])
    body = f"""BEGIN
  RETURN coalesce(nullif(concat_ws('; ',
    {fault("lat", lat_type, "ns", limits.LATITUDE)},
    {fault("lon", lon_type, "ew", limits.LONGITUDE)}), ''), 'ok');
END"""
    parameters = [Parameter("lat", lat_type), Parameter("lon", lon_type)]
    return Routine(spelling.name, parameters, "text", body, spelling.summary)


ROUTINES = [
    *grammar_reader.ROUTINES,
    *_HELPERS,
    *(routine for name in ("lat", "lon", "bearing") for routine in _parsers(f"parse_{name}")),
    *map(_point_part, (0, 1)),
    *(_check(lat, lon) for lat in (FLOAT, "text") for lon in (FLOAT, "text")),
]
