"""Helpers that turn one cell into a clean number, or into #N/A, #NUM! or #VALUE!."""

from collections.abc import Mapping

from geoxl.core import arguments as kinds
from geoxl.core import limits
from geoxl.core.arguments import BY_FUNCTION, Kind
from geoxl.excel.syntax import number, text


def reader(kind: Kind) -> str:
    return f"_geo_read_{kind.name}"


def _reading(parse: str, accepted: str, value: str = "n") -> str:
    """Text goes through `parse`, with the tidied text in t."""
    return f"""LAMBDA(v, LET(
        n, IF(ISNUMBER(v), v, LET(t, _geo_text(v), IF(ISERROR(t), t, {parse}))),
        IF({accepted}, {value}, #NUM!)))"""


def _number(kind: Kind, parse: str = "_geo_number(t)") -> str:
    assert kind.limits
    tests = ["SIGN(n)<=1"] if kind.limits is limits.FINITE else []
    if kind.limits.low > limits.FINITE.low:
        tests.append(f"SIGN(n-({number(kind.limits.low)}))>=0")
    if kind.limits.high < limits.FINITE.high:
        tests.append(f"SIGN(n-{number(kind.limits.high)})<=0")
    return _reading(parse, f"AND({','.join(tests)})")


def _whole(kind: Kind, *also: int) -> str:
    tests = ",".join(f"n={choice}" for choice in (*kind.choices, *also))
    return _reading("_geo_number(t)", f"OR({tests})" if tests else "AND(n>=1, n=INT(n))")


def _word(values: Mapping[str, float]) -> str:
    """The first word is the usual one, which is spared the tidying."""
    pairs = ",".join(f"{text(word)},{number(value)}" for word, value in values.items())
    usual, value = next(iter(values.items()))
    return f"""LAMBDA(v, IF(EXACT(v, {text(usual)}), {number(value)},
        IF(ISNUMBER(v), #NUM!, SWITCH(_geo_text(v), {pairs}, #NUM!))))"""


HELPERS = {
    reader(kinds.LATITUDE): _number(kinds.LATITUDE, '_geo_angle(t, "ns")'),
    reader(kinds.LONGITUDE): _number(kinds.LONGITUDE, '_geo_angle(t, "ew")'),
    reader(kinds.BEARING): _number(kinds.BEARING, "_geo_course(t)"),
    **{reader(kind): _number(kind) for kind in (kinds.SIGNED, kinds.REACH, kinds.RADIUS)},
    reader(kinds.UNIT): _word(kinds.UNIT.choices),
    reader(kinds.STYLE): _word(kinds.STYLE.choices),
    reader(kinds.DECIMALS): _whole(kinds.DECIMALS, BY_FUNCTION),
    reader(kinds.POINTS): _whole(kinds.POINTS),
    reader(kinds.COUNT): _whole(kinds.COUNT),
    # MOD fails on large numbers, so the turns come off in exact multiples, 30 bits at a time.
    "_geo_less_turns": """LAMBDA(v, LET(
        stride, 360*2^MAX(0, INT(LOG(ABS(v)+1, 2))-40),
        rest, v-stride*TRUNC(v/stride),
        IF(stride=360, rest, _geo_less_turns(rest))))""",
}
