"""A fast first pass over whole columns. NaN marks the values that need a closer look."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

_PLAIN = re.compile(r"[-+]?[0-9]{1,3}(?:[.,][0-9]{1,30})?").fullmatch
_TO_SHAPE = str.maketrans("012345678,", "999999999.")
_WITHOUT_SHAPES = str.maketrans("", "", "9.-+;")


def _one(value: object) -> float:
    text = value if type(value) is str else str(value) if type(value) in (int, Decimal) else ""
    return float(text.replace(",", ".")) if _PLAIN(text) else math.nan


def of(values: Sequence[Any]) -> list[float]:
    """Without range checks."""
    with suppress(TypeError, ValueError):  # Some value is no text, or no number.
        joined = ";".join(values)
        shapes = ";" + joined.translate(_TO_SHAPE)
        # Four digits may be degrees and minutes.
        is_plain = not shapes.translate(_WITHOUT_SHAPES) and ";9999" not in shapes
        if is_plain and shapes.count(";") == len(values):
            texts = joined.replace(",", ".").split(";") if "," in joined else values
            return list(map(float, texts if all(texts) else (text or "nan" for text in texts)))
    return [value if type(value) is float else _one(value) for value in values]
