"""The one door through which geoxl's sources reach what is not public here."""

from typing import TYPE_CHECKING, Any

from sqlfuncs._names import quoted

__all__ = ["database_url", "quoted", "run", "split_table"]

if TYPE_CHECKING:
    from sqlfuncs._sqlalchemy.binds import database_url, run, split_table
else:

    def __getattr__(name: str) -> Any:
        """A query on a file needs no SQLAlchemy, which is slow to import."""
        if name not in __all__:
            raise AttributeError(name)
        from sqlfuncs._sqlalchemy import binds

        return getattr(binds, name)
