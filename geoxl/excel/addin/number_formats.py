"""Tells a date or time format by its build, since its letters change with Excel's language.

Hours are h, t, u or ч, and General is Standard, Yleinen or G/標準. But in every language a code
is one letter, perhaps repeated, and a date or time has no places for digits.
"""

import re

_LETTER = r"[^\W\d_]"
_ELAPSED = re.compile(rf"\[(({_LETTER})\2*)\]")
# Quoted and escaped text, padding, colours, conditions and locales.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_HALF_DAY = re.compile("(?i)AM/PM|上午/下午|오전/오후")
_PARTS_OF_A_SECOND = re.compile(rf"(?<={_LETTER}) ?[.,]0{{1,3}}")
# Such as h, mm, or several run together as in yyyymmdd.
_CODES = re.compile(rf"(?i)({_LETTER})\1*+(?:({_LETTER})\2++)*")


def is_time_format(number_format: object) -> bool:
    if not isinstance(number_format, str):
        return False
    bare = _DECORATION.sub(" ", _ELAPSED.sub(r"\1 ", number_format)).partition(";")[0]
    bare = _PARTS_OF_A_SECOND.sub(" ", _HALF_DAY.sub(" ", bare))
    words = re.findall(f"{_LETTER}+", bare)
    return bool(words) and not re.search("[0#?]", bare) and all(map(_CODES.fullmatch, words))
