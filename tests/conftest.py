import pytest

from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.targets import Target, runs
from sqlfuncs import install
from tests.support import excel, targets
from tests.support import postgres as pg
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
    "postgres": Target.POSTGRES,
    "udfs": Target.XLWINGS,
    "lambdas": Target.LAMBDAS,
}


@pytest.fixture(params=COMMON)
def target(request):
    return request.getfixturevalue(request.param)


def pytest_collection_modifyitems(items):
    """A test of a `target` and a function's `name` runs where the table of targets promises it."""

    def is_promised(item):
        given = item.callspec.params if hasattr(item, "callspec") else {}
        if "target" not in given or given.get("name") not in FUNCTIONS:
            return True
        return runs(FUNCTIONS[given["name"]], COMMON[given["target"]])

    items[:] = filter(is_promised, items)
