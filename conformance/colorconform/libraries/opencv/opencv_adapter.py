"""OpenCV, on float32 images. Its RGB2XYZ applies no transfer curve, so it is not srgb_to_xyz."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cv2
import numpy as np

NAME, VERSION, VECTORISED = "opencv", cv2.__version__, True

SAME, HLS = [0, 1, 2], [0, 2, 1]


def conversion(code: str, order_in: list[int], order_out: list[int]) -> Callable[[Any], Any]:
    def convert(values: Any) -> Any:
        image = np.ascontiguousarray(values[..., order_in], np.float32).reshape(1, -1, 3)
        return cv2.cvtColor(image, getattr(cv2, code)).reshape(values.shape)[..., order_out]

    return convert


OPERATIONS = {}
for ours, theirs, order in [
    ("lab", "Lab", SAME),
    ("luv", "Luv", SAME),
    ("oklab", "Oklab", SAME),
    ("hsl", "HLS", HLS),
    ("hsv", "HSV", SAME),
]:
    if hasattr(cv2, f"COLOR_RGB2{theirs}"):
        OPERATIONS[f"srgb_to_{ours}"] = conversion(f"COLOR_RGB2{theirs}", SAME, order)
        OPERATIONS[f"{ours}_to_srgb"] = conversion(f"COLOR_{theirs}2RGB", order, SAME)
