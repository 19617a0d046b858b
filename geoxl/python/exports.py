"""The catalogue as Python functions. Editors and type checkers read exports.pyi."""

from geoxl.core.targets import Target, functions_on
from geoxl.python.dispatch import public

__all__ = [function.name for function in functions_on(Target.PYTHON)]

globals().update(zip(__all__, map(public, functions_on(Target.PYTHON)), strict=True))
