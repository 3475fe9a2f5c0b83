"""Heavy libraries, which are imported only when they are needed, and named if they are missing."""

from importlib import import_module
from typing import Any

from colorconform_spec import ColorconformError


def extra(module: str, name: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise ColorconformError(f'{purpose} needs {module}: pip install "colorconform[{name}]"') from None
