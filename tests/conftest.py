import importlib.util
import shutil

import pytest

from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.targets import Target, runs
from sqlfuncs import extension_path, install
from tests.support import excel, targets
from tests.support import postgres as pg
from tests.support.machine import require
from tests.support.shell import Shell


@pytest.fixture
def geoxl(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Shell()


@pytest.fixture(scope="session")
def python():
    return targets.Python()


@pytest.fixture(scope="session")
def numpy():
    return targets.NumPy()


@pytest.fixture(scope="session")
def sqlite():
    return targets.SQLite()


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    """The path of the SQLite extension."""
    require(shutil.which("cc") or importlib.util.find_spec("ziglang"), "a C compiler")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        return extension_path()


@pytest.fixture(scope="session")
def extension(library):
    return targets.Extension(library)


@pytest.fixture(scope="session")
def udfs():
    host = excel.Udfs()
    yield host
    host.close()


@pytest.fixture(scope="session")
def lambdas(tmp_path_factory):
    return excel.Lambdas(tmp_path_factory.mktemp("lambdas"))


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with pg.server(tmp_path_factory.mktemp("pg")) as started:
        yield started


@pytest.fixture
def empty_database(server):
    with server.database() as url:
        yield url


@pytest.fixture(scope="session")
def database(server):
    """With the functions installed. Tests share it, so each names its own tables."""
    with server.database() as url:
        install(url)
        yield url


@pytest.fixture(scope="session")
def postgres(database):
    target = pg.Postgres(database)
    yield target
    target.connection.close()


# The fixtures of the common suite, and the target that each stands for.
COMMON = {
    "python": Target.PYTHON,
    "numpy": Target.PYTHON,
    "sqlite": Target.SQLITE,
    "extension": Target.EXTENSION,
    "postgres": Target.POSTGRES,
    "udfs": Target.XLWINGS,
    "lambdas": Target.LAMBDAS,
}


@pytest.fixture(params=COMMON)
def target(request):
    return request.getfixturevalue(request.param)


def pytest_collection_modifyitems(items):
    """A test of a `target` and a function's `name` runs where the table of targets promises it.

    The mark `calls` gives the name where it is no parameter.
    """

    def is_promised(item):
        given = item.callspec.params if hasattr(item, "callspec") else {}
        needed = [mark.args[0] for mark in item.iter_markers("calls")] + [given.get("name")]
        functions = [FUNCTIONS[name] for name in needed if name in FUNCTIONS]
        return "target" not in given or all(runs(f, COMMON[given["target"]]) for f in functions)

    items[:] = filter(is_promised, items)
