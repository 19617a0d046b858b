"""The catalogue as Python functions. Editors and type checkers read _functions.pyi."""

from geoxl.core.api import public
from geoxl.core.catalogue import FUNCTIONS

__all__ = list(FUNCTIONS)

globals().update({name: public(function) for name, function in FUNCTIONS.items()})
