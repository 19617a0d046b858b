"""Formatting in Excel's own functions, step for step as in `geoxl.core.text.write`.

Only whole numbers become text, so no locale's decimal separator gets in.
"""

from geoxl.core import limits
from geoxl.core.arguments import BY_FUNCTION
from geoxl.core.text import grammar, write
from geoxl.excel.formula import text

_DEFAULT_DECIMALS = ",".join(f"{per},{decimals}" for per, decimals in write.STYLES.values())
_COMPASS = ",".join(map(text, grammar.COMPASS))
_URL = text(write.MAP_URL).format('"&north&"', '"&east&"').removesuffix('&""')


def _fault(name: str, kind: str, allowed: limits.Limits) -> str:
    return f'_geo_fault("{name}", {name}, _geo_read_{kind}({name}), {text(allowed.complaint)})'


HELPERS = {
    "_geo_padded": 'LAMBDA(n, width, RIGHT(REPT("0", width)&n, width))',
    "_geo_written": f"""LAMBDA(size, per, wanted, width, LET(
        places, IF(wanted={BY_FUNCTION}, SWITCH(per, {_DEFAULT_DECIMALS}), wanted),
        whole, INT(size*per),
        scaled, INT((size*per-whole)*10^places+0.5),
        carry, INT(scaled/10^places),
        tail, IF(places=0, "", "."&_geo_padded(TEXT(scaled-carry*10^places, "0"), places)),
        rest, MOD(whole+carry, per),
        _geo_padded(MOD(INT((whole+carry)/per), 360), width)&SWITCH(per,
            1, tail&"°",
            60, "°"&_geo_padded(rest, 2)&tail&"′",
            "°"&_geo_padded(INT(rest/60), 2)&"′"&_geo_padded(MOD(rest, 60), 2)&tail&"″")))""",
    # What rounds to zero is north or east.
    "_geo_lettered": """LAMBDA(v, per, wanted, width, letters, LET(
        t, _geo_written(ABS(v), per, wanted, width),
        t&IF(AND(SIGN(v)<0, NOT(EXACT(t, _geo_written(0, per, wanted, width)))),
            RIGHT(letters), LEFT(letters))))""",
    "_geo_format_lat_1": 'LAMBDA(v, per, wanted, _geo_lettered(v, per, wanted, 2, "NS"))',
    "_geo_format_lon_1": """LAMBDA(v, per, wanted,
        _geo_lettered(_geo_parse_lon_1(v), per, wanted, 3, "EW"))""",
    "_geo_format_bearing_1": """LAMBDA(v, per, wanted,
        _geo_written(_geo_parse_bearing_1(v), per, wanted, 3))""",
    "_geo_format_point_1": """LAMBDA(lat, lon, per, wanted,
        _geo_format_lat_1(lat, per, wanted)&", "&_geo_format_lon_1(lon, per, wanted))""",
    "_geo_compass_1": f"""LAMBDA(v, points,
        CHOOSE(MOD(INT(_geo_parse_bearing_1(v)*points/360+0.5), points)*16/points+1,
            {_COMPASS}))""",
    "_geo_short": f"""LAMBDA(v, LET(
        padded, _geo_written(ABS(v), 1, {write.MAP_DECIMALS}, 3),
        decimals, MID(padded, 5, {write.MAP_DECIMALS}),
        kept, REDUCE(0, SEQUENCE(LEN(decimals)), LAMBDA(n, i, IF(MID(decimals, i, 1)="0", n, i))),
        t, _geo_digits(LEFT(padded, 3))&IF(kept=0, "", "."&LEFT(decimals, kept)),
        IF(AND(SIGN(v)<0, t<>"0"), "-", "")&t))""",
    "_geo_map_url_1": f"""LAMBDA(lat, lon,
        LET(north, _geo_short(lat), east, _geo_short(_geo_parse_lon_1(lon)), {_URL}))""",
    "_geo_fault": f"""LAMBDA(label, v, clean, complaint,
        IF(ISNUMBER(clean), "", label&IF(ISNA(clean), " is missing",
            IF(ISERROR(v), " is an error value",
                " = "&IF(ISNUMBER(v), SUBSTITUTE(v&"", ",", "."), "'"&LEFT(v, 60)&"'")&" "
                &IF(ERROR.TYPE(clean)=6, complaint, {text(grammar.NOT_AN_ANGLE)})))))""",
    "_geo_check_1": f"""LAMBDA(lat, lon, LET(
        one, {_fault("lat", "latitude", limits.LATITUDE)},
        two, {_fault("lon", "longitude", limits.LONGITUDE)},
        IF(one&two="", "ok", one&IF(OR(one="", two=""), "", "; ")&two)))""",
}
