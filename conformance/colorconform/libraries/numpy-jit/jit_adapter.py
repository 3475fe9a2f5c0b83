"""The bundled implementation's compiled twins."""

from importlib.metadata import version

from colorconform_numpy import jit

NAME, VERSION, VECTORISED = "colorconform_numpy.jit", version("colorconform"), True
OPERATIONS = {name: getattr(jit, name) for name in jit.__all__}
