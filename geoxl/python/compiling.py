"""Turns lines of source into a function."""

import linecache
from collections.abc import Callable, Sequence
from functools import cache
from types import CodeType
from typing import Any

from geoxl.core.arguments import Argument


def signature(arguments: Sequence[Argument]) -> str:
    return ", ".join(a.name + (f"={a.default!r}" if a.optional else "") for a in arguments)


def define(
    name: str, parameters: str, body: Sequence[str], scope: dict[str, Any]
) -> Callable[..., Any]:
    """Make a function whose source shows in tracebacks and to `inspect`."""
    source = f"def {name}({parameters}):\n" + "".join(f"    {line}\n" for line in body)
    exec(_compiled(source), scope)
    defined: Callable[..., Any] = scope[name]
    return defined


def on_first_call(
    name: str,
    arguments: Sequence[Argument],
    body: Callable[[], Sequence[str]],
    scope: dict[str, Any],
) -> Callable[..., Any]:
    """A function that writes and compiles its body when it is first called.

    Compiling all of them at once would take longer than the rest of the import.
    """

    def compiled() -> Callable[..., Any]:
        function.__code__ = define(name, signature(arguments), body(), dict(scope)).__code__
        return function

    call = f"return compiled()({', '.join(argument.name for argument in arguments)})"
    function = define(name, signature(arguments), [call], {**scope, "compiled": compiled})
    return function


@cache
def _compiled(source: str) -> CodeType:
    filename = f"<geoxl {abs(hash(source)):x}>"
    linecache.cache[filename] = (len(source), None, source.splitlines(keepends=True), filename)
    return compile(source, filename, "exec")
