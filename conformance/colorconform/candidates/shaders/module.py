"""A shader as the Python module `shader`, which discovery can walk and an adapter can import."""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from inspect import Parameter
from inspect import Signature as PythonSignature
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from .drivers import Kernel, OpenGl, WebGpu
from .source import Signature, Source

NAME = "shader"


def install(paths: Sequence[str], uniforms: Mapping[str, float] = {}) -> None:
    source, module = Source.of([Path(each) for each in paths]), ModuleType(NAME)
    driver = (WebGpu if source.is_wgsl else OpenGl)(source, uniforms)
    overloads: dict[str, list[Signature]] = {}
    for signature in source.signatures():
        if signature.can_be_called:
            overloads.setdefault(signature.name, []).append(signature)
    kernel = cache(driver.kernel)
    vars(module).update(
        {name: _function(each, kernel) for name, each in overloads.items()}, _driver=driver.name
    )
    sys.modules[NAME] = module


def _function(overloads: list[Signature], kernel: Callable[[Signature], Kernel]) -> Callable[..., Any]:
    """It takes a number for a float and a list for a vector; or for many at once, an array of rows for each."""

    def call(*arguments: Any) -> Any:
        arrays = [np.asarray(each, np.float64) for each in arguments]
        widths = tuple(each.shape[-1] if each.ndim else 1 for each in arrays)
        if not (signature := next((each for each in overloads if each.takes == widths), None)):
            raise TypeError(f"{overloads[0].name} takes no arguments of {widths} numbers")
        with np.errstate(over="ignore"):
            rows = np.hstack([np.atleast_2d(each) for each in arrays]).astype(np.float32)
        got = np.frombuffer(kernel(signature)(rows.tobytes(), len(rows)), np.float32).reshape(-1, 4)
        got = got[:, : signature.gives].astype(np.float64)
        return got if arrays[0].ndim > 1 else got[0].tolist() if signature.gives > 1 else float(got[0, 0])

    fewest, most = (choose(overloads, key=lambda each: len(each.takes)) for choose in (min, max))
    taken = [
        Parameter(
            f"{name}_{at}",
            Parameter.POSITIONAL_ONLY,
            default=Parameter.empty if at < len(fewest.takes) else None,
        )
        for at, name in enumerate(most.arguments)
    ]
    vars(call)["__signature__"] = PythonSignature(taken)
    call.__name__, call.__module__ = fewest.name, NAME
    return call
