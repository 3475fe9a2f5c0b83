"""The high-precision reference: the spec, evaluated in mpmath."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .api import evaluate

__all__ = ["evaluate"]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that commands which evaluate nothing start quickly.
    if name in __all__:
        from . import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
