"""The bundled implementation, whose functions already have the suite's names and units."""

from importlib.metadata import version

import colorconform_numpy

NAME, VERSION, VECTORISED = "colorconform_numpy", version("colorconform"), True
OPERATIONS = {
    name: getattr(colorconform_numpy, name)
    for name in colorconform_numpy.__all__
    if name != "hue_composition"
}
