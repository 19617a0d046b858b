"""The catalogue as SQLAlchemy functions. Editors and type checkers read _functions.pyi."""

from geoxl.core.catalogue import SQL_SPELLINGS
from sqlfuncs._expressions import builder

__all__ = [spelling.name for spelling in SQL_SPELLINGS]

globals().update(zip(__all__, map(builder, SQL_SPELLINGS), strict=True))
