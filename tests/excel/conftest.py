import pytest


@pytest.fixture(params=["udfs", "lambdas"])
def excel(request):
    return request.getfixturevalue(request.param)
