"""An ICC profile as a library: Little CMS runs it, with the relative colorimetric intent."""

import ctypes
from ctypes.util import find_library
from pathlib import Path
from typing import Any

import numpy as np

from colorconform_reference.batch import Floats
from colorconform_spec import ColorconformError
from colorconform_spec.model import Operation

from .built_in import Library

_CONNECTIONS = {"xyz_d50": ("cmsCreateXYZProfile", 9), "lab_d50": ("cmsCreateLab4Profile", 10)}
#: Little CMS's number for each kind of device, and the top of its scale.
_DEVICES = {"RGB": (4, 1), "CMYK": (6, 100)}
_RELATIVE, _UNOPTIMISED = 1, 0x0140


class Transform:
    def __init__(self, path: str, device: str, connection: str, is_forward: bool) -> None:
        if not (found := find_library("lcms2")):
            raise ColorconformError(
                "A profile that is built on tables needs Little CMS: on Debian, apt-get install liblcms2-2"
            )
        self._cms, pointer = ctypes.CDLL(found), ctypes.c_void_p
        (maker, kind), (device_kind, top) = _CONNECTIONS[connection], _DEVICES[device]

        def made(name: str, *arguments: Any) -> Any:
            getattr(self._cms, name).restype = pointer
            if not (handle := getattr(self._cms, name)(*arguments)):
                raise ColorconformError(
                    f"{path}: Little CMS cannot run it in this direction, or it is damaged"
                )
            return pointer(handle)

        ends = [
            (made("cmsOpenProfileFromFile", path.encode(), b"r"), device_kind, len(device), top),
            (made(maker, None), kind, 3, 1),
        ][:: 1 if is_forward else -1]
        formats = [
            each for profile, kind, width, _ in ends for each in (profile, 1 << 22 | kind << 16 | width << 3)
        ]
        self._handle = made("cmsCreateTransform", *formats, _RELATIVE, _UNOPTIMISED)
        self._takes, (self._width, self._gives) = ends[0][3], ends[1][2:]

    def __call__(self, rows: Any) -> Floats:
        given = np.ascontiguousarray(np.atleast_2d(rows) * self._takes, np.float64)
        got = np.empty((len(given), self._width))
        self._cms.cmsDoTransform(
            self._handle, *(ctypes.c_void_p(each.ctypes.data) for each in (given, got)), len(given)
        )
        return np.asarray(got / self._gives)


def profile_library(path: Path, device: str, op: Operation) -> Library:
    start, _, end = op.name.partition("_to_")
    is_forward = end in _CONNECTIONS
    own = op.input if is_forward else op.output
    if device not in _DEVICES:
        raise ColorconformError(
            f"{path}: it is a profile of {device!r}, and only those of RGB and CMYK are graded"
        )
    if not (is_forward or start in _CONNECTIONS) or "".join(own.names) != device:
        raise ColorconformError(
            f"--op: this profile goes between {device} and xyz_d50 or lab_d50, as srgb_to_lab_d50 does"
        )
    arguments = str(path.absolute()), device, end if is_forward else start, is_forward
    Transform(*arguments)
    setup = f"from colorconform.candidates.little_cms import Transform\nPROFILE = Transform{arguments!r}"
    return Library(
        name=path.name,
        language="tool",
        setup=setup,
        operations={op.name: "PROFILE(v)"},
        declare={"precision": "binary32"},
        dense=20_000,
    )
