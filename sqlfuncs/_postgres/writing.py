"""Formatting in PL/pgSQL, step for step as in `geoxl.core.text.write`."""

from geoxl.core.arguments import BY_FUNCTION
from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.function import Spelling
from geoxl.core.text import grammar, write
from sqlfuncs._postgres import numeric
from sqlfuncs._postgres.routine import FLOAT, HOME, helper, text


def _mark(character: str) -> str:
    """Converted on use, so that a database whose encoding lacks it still takes the install."""
    return f"convert_from(decode('{character.encode().hex()}', 'hex'), 'UTF8')"


_DEFAULT_DECIMALS = " ".join(f"WHEN {per} THEN {places}" for per, places in write.STYLES.values())
_COMPASS = "ARRAY[" + ", ".join(map(text, grammar.COMPASS)) + "]"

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
        "rounded",
        "size, places integer",
        "OUT whole bigint, tail text",
        """
        DECLARE
          ten bigint := 10::float8 ^ places;
          scaled bigint := floor((size - floor(size)) * ten + 0.5::float8);
        BEGIN
          whole := floor(size)::bigint + scaled / ten;
          tail := CASE places WHEN 0 THEN ''
            ELSE '.' || lpad(mod(scaled, ten)::text, places, '0') END;
        END""",
    ),
    # The letters are those of the two hemispheres, or none.
    helper(
        "written",
        "angle, per, wanted, width integer, letters text",
        "text",
        f"""
        DECLARE
          places integer := CASE wanted WHEN {BY_FUNCTION} THEN CASE per {_DEFAULT_DECIMALS} END
            ELSE wanted END;
          size record := {HOME}._geo_rounded(abs(angle) * per, places);
          rest bigint := mod(size.whole, per::bigint);
        BEGIN
          RETURN lpad(mod(size.whole / per::bigint, 360)::text, width, '0') || CASE per
              WHEN 1 THEN size.tail || {_mark("°")}
              WHEN 60 THEN {_mark("°")} || lpad(rest::text, 2, '0') || size.tail || {_mark("′")}
              ELSE {_mark("°")} || lpad((rest / 60)::text, 2, '0') || {_mark("′")}
                || lpad(mod(rest, 60)::text, 2, '0') || size.tail || {_mark("″")} END
            || CASE WHEN angle < 0 AND btrim(size.whole || size.tail, '0.') <> ''
              THEN right(letters, 1) ELSE left(letters, 1) END;
        END""",
    ),
    helper(
        "short",
        "angle",
        "text",
        f"""
        DECLARE
          size record := {HOME}._geo_rounded(abs(angle), {write.MAP_DECIMALS});
          digits text := size.whole || rtrim(rtrim(size.tail, '0'), '.');
        BEGIN
          RETURN CASE WHEN angle < 0 AND digits <> '0' THEN '-' ELSE '' END || digits;
        END""",
    ),
]


def _latitude(angle: str) -> str:
    return f"{HOME}._geo_written({angle}, style_in, decimals_in, 2, 'NS')"


def _longitude(angle: str) -> str:
    signed = f"{HOME}._geo_signed_longitude({angle})"
    return f"{HOME}._geo_written({signed}, style_in, decimals_in, 3, 'EW')"


_VALUES = {
    "format_lat": _latitude("degrees_in"),
    "format_lon": _longitude("degrees_in"),
    "format_bearing": (
        f"{HOME}._geo_written({HOME}._geo_circle_bearing(degrees_in), style_in, decimals_in, 3, '')"
    ),
    "format_point": f"{_latitude('lat_in')} || ', ' || {_longitude('lon_in')}",
    "compass": (
        f"({_COMPASS})[1 + 16 / points_in::int * mod("
        f"floor({HOME}._geo_circle_bearing(bearing_in) * points_in / 360 + 0.5)::int, "
        "points_in::int)]"
    ),
    "map_url": (
        f"replace(replace({text(write.MAP_URL)}, '{{0}}', {HOME}._geo_short(lat_in)), "
        f"'{{1}}', {HOME}._geo_short({HOME}._geo_signed_longitude(lon_in)))"
    ),
}

ROUTINES = [
    *_HELPERS,
    *(
        numeric.checked(Spelling(FUNCTIONS[name]), [], [f"RETURN {value};"])
        for name, value in _VALUES.items()
    ),
]
