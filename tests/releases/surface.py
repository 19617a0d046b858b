"""The public surface of whichever geoxl is imported, found through public names alone.

Each entry maps a name to its parameters in order, as [name, default], where the default of a
required parameter is None.
"""

import inspect
import re

import click
import openpyxl

import geoxl
import sqlfuncs
from geoxl.cli import main
from geoxl.excel import udfs


def _default(parameter):
    if parameter.default is parameter.empty:
        return None
    return "left out" if type(parameter.default) is object else repr(parameter.default)


def _parameters(member):
    if isinstance(member, type) and issubclass(member, Exception):
        return [[base.__name__, None] for base in member.__bases__]
    parameters = inspect.signature(member).parameters.values()
    return [[f"{p.name} ({p.kind.description})", _default(p)] for p in parameters]


def python():
    return {
        f"{module.__name__}.{name}": _parameters(getattr(module, name))
        for module in (geoxl, sqlfuncs, udfs)
        for name in module.__all__
    }


def lambdas(book):
    found = {}
    for name, defined in openpyxl.load_workbook(book).defined_names.items():
        if name.startswith("GEO_"):
            head = re.match(r"_xlfn\.LAMBDA\(((?:_xl(?:pm|op)\.\w+,)*)", defined.attr_text)[1]
            found[name] = [
                [parameter, "left out" if kind == "op" else None]
                for kind, parameter in re.findall(r"_xl(pm|op)\.(\w+)", head)
            ]
    return found


def sqlite():
    listed = "SELECT name, narg FROM pragma_function_list WHERE name GLOB 'geo_*' ORDER BY 1, 2"
    return {f"{name}/{count}": [] for name, count in sqlfuncs.connect().execute(listed)}


def postgres(connection):
    """Whole signatures: a view depends on a function's exact types, so none may grow."""
    listed = """SELECT proname || '(' || pg_get_function_arguments(oid) || ') '
        || pg_get_function_result(oid) FROM pg_proc WHERE starts_with(proname, 'geo_') ORDER BY 1"""
    return {signature: [] for (signature,) in connection.execute(listed)}


def mysql():
    """Whole signatures too, as the script has them. A function there has no optional parameter."""
    heads = re.findall(
        r"CREATE FUNCTION `(geo_.*)\nRETURNS (\w+)", sqlfuncs.script(dialect="mysql")
    )
    return {re.sub("`| TEXT[^,)]*", "", f"{head} {returns}"): [] for head, returns in heads}


def commands(command=main, path="geoxl"):
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    found = {path: [[p.name, None if p.required else "left out"] for p in arguments]}
    for option in (p for p in command.params if isinstance(p, click.Option)):
        for flag in option.opts:
            found[f"{path} {flag}"] = [] if option.is_flag else [["value", None]]
            for choice in getattr(option.type, "choices", ()):
                found[f"{path} {flag} {choice}"] = []
    for name, subcommand in getattr(command, "commands", {}).items():
        found |= commands(subcommand, f"{path} {name}")
    return found


def everything(connection, book):
    """`connection` is to a PostgreSQL database with the functions, and `book` has the names."""
    return {
        "python": python(),
        "lambdas": lambdas(book),
        "sqlite": sqlite(),
        "postgres": postgres(connection),
        "mysql": mysql(),
        "commands": commands(),
    }
