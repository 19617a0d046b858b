import pytest

from tests.support import targets


@pytest.fixture(scope="session")
def python():
    return targets.Python()


@pytest.fixture(scope="session")
def numpy():
    return targets.NumPy()


@pytest.fixture(scope="session")
def sqlite():
    return targets.SQLite()


@pytest.fixture(params=["python", "numpy", "sqlite"])
def target(request):
    return request.getfixturevalue(request.param)
