"""The packages that only some engines need."""

import importlib.util

from geoxl.core.errors import GeoError


def require(package: str, extra: str, engine: str) -> None:
    if not importlib.util.find_spec(package):
        raise GeoError(
            f'{engine} needs {package}: in geoxl\'s folder run pip install ".[{extra}]", '
            f"or anywhere pip install {package}"
        )
