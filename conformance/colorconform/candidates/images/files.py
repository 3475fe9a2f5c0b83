"""Read and write pixels as they are stored, with no colour management and no premultiplying."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from colorconform_spec import ColorconformError

from ..extras import extra

#: Rows, columns and channels, of bytes, 16-bit codes or floats.
Pixels: TypeAlias = NDArray[Any]
#: Bits in a sample; 32 is a float.
Depth: TypeAlias = Literal[8, 16, 32]
TYPES: dict[Depth, type[np.generic]] = {8: np.uint8, 16: np.uint16, 32: np.float32}
DEPTHS: dict[str, tuple[Depth, ...]] = {"png": (16, 8), "tiff": (16, 8, 32), "exr": (32,)}
SUFFIXES = (
    ".png",
    ".tif",
    ".tiff",
    ".exr",
    ".jpg",
    ".jpeg",
    ".webp",
    ".bmp",
    ".ppm",
    ".pfm",
    ".dpx",
    ".gif",
    ".tga",
)
MAX_SAMPLES = 4096 * 4096 * 5
_RAW = ("oiio:UnassociatedAlpha", "oiio:RawColor")


def _library() -> Any:
    return extra("OpenImageIO", "images", "Reading or writing an image")


def depth_of(form: str, bits: int | None) -> Depth:
    for depth in DEPTHS[form]:
        if bits in (None, depth):
            return depth
    raise ColorconformError(
        f"--bits: {form} holds {' or '.join(map(str, sorted(DEPTHS[form])))} bits, not {bits}"
    )


def read_image(path: Path, name: str = "") -> Pixels:
    oiio, name = _library(), name or str(path)
    if not path.is_file():
        raise ColorconformError(f"{name}: no such file")
    config = oiio.ImageSpec()
    # A JPEG's raw colour would be its own Y′CbCr.
    for key in _RAW[: 1 if path.suffix.lower() in (".jpg", ".jpeg") else 2]:
        config.attribute(key, 1)
    if not (source := oiio.ImageInput.open(str(path), config)):
        raise ColorconformError(f"{name}: not a readable image: {_first_line(oiio.geterror())}")
    try:
        spec = source.spec()
        if spec.width * spec.height * max(spec.depth, 1) * spec.nchannels > MAX_SAMPLES or spec.deep:
            raise ColorconformError(
                f"{name}: at {spec.width}×{spec.height} it is beyond the limit of 4096×4096 pixels"
            )
        stored = str(spec.format)
        pixels = source.read_image(stored if stored in ("uint8", "uint16", "half") else "float")
        if pixels is None or source.has_error or pixels.ndim != 3:
            raise ColorconformError(f"{name}: it is cut short or damaged: {_first_line(source.geterror())}")
        return np.asarray(pixels)
    finally:
        source.close()


def write_image(path: Path, pixels: Pixels) -> None:
    oiio = _library()
    height, width, channels = pixels.shape
    spec = oiio.ImageSpec(width, height, channels, "float" if pixels.dtype.kind == "f" else pixels.dtype.name)
    spec.attribute(_RAW[0], 1)
    spec.attribute("DateTime", "2000:01:01 00:00:00")  # so that the same image is the same file
    target = oiio.ImageOutput.create(str(path))
    if not (
        target
        and target.open(str(path), spec)
        and target.write_image(np.ascontiguousarray(pixels))
        and target.close()
    ):
        raise ColorconformError(
            f"{path}: it could not be written: {_first_line((target or oiio).geterror())}"
        )


def image_bytes(pixels: Pixels, form: str) -> bytes:
    with TemporaryDirectory() as folder:
        write_image(path := Path(folder, f"image.{form}"), pixels)
        return path.read_bytes()


def _first_line(message: str) -> str:
    return message.strip().partition("\n")[0][:160]
