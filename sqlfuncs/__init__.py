"""geoxl's functions in SQLite, PostgreSQL and SQLAlchemy. The names in `__all__` are public."""

import importlib as _importlib
import sqlite3 as _sqlite3
import typing as _typing

from sqlfuncs import _sqlite
from sqlfuncs._sqlite import connect

__all__ = ["connect", "create_index", "install", "nearest", "register", "script", "uninstall"]


def register(target: object) -> None:
    """Add the geo_ functions to a sqlite3 connection, or to every connection of a SQLite engine.

    The engine may be sync or async. A plain sqlite3 connection reports a refused value only as
    "user-defined function raised exception"; engines and `connect` give the message.
    """
    if not isinstance(target, _sqlite3.Connection):
        from sqlfuncs._engines import register_engine

        register_engine(target)
    elif not _sqlite.has_functions(target):
        _sqlite.add_functions(target)


if _typing.TYPE_CHECKING:
    from sqlfuncs import _functions
    from sqlfuncs._functions import *  # noqa: F403
    from sqlfuncs._nearest import nearest
    from sqlfuncs._setup import create_index, install, script, uninstall

    __all__ += _functions.__all__
else:
    # SQLAlchemy is slow to import, so what needs it is imported on first use.
    from geoxl.core import catalogue as _catalogue

    _MODULES = {
        **dict.fromkeys(("create_index", "install", "script", "uninstall"), "_setup"),
        **{spelling.name: "_functions" for spelling in _catalogue.SQL_SPELLINGS},
        "nearest": "_nearest",
    }
    __all__ += [name for name in _MODULES if name not in __all__]

    def __getattr__(name):
        if name not in _MODULES:
            raise AttributeError(f"module 'sqlfuncs' has no attribute {name!r}")
        return getattr(_importlib.import_module(f"sqlfuncs.{_MODULES[name]}"), name)

    def __dir__():
        return __all__
