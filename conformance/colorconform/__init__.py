"""A conformance suite for colour science."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from colorconform_spec import ColorconformError

    from .checks import check, compare
    from .results.comparisons import PortComparison
    from .results.records import Result
    from .testing import comparison_tests, conformance_tests

__all__ = [
    "ColorconformError",
    "PortComparison",
    "Result",
    "check",
    "compare",
    "comparison_tests",
    "conformance_tests",
]

_HOMES = {
    "ColorconformError": "colorconform_spec",
    "Result": ".results.records",
    "PortComparison": ".results.comparisons",
    "check": ".checks",
    "compare": ".checks",
    "comparison_tests": ".testing",
    "conformance_tests": ".testing",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `colorconform --help` and pytest start quickly.
    if name in _HOMES:
        return getattr(import_module(_HOMES[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
