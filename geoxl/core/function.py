"""A catalogue entry, and the decorators that declare one."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from geoxl.core.arguments import Argument
from geoxl.core.expr import Name
from geoxl.core.formula import Formula, Steps
from geoxl.core.results import Result


@dataclass(frozen=True, eq=False)
class Function:
    """`definition` builds a formula where `is_formula`, and else computes from clean values."""

    arguments: tuple[Argument, ...]
    result: Result
    example: tuple[object, ...]
    definition: Callable[..., Any]
    is_formula: bool

    @property
    def name(self) -> str:
        return self.definition.__name__

    @property
    def description(self) -> str:
        return inspect.getdoc(self.definition) or ""

    @property
    def summary(self) -> str:
        """The first paragraph, on one line."""
        return " ".join(self.description.partition("\n\n")[0].split())

    @property
    def takes_ranges(self) -> bool:
        return any(argument.is_range for argument in self.arguments)

    @property
    def required(self) -> int:
        return sum(not argument.optional for argument in self.arguments)

    @cached_property
    def formula(self) -> Formula:
        """In a formula every argument is a number: `unit` is the metres in one unit."""
        names = [argument.name for argument in self.arguments]
        steps = Steps(names)
        outputs = self.definition(steps, **{name: Name(name) for name in names})
        return steps.finish(outputs if isinstance(outputs, tuple) else (outputs,))


@dataclass(frozen=True)
class Spelling:
    """A function under its name in SQL and Excel: whole, or one `part` of a point or box."""

    function: Function
    part: int | None = None

    @property
    def name(self) -> str:
        suffix = "" if self.part is None else "_" + self.function.result.parts[self.part]
        return f"geo_{self.function.name}{suffix}"

    @property
    def summary(self) -> str:
        if self.part is None:
            return self.function.summary
        return f"{self.function.summary} Gives its {self.function.result.parts[self.part]} alone."


def _declaration(
    arguments: Sequence[Argument], result: Result, example: Sequence[object], is_formula: bool
) -> Callable[[Callable[..., Any]], Function]:
    return lambda body: Function(tuple(arguments), result, tuple(example), body, is_formula)


def formula(
    *arguments: Argument, result: Result, example: Sequence[object]
) -> Callable[[Callable[..., Name | tuple[Name, ...]]], Function]:
    """Declare a numeric function, which every renderer writes in its own language."""
    return _declaration(arguments, result, example, is_formula=True)


def procedure(
    *arguments: Argument, result: Result, example: Sequence[object]
) -> Callable[[Callable[..., Any]], Function]:
    """Declare a function in plain Python. Other languages need their own implementation."""
    return _declaration(arguments, result, example, is_formula=False)
