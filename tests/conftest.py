import pytest

from tests.support import excel, targets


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


@pytest.fixture(params=["python", "numpy", "sqlite", "udfs", "lambdas"])
def target(request):
    return request.getfixturevalue(request.param)
