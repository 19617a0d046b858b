"""Helpers that turn cells into clean numbers, or into #N/A, #NUM! or #VALUE!.

`_geo_read_KIND` takes one cell, and `_geo_clean_KIND` a range. `_geo_option_KIND` reads one cell
and leaves a range unread. An engine may copy a whole LAMBDA for each call, so the usual case has
a small one of its own, which hands the rest on to `_geo_sift_KIND`.
"""

from collections.abc import Sequence

from geoxl.core import arguments as kinds
from geoxl.core import limits, units
from geoxl.core.arguments import Kind
from geoxl.core.limits import Limits
from geoxl.core.text import grammar
from geoxl.excel.syntax import number, text

_NUMBERS = {
    kinds.LATITUDE: '_geo_coordinate(t, "ns")',
    kinds.LONGITUDE: '_geo_coordinate(t, "ew")',
    kinds.BEARING: "_geo_course(t)",
    **dict.fromkeys((kinds.SIGNED, kinds.REACH, kinds.RADIUS, kinds.WEIGHT), "_geo_number(t)"),
    **dict.fromkeys((kinds.UTM_EASTING, kinds.UTM_NORTHING), "_geo_number(t)"),
    **dict.fromkeys((kinds.OS_EASTING, kinds.OS_NORTHING), "_geo_number(t)"),
}
_OPTIONS = (kinds.RADIUS, kinds.DECIMALS, kinds.POINTS, kinds.ZONE, kinds.DIGITS)
_MISSING = ",".join(f"t={text(word)}" for word in grammar.MISSING_WORDS)
_READ_REFERENCE = f"""LAMBDA(v, IF(v="", NA(), IF(AND(ISTEXT(v), LEN(v)<={grammar.LONGEST}),
    LET(t, TRIM(SUBSTITUTE(v, UNICHAR(160), " ")), IF(OR({_MISSING}), NA(), t)), #VALUE!)))"""


def is_read(kind: Kind) -> bool:
    """The others reach their function as they were typed."""
    return kind not in (kinds.ANYTHING, kinds.POINT_TEXT)


def read(kind: Kind, cell: str) -> str:
    return f"_geo_read_{kind.name}({cell})" if is_read(kind) else f"_geo_unblank({cell})"


def clean(kind: Kind, cells: str, rows: str) -> str:
    """`rows` is where a whole column ends."""
    helper = f"_geo_clean_{kind.name}" if is_read(kind) else "_geo_used"
    return f"{helper}({cells},{rows})"


def well_inside(allowed: Limits, names: Sequence[str]) -> list[str]:
    """Quick tests that usual numbers pass. The limits fail them, as Excel compares 15 digits."""

    def extreme(function: str, values: Sequence[str]) -> str:
        return f"{function}({','.join(values)})" if len(values) > 1 else values[0]

    if allowed is limits.FINITE:
        return []
    if allowed.low < 0:
        sizes = [f"ABS({name})" for name in names]
        return [f"{extreme('MAX', sizes)}<{number(-allowed.low)}"]
    tests = [f"{extreme('MIN', names)}>{number(allowed.low)}"]
    if allowed.high < limits.FINITE.high:
        tests.append(f"{extreme('MAX', names)}<{number(allowed.high)}")
    return tests


def _inside(allowed: Limits, least: str, most: str) -> str:
    """Exact, also on the limits: spreadsheets take the sign of a difference without rounding."""
    tests = [f"SIGN({most})<=1"] if allowed is limits.FINITE else []
    if allowed.low > limits.FINITE.low:
        tests.append(f"SIGN({least}-({number(allowed.low)}))>=0")
    if allowed.high < limits.FINITE.high:
        tests.append(f"SIGN({most}-{number(allowed.high)})<=0")
    return f"AND({','.join(tests)})"


def _carefully(parse: str, accepted: str) -> str:
    """Text that is no plain decimal goes through `parse`, with the tidied text in t."""
    return f"""LAMBDA(v, LET(
        n, IF(ISNUMBER(v), v, IF(v="", NA(), IF(_geo_is_decimal(v), NUMBERVALUE(v, ".", ","),
            LET(t, _geo_text(v), IF(ISERROR(t), t, {parse}))))),
        IF({accepted}, n, #NUM!)))"""


def _over_a_range(kind: Kind) -> dict[str, str]:
    each = f"MAP(_geo_used(v, n), _geo_read_{kind.name})"
    if kind.limits:
        # Where there are only numbers and empty cells, and all in range, no cell needs a look.
        is_plain = f"IF(COUNT(v)=COUNTA(v), {_inside(kind.limits, 'MIN(v)', 'MAX(v)')})"
        each = f"IF({is_plain}, _geo_numbers(v, n), {each})"
    return {f"_geo_clean_{kind.name}": f"LAMBDA(v, n, IF(TYPE(v)=64, {each}, {read(kind, 'v')}))"}


def _number(kind: Kind, parse: str) -> dict[str, str]:
    assert kind.limits
    tests = well_inside(kind.limits, ["v"])
    is_plain = f"IF(ISNUMBER(v), AND({','.join(tests)}))" if tests else "ISNUMBER(v)"
    return {
        f"_geo_read_{kind.name}": f"LAMBDA(v, IF({is_plain}, v, _geo_sift_{kind.name}(v)))",
        f"_geo_sift_{kind.name}": _carefully(parse, _inside(kind.limits, "n", "n")),
    }


def _whole(kind: Kind) -> dict[str, str]:
    tests = ",".join(f"n={choice}" for choice in kind.choices)
    accepted = f"OR({tests})" if tests else "AND(n>=1, n=INT(n))"
    return {f"_geo_read_{kind.name}": _carefully("_geo_number(t)", accepted)}


def _word(kind: Kind, usual: Sequence[str] = ()) -> dict[str, str]:
    """A word that is optional has `usual` spellings, which its public name settles at once."""

    def pairs(words: Sequence[str]) -> str:
        return ",".join(f"{text(word)},{number(kind.choices[word])}" for word in words)

    every, name = pairs(list(kind.choices)), kind.name
    option = f"LAMBDA(v, IF(TYPE(v)=64, v, SWITCH(v, {pairs(usual)}, _geo_read_{name}(v))))"
    return ({f"_geo_option_{name}": option} if usual else {}) | {
        f"_geo_read_{name}": f"LAMBDA(v, SWITCH(v, {every}, _geo_sift_{name}(v)))",
        f"_geo_sift_{name}": f"""LAMBDA(v,
            IF(ISNUMBER(v), #NUM!, SWITCH(_geo_text(v), {every}, #NUM!)))""",
    }


def helpers() -> dict[str, str]:
    found = {
        **_word(kinds.UNIT, [*units.METRES_PER, "miles"]),
        **_word(kinds.STYLE, list(kinds.STYLE.choices)),
        **_whole(kinds.DECIMALS),
        **_whole(kinds.POINTS),
        **_whole(kinds.COUNT),
        **_whole(kinds.ZONE),
        **_whole(kinds.DIGITS),
        **_word(kinds.HEMISPHERE),
        "_geo_read_reference": _READ_REFERENCE,
    }
    for kind, parse in _NUMBERS.items():
        found |= _number(kind, parse)
    for kind in (*_NUMBERS, *_OPTIONS, kinds.UNIT, kinds.STYLE, kinds.HEMISPHERE, kinds.REFERENCE):
        found |= _over_a_range(kind)
    for kind in _OPTIONS:
        found[f"_geo_option_{kind.name}"] = f"LAMBDA(v, IF(TYPE(v)=64, v, {read(kind, 'v')}))"
    return found
