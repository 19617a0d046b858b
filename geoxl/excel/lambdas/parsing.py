"""Coordinate text in Excel's own functions, which have no regular expressions.

These read a subset of `geoxl.core.text.grammar` and give #VALUE! for the rest. Text is judged by
its shape, in which a run of digits is 0 and a number with decimals is f. Numbers are converted
by NUMBERVALUE with its separators given, so the user's locale plays no part.

Throughout, `v` is a cell's value and `t` its tidied text. MID with 200 takes all the rest.
"""

from collections.abc import Iterable

from geoxl.core import limits
from geoxl.core.text import grammar, marks
from geoxl.excel.syntax import substituted, text


def _among(value: str, choices: Iterable[str]) -> str:
    """FIND, unlike MATCH and =, has no wildcards and no collation."""
    listed = text(";" + ";".join(choices) + ";")
    return f'ISNUMBER(FIND(";"&SUBSTITUTE({value},";","?")&";",{listed}))'


def _plain_marks(inner: str) -> str:
    for plain, characters in marks.LOOKALIKES.items():
        codes = ",".join(str(ord(character)) for character in characters)
        replacing = f"LAMBDA(s,code,SUBSTITUTE(s,UNICHAR(code),{text(plain)}))"
        inner = f"REDUCE({inner},{{{codes}}},{replacing})"
    return inner


_WORDS = [
    ("''", '"'),
    *((word, "*") for word in ("degrees", "degree", "deg")),
    *((word, word[0]) for word in ("north", "south", "east", "west")),
]
_DIGITS = [(digit, "0") for digit in "123456789"]
_NO_DIGITS = [(digit, "") for digit in "0123456789"]
# In this order they shrink any run of up to 200 zeros to one.
_RUNS = [("0" * length, "0") for length in (16, 4, 4, 4, 2, 2, 2)]
# The shapes of one number, and those of degrees with minutes, and with seconds too.
_DECIMALS = ["0", "f", ".0", "0.", *(f"{n}e{sign}0" for n in "0f" for sign in ("", "+", "-"))]
# In these, _ stands for a blank, colon or hyphen.
_SEXAGESIMAL = [
    *(f"0{mark}{last}{end}" for mark in "*_" for last in "0f" for end in ("", "'")),
    *(f"0{a}0{b}{last}{end}" for a in "*_" for b in "'_" for last in "0f" for end in ("", '"')),
]
# Takes the blanks from around each mark.
_SNUG = [(blank, mark) for mark in "*':\"" for blank in (" " + mark, mark + " ")]
_LETTERS = [(letter, "n") for letter in "sew"]
_SEPARATORS = [(mark, "|") for mark in (";", "/", " , ", ", ", " ,")]
_TIDIED = substituted(f"LOWER({_plain_marks('raw')})", _WORDS)
_SHAPE = substituted("t", [("f", "?"), ("_", "?"), *_DIGITS, *_RUNS, ("0.0", "f"), ("0,0", "f")])
_UNSIGNED_ZEROS = substituted("t", [*_DIGITS, ("+", ""), ("-", "")])
_LONG_EXPONENT = f'ISNUMBER(FIND("e0000", {_UNSIGNED_ZEROS}))'
_MARKED = substituted("_geo_shape(t)", [*_SNUG, *((gap, "_") for gap in " :-")])
_SPACED = substituted("t", [(mark, " ") for mark in "*':\"-"])
_COMPASS = ",".join(f'"{point.lower()}",{n * 22.5}' for n, point in enumerate(grammar.COMPASS))

_ANGLES = {
    # Tidied text, or #N/A for a missing value, or an error for what is not text. The I is
    # lowered apart, since a Turkish LOWER would drop its dot.
    "_geo_text": f"""LAMBDA(v, IF(ISERROR(v), v,
        IF(OR(ISLOGICAL(v), LEN(v)>{grammar.LONGEST}), #VALUE!, LET(
            raw, SUBSTITUTE(v, "I", "i"),
            t, TRIM({_TIDIED}),
            IF({_among("t", grammar.MISSING_WORDS)}, NA(), t)))))""",
    # Whether text is digits with at most a minus and a point, which need no tidying. Four
    # digits before the point may be NMEA.
    "_geo_is_decimal": f"""LAMBDA(v, LET(marks, {substituted("v", _NO_DIGITS)},
        AND(LEN(v)>LEN(marks), LEN(v)<={grammar.LONGEST}, FIND(".", v&".")<5,
            EXACT(SUBSTITUTE(marks, ".", "", 1), IF(EXACT(LEFT(v), "-"), "-", "")))))""",
    "_geo_shape": f"LAMBDA(t, {_SHAPE})",
    "_geo_digits": 'LAMBDA(t, NUMBERVALUE(SUBSTITUTE(t, ",", "."), ".", ","))',
    "_geo_decimal": f"""LAMBDA(t,
        IF(AND({_among("_geo_shape(t)", _DECIMALS)}, NOT({_LONG_EXPONENT})),
            _geo_digits(t), #VALUE!))""",
    "_geo_sign": """LAMBDA(t, IF(OR(EXACT(LEFT(t), "-"), EXACT(LEFT(t), "+")), LEFT(t), ""))""",
    # A length or a count. 1,500 is refused: it may be one and a half.
    "_geo_number": """LAMBDA(t, LET(
        sign_mark, _geo_sign(t),
        body, MID(t, LEN(sign_mark)+1, 200),
        comma, FIND(",", body&","),
        IF(AND(comma<=4, LEN(body)=comma+3, LEFT(body)<>"0"), #VALUE!,
            IF(sign_mark="-", -1, 1)*_geo_decimal(body))))""",
    # Degrees, minutes and seconds without sign or letter.
    "_geo_unsigned": f"""LAMBDA(t, IF({_among(_MARKED, _SEXAGESIMAL)},
        LET(parts, TRIM({_SPACED})&" 0 0 ",
            i, FIND(" ", parts),
            j, FIND(" ", parts, i+1),
            minutes, _geo_digits(MID(parts, i+1, j-i-1)),
            seconds, _geo_digits(MID(parts, j+1, FIND(" ", parts, j+1)-j-1)),
            IF(OR(SIGN(seconds-60)>0, SIGN(minutes+seconds/60-60)>0), #VALUE!,
                _geo_digits(LEFT(parts, i-1))+minutes/60+seconds/3600)),
        _geo_decimal(IF(EXACT(RIGHT(t), "*"), TRIM(LEFT(t, LEN(t)-1)), t))))""",
    # DDMM, DDMMSS and, for a longitude, one digit more.
    "_geo_packed": f"""LAMBDA(t, width, LET(
        whole, FIND(".", SUBSTITUTE(t, ",", ".")&".")-1,
        IF(AND({_among("_geo_shape(t)", "0f")}, OR(whole=width+2, whole=width+4),
                IFERROR(_geo_digits(LEFT(t, width)), 0)<=180),
            _geo_unsigned(LEFT(t, width)&" "&MID(t, width+1, 2)
                &IF(whole=width+4, " ", "")&MID(t, width+3, 200)),
            #VALUE!)))""",
    "_geo_letter": 'LAMBDA(t, IF(ISNUMBER(FIND(t, "nsew")), t, ""))',
    # Signed degrees. The letters are the positive and the negative hemisphere, or none.
    "_geo_angle": """LAMBDA(t, letters, LET(
        before, _geo_letter(LEFT(t)),
        after, _geo_letter(RIGHT(t)),
        letter, before&after,
        signed, TRIM(MID(t, LEN(before)+1, MAX(0, LEN(t)-LEN(letter)))),
        sign_mark, _geo_sign(signed),
        body, TRIM(MID(signed, LEN(sign_mark)+1, 200)),
        negative, AND(letter<>"", letter=RIGHT(letters)),
        IF(AND(letter<>"", OR(LEN(letter)>1, ISERROR(FIND(letter, letters)),
                sign_mark="-", AND(sign_mark<>"", negative))), #VALUE!,
            IF(OR(negative, sign_mark="-"), -1, 1)
            *IF(AND(letter<>"", LEN(body)>3, EXACT(_geo_shape(LEFT(body, 4)), "0")),
                _geo_packed(body, IF(letters="ns", 2, 3)), _geo_unsigned(body)))))""",
    # Refuses what has two readings: NMEA's width without a letter, and an E in the middle.
    "_geo_coordinate": f"""LAMBDA(t, letters, LET(
        shape, _geo_shape(t),
        width, IF(letters="ns", 4, 5),
        whole, FIND(".", SUBSTITUTE(t, ",", ".")&".")-1,
        angle, _geo_angle(t, letters),
        may_be_nmea, AND({_among("shape", "0f")}, whole=width,
            {_among("MID(t, width-1, 1)", "012345")}),
        may_be_east, AND(EXACT(shape, "0e0"), LEN(t)<7, EXACT(LEFT(RIGHT(t, 3)), "e"),
            {_among("LEFT(RIGHT(t, 2))", "012345")}),
        IF(OR(AND(may_be_nmea, IFERROR(angle<>0, TRUE)), AND(may_be_east, letters="ew")),
            #VALUE!, angle)))""",
    "_geo_course": f"""LAMBDA(t, LET(
        point, IF(EXACT(LEFT(t), "-"), -1,
            SWITCH({substituted("t", [(" ", ""), ("-", "")])}, {_COMPASS}, -1)),
        IF(point>=0, point,
            IF(AND({_among("LEFT(t)", "ns")}, {_among("RIGHT(t)", "ew")}),
                LET(turn, _geo_unsigned(TRIM(MID(t, 2, LEN(t)-2))),
                    clockwise, IF(RIGHT(t)="e", turn, -turn),
                    IF(SIGN(turn-90)>0, #VALUE!, IF(LEFT(t)="n", clockwise, 180-clockwise))),
                _geo_angle(IF(RIGHT(t)="t", TRIM(LEFT(t, LEN(t)-1)), t), "")))))""",
}

_POINTS = {
    "_geo_count": 'LAMBDA(t, mark, LEN(t)-LEN(SUBSTITUTE(t, mark, "")))',
    # With letters, a bar goes after the first of them, or before the second where they lead.
    "_geo_cut_at_letter": f"""LAMBDA(t, LET(
        plain, {substituted("t", _LETTERS)},
        cut, IF(LEFT(plain)="n", FIND("n", plain, 2)-1, FIND("n", plain)),
        IF(AND(_geo_count(plain, "n")=2, _geo_count(LEFT(plain)&RIGHT(plain), "n")=1),
            SUBSTITUTE(SUBSTITUTE(LEFT(t, cut)&"|"&MID(t, cut+1, 200), ",|", "|"), "|,", "|"),
            #VALUE!)))""",
    # Without letters, the middle blank or comma parts two halves that are written alike.
    "_geo_cut_in_middle": f"""LAMBDA(t, LET(
        gap, IF(_geo_count(t, " ")>0, " ", ","),
        gaps, _geo_count(t, gap),
        parted, SUBSTITUTE(t, gap, "|", INT(gaps/2)+1),
        shape, {substituted('"|"&_geo_shape(parted)', [("f", "0"), ("|-", "|"), ("|+", "|")])},
        half, LEFT(shape, INT(LEN(shape)/2)),
        IF(AND(MOD(gaps, 2)=1, EXACT(shape, half&half),
                ISERROR(_geo_decimal(MID(t, LEN(_geo_sign(t))+1, 200)))),
            parted, #VALUE!)))""",
    # A point's text with one bar between its coordinates.
    "_geo_parted": f"""LAMBDA(raw, LET(
        t, IF({_among("LEFT(raw)&RIGHT(raw)", ["()", "[]"])}, TRIM(MID(raw, 2, LEN(raw)-2)), raw),
        marked, {substituted("t", _SEPARATORS)},
        bars, _geo_count(marked, "|"),
        IF(bars>1, #VALUE!, IF(bars=1, marked,
            IF(_geo_count({substituted("t", _LETTERS)}, "n")>0,
                _geo_cut_at_letter(t), _geo_cut_in_middle(t))))))""",
    "_geo_has_letter": """LAMBDA(t, letters,
        OR(ISNUMBER(FIND(LEFT(t), letters)), ISNUMBER(FIND(RIGHT(t), letters))))""",
    "_geo_parse_point_1": """LAMBDA(v, part, LET(
        t, IF(ISNUMBER(v), #VALUE!, _geo_text(v)),
        IF(ISERROR(t), t, LET(
            parted, _geo_parted(t),
            one, TRIM(LEFT(parted, FIND("|", parted)-1)),
            two, TRIM(MID(parted, FIND("|", parted)+1, 200)),
            turned, AND(_geo_has_letter(one, "ew"), _geo_has_letter(two, "ns")),
            north, _geo_coordinate(IF(turned, two, one), "ns"),
            east, _geo_coordinate(IF(turned, one, two), "ew"),
            IF(ISERROR(north+east), #VALUE!, CHOOSE(part,
                _geo_read_latitude(north)+0*_geo_read_longitude(east)+0,
                _geo_parse_lon_1(_geo_read_longitude(east))+0*_geo_read_latitude(north)))))))""",
}


def _fault(name: str, kind: str, allowed: limits.Limits) -> str:
    return f'_geo_fault("{name}", {name}, _geo_read_{kind}({name}), {text(allowed.complaint)})'


_CHECK = {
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

HELPERS = {
    **_ANGLES,
    **_POINTS,
    **_CHECK,
    "_geo_parse_lat_1": "LAMBDA(v, v+0)",
    "_geo_parse_lon_1": "LAMBDA(v, IF(SIGN(v-180)>0, v-360, v+0))",
    "_geo_parse_bearing_1": """LAMBDA(v, LET(
        rest, _geo_less_turns(v),
        turned, IF(SIGN(rest)<0, rest+360, rest+0),
        IF(SIGN(turned-360)<0, turned, 0)))""",
}
