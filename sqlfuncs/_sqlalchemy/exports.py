"""The catalogue as SQLAlchemy functions. Editors and type checkers read exports.pyi."""

from geoxl.core.targets import Target, spellings_on
from sqlfuncs._sqlalchemy.calls import builder

_SPELLINGS = spellings_on(Target.POSTGRES)

__all__ = [spelling.name for spelling in _SPELLINGS]

globals().update(zip(__all__, map(builder, _SPELLINGS), strict=True))
