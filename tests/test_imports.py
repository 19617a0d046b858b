"""Imports run one way. The contracts are in pyproject.toml."""

import graphlib
import subprocess
import sys

import grimp

from tests.support.machine import ROOT


def test_the_contracts_hold():
    code = "import sys; from importlinter import cli; sys.exit(cli.lint_imports(no_cache=True))"
    checked = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert checked.returncode == 0, checked.stdout
    assert "0 broken" in checked.stdout


def test_there_is_no_circle_even_of_late_imports():
    graph = grimp.build_graph("geoxl", "sqlfuncs", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    order = list(graphlib.TopologicalSorter(imports).static_order())
    assert order.index("geoxl.core.catalogue") < order.index("geoxl.cli")
