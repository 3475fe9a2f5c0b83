"""The equations of colour science as YAML, and the loader that reads them."""

from .errors import ColorconformError, SpecError
from .loader import load

__all__ = ["ColorconformError", "SpecError", "load"]
