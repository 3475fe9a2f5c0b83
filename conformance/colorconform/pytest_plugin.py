"""The pytest plugin. It loads in every project that has colorconform, so it imports nothing heavy."""

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("colorconform")
    group.addoption(
        "--colorconform-seed", type=int, default=0, metavar="N", help="seed of the property search"
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "colorconform: a conformance test of one colour operation")
