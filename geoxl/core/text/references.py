"""Tells by their shape which grid's reference a text is meant to be."""

import re

_SHAPES = {
    "from_mgrs": re.compile(r"(?i)\s*\d{1,2}\s*[a-z]\s*[a-z]{2}[\d\s]*"),
    "from_os_ref": re.compile(r"(?i)\s*[a-z]{2}[\d\s]*"),
}


def reader_of(text: object) -> str | None:
    """The name of the function that reads it."""
    if not isinstance(text, str):
        return None
    return next((name for name, shape in _SHAPES.items() if shape.fullmatch(text)), None)
