"""geoxl's functions in SQLite, PostgreSQL and SQLAlchemy. The names in `__all__` are public."""

from sqlfuncs import _functions
from sqlfuncs._engines import register
from sqlfuncs._functions import *  # noqa: F403
from sqlfuncs._nearest import nearest
from sqlfuncs._setup import create_index, install, script, uninstall
from sqlfuncs._sqlite import connect

__all__ = ["connect", "create_index", "install", "nearest", "register", "script", "uninstall"]
__all__ += _functions.__all__
