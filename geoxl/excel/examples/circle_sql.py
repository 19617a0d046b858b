"""The query that finds the rows within a circle, written out live on the lesson of its box."""

import math

from geoxl.excel.examples.live import NO_ANSWER, Live, Scope, gated
from geoxl.excel.syntax import number, text

# The box is widened by the last decimal that is written.
_DECIMALS, _LAST = 6, 1e-6


def _written(formula: str, value: float, decimals: int) -> Live:
    # SUBSTITUTE undoes a locale's decimal comma.
    return Live(f'SUBSTITUTE(ROUND({formula},{decimals}),",",".")', number(round(value, decimals)))


def _joined(*pieces: str | Live) -> Live:
    lives = [Live(text(piece), piece) if isinstance(piece, str) else piece for piece in pieces]
    return Live("&".join(live.formula for live in lives), "".join(live.value for live in lives))


def query(scope: Scope) -> Live:
    cells = scope.cells
    south, west, north, east = (
        _written(f"{cells[edge].formula}{sign}{number(_LAST)}", cells[edge].value + step, _DECIMALS)
        for edge, sign, step in (
            ("south", "-", -_LAST),
            ("west", "-", -_LAST),
            ("north", "+", _LAST),
            ("east", "+", _LAST),
        )
    )
    lat, lon = (_written(cells[name].formula, cells[name].value, 9) for name in ("lat", "lon"))
    delta = cells["delta"]
    angle = _written(f"MIN({delta.formula},PI())", min(delta.value, math.pi), 12)
    is_across = cells["west"].value > cells["east"].value
    joint = Live('IF(west>east," OR "," AND ")', " OR " if is_across else " AND ")
    box = _joined(
        "SELECT * FROM places WHERE lat BETWEEN ", south, " AND ", north,
        " AND (lon >= ", west, joint, "lon <= ", east, ")",
    )  # fmt: skip
    test = _joined(
        " AND sin(radians(lat)) * sin(radians(", lat, ")) + cos(radians(lat)) * cos(radians(", lat,
        ")) * cos(radians(lon - (", lon, "))) >= cos(", angle, ")",
    )  # fmt: skip
    return gated(scope.gate, _joined(box, test), NO_ANSWER)
