"""`geoxl calc`."""

import difflib
import re

import click

import geoxl
from geoxl.cli import console
from geoxl.core.declarations import Function
from geoxl.core.errors import for_terminal
from geoxl.core.targets import Target, functions_on, spellings_on

_SPELLINGS = {s.name.removeprefix("geo_"): s for s in spellings_on(Target.CALC)}


def _usage(function: Function) -> str:
    names = (f"[{a.name}]" if a.optional else a.name for a in function.arguments)
    return " ".join([function.name, *names])


def _bound(function: Function, words: tuple[str, ...]) -> dict[str, str]:
    """Arguments by place, or as --name VALUE or --name=VALUE."""
    names = [argument.name for argument in function.arguments]
    placed, named, rest = [], [], iter(words)
    for word in rest:
        if option := re.fullmatch(r"--([a-z][\w-]*)(?:=(.*))?", word):
            named.append((option[1].replace("-", "_"), option[2] or next(rest, None)))
        else:
            placed.append(word)
    given = dict([*zip(names, placed, strict=False), *named])
    complete = set(names[: function.required]) <= set(given) <= set(names)
    if not complete or len(given) != len(placed) + len(named) or None in given.values():
        raise click.UsageError(f"the arguments are: {_usage(function)}")
    return {name: str(value) for name, value in given.items()}


def _spelled(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(_spelled, value))
    return str(value).lower() if isinstance(value, bool) else for_terminal(str(value))


@click.command(
    context_settings={"ignore_unknown_options": True},
    epilog="\b\nFunctions:\n" + "\n".join(f"  {_usage(f)}" for f in functions_on(Target.CALC)),
)
@click.argument("name")
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED)
def calc(name: str, arguments: tuple[str, ...]) -> None:
    """Work out one function.

    Coordinates may be negative numbers or text. A point prints as "lat, lon".

    \b
      geoxl calc distance 51.5 -0.12 48.86 2.35 mi
      geoxl calc destination "51 30 N" "0 07 W" NNE 100 --unit nmi
    """
    key = name.lower().replace("-", "_").removeprefix("geo_")
    if key not in _SPELLINGS:
        close = difflib.get_close_matches(key, _SPELLINGS, 1)
        hint = f"did you mean {close[0]}? " if close else ""
        raise click.UsageError(f"no function {name!r}; {hint}--help lists them")
    spelling = _SPELLINGS[key]
    result = getattr(geoxl, spelling.function.name)(**_bound(spelling.function, arguments))
    if result is None:
        console.note("no answer: an argument is missing, or the question has none")
    else:
        print(_spelled(result if spelling.part is None else result[spelling.part]))
