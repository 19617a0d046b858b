"""The one error that users see, and how it quotes their values."""

_LONGEST_QUOTE = 60


class GeoError(ValueError):
    """An argument is out of range or unreadable. The message names it and the mend."""

    __module__ = "geoxl"


class UnreadableError(GeoError):
    """The value is no number at all. Excel shows these as #VALUE! and the rest as #NUM!."""


def show(value: object) -> str:
    """A value as a message quotes it: short, and with control characters escaped."""
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, int) and value.bit_length() > 1024:
        return "a huge number"
    text = repr(str(value) if isinstance(value, str) else value)
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."


def out_of_range(name: str, value: object, complaint: str) -> GeoError:
    return GeoError(f"{name} = {show(value)} {complaint}")


def unreadable(name: str, value: object, complaint: str) -> UnreadableError:
    return UnreadableError(f"{name} = {show(value)} {complaint}")
