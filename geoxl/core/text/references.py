"""Tells by their shape which grid's reference a text is meant to be."""

import re

_SHAPES = {
    "from_mgrs": re.compile(r"(?i)\s*\d{1,2}\s*[a-z]\s*[a-z]{2}[\d\s]*"),
    "from_os_ref": re.compile(r"(?i)\s*[a-z]{2}[\d\s]*"),
}


def reader_of(text: object) -> str | None:
    """The name of the function that reads it."""
    fitting = (name for name, shape in _SHAPES.items() if shape.fullmatch(str(text)))
    return next(fitting, None) if isinstance(text, str) else None
