"""The bundled implementation, whose functions already have the suite's names and units."""

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import colorconform_numpy
from colorconform_numpy import convert
from colorconform_numpy._routes import SPACES as SPACES

NAME, VERSION, VECTORISED = "colorconform_numpy", version("colorconform"), True
OPERATIONS = {
    name: getattr(colorconform_numpy, name)
    for name in colorconform_numpy.__all__
    if name not in ("convert", "hue_composition")
}
_TAKEN_IN = {"uv": "luv", "ok": "oklab", "itp": "ictcp", "cam02_ucs": "cam02_ucs", "cam16_ucs": "cam16_ucs"}


def _on_request(name: str) -> Callable[..., Any] | None:
    """A difference of two colours that are given in another space than its own."""
    formula, _, space = name.rpartition("_of_")
    if formula not in OPERATIONS or space not in SPACES:
        return None
    home = "srgb" if formula == "contrast_ratio" else _TAKEN_IN.get(formula.removeprefix("delta_e_"), "lab")
    run = OPERATIONS[formula]

    def difference(first: Any, second: Any, **params: Any) -> Any:
        own = {key: params.pop(key) for key in run.__kwdefaults__ or () if key in params}
        if "ucs" in home + space:
            params |= {key: own[key] for key in own.keys() & {"space"}}
        return run(convert(first, space, home, **params), convert(second, space, home, **params), **own)

    return difference
