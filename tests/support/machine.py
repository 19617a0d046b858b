"""What a machine may lack."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
IN_CI = bool(os.environ.get("CI"))


def require(available, what):
    """Skips on a user's machine, and fails in CI."""
    if not available:
        (pytest.fail if IN_CI else pytest.skip)(f"{what} is not installed")


def public_data(name):
    """A public test file, which is no part of the project."""
    folder = os.environ.get("GEOXL_TEST_DATA")
    if not folder:
        pytest.skip("GEOXL_TEST_DATA does not name the folder of public test files")
    return Path(folder) / name
