"""Benchmarks, measured side by side in one run: `make bench`. docs/performance.md has the figures."""

import gc
import os
import subprocess
import sys
import timeit
import tracemalloc
import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import numpy as np
from tabulate import tabulate

import colorconform_numpy as ours
from colorconform_numpy import jit
from colorconform_reference.api import certifier
from colorconform_reference.compiler import compile_operation
from colorconform_spec import load

RELEASE = "893de5f"
MILLION = 1_000_000
WHITE = np.array([95.05, 100, 108.88])
Call = Callable[..., Any]


def best(call: Callable[[], object], repeats: int = 5, loops: int = 1) -> float:
    return min(timeit.repeat(call, gc.enable, repeat=repeats, number=loops)) / loops


def spare_megabytes(call: Callable[[], Any]) -> float:
    """Peak memory beyond the result."""
    tracemalloc.start()
    result = call()
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del result
    return (peak - kept) / 1e6


def contests(size: int) -> dict[str, tuple[tuple[Any, ...], dict[str, Call]]]:
    """For each operation: its arguments, and the peers that offer it."""
    with warnings.catch_warnings(action="ignore"):
        import colorspacious
        import colour
        from skimage import color

    rgb = np.random.default_rng(0).random((size, 3))
    xyz, lab = ours.srgb_to_xyz(rgb), ours.srgb_to_lab(rgb)

    def spacious(source: str, target: str) -> Call:
        return lambda values: colorspacious.cspace_convert(values, source, target)

    return {
        "xyz_to_lab": (
            (xyz,),
            {
                "colour": colour.XYZ_to_Lab,
                "skimage": color.xyz2lab,
                "colorspacious": spacious("XYZ1", "CIELab"),
            },
        ),
        "lab_to_xyz": (
            (lab,),
            {
                "colour": colour.Lab_to_XYZ,
                "skimage": color.lab2xyz,
                "colorspacious": spacious("CIELab", "XYZ1"),
            },
        ),
        "srgb_to_lab": (
            (rgb,),
            {
                "colour": lambda x: colour.XYZ_to_Lab(colour.sRGB_to_XYZ(x)),
                "skimage": color.rgb2lab,
                "colorspacious": spacious("sRGB1", "CIELab"),
            },
        ),
        "xyz_to_oklab": ((xyz,), {"colour": colour.XYZ_to_Oklab}),
        "delta_e_2000": (
            (lab, lab[::-1].copy()),
            {"colour": colour.difference.delta_E_CIE2000, "skimage": color.deltaE_ciede2000},
        ),
        "xyz_to_ciecam02": (
            (100 * xyz,),
            {
                "colour": lambda x: colour.XYZ_to_CIECAM02(x, WHITE, 318.31, 20),
                "colorspacious": colorspacious.CIECAM02Space(WHITE, 20, 318.31).XYZ100_to_CIECAM02,
            },
        ),
    }


def with_threads(count: int, call: Callable[[], object]) -> float:
    os.environ["COLORCONFORM_NUMPY_THREADS"] = str(count)
    try:
        return best(call, 9)
    finally:
        del os.environ["COLORCONFORM_NUMPY_THREADS"]


def library() -> None:
    import cv2

    rows, ten_million = [], contests(10 * MILLION)
    for name, (arguments, peers) in contests(MILLION).items():
        function, single = getattr(ours, name), [each[0] for each in arguments]
        times = {peer: best(partial(call, *arguments), 3) for peer, call in peers.items()}
        fastest = min(times, key=lambda peer: times[peer])
        one, every = (
            with_threads(count, partial(function, *arguments)) for count in (1, os.cpu_count() or 1)
        )
        compiled = (
            with_threads(count, partial(getattr(jit, name), *arguments)) for count in (1, os.cpu_count() or 1)
        )
        rows.append(
            {
                "operation": name,
                "fastest peer": f"{1e3 * times[fastest]:.0f} ms, {fastest}",
                "one thread": f"{1e3 * one:.1f} ms, {times[fastest] / one:.1f}×",
                "all cores": f"{1e3 * every:.1f} ms, {times[fastest] / every:.1f}×",
                "jit, one thread / all cores": " / ".join(
                    f"{1e3 * seconds:.1f} ms, {times[fastest] / seconds:.1f}×" for seconds in compiled
                ),
                "spare MB, ours / peer": " / ".join(
                    f"{spare_megabytes(partial(call, *arguments)):.0f}" for call in (function, peers[fastest])
                ),
                "10M / 1M": f"{best(partial(function, *ten_million[name][0]), 3) / every:.1f}",
                "one colour µs, ours / colour": " / ".join(
                    f"{1e6 * best(partial(call, *single), 5, 200):.0f}"
                    for call in (function, peers["colour"])
                ),
            }
        )
    print(tabulate(rows, "keys", "github", disable_numparse=True))
    image = np.random.default_rng(0).random((1000, 1000, 3), np.float32)
    print(
        f"\nFor scale, OpenCV's binary32 srgb_to_lab: {1e3 * best(lambda: cv2.cvtColor(image, cv2.COLOR_RGB2Lab)):.1f} ms\n"
    )


def timed(*words: str, source: str = "", **environment: str) -> tuple[float, float]:
    """Seconds for a command, and the megabytes of its largest process."""
    start = perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "colorconform", *words],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": source, "PYTHONDONTWRITEBYTECODE": "", **environment},
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1):
        raise SystemExit(f"colorconform {' '.join(words)} could not run")
    return perf_counter() - start, usage.ru_maxrss / 1024


def commands() -> None:
    runs = {
        "list": 5, "check numpy --op xyz_to_lab": 3, "golden --check": 1, "sweep scikit-image --op srgb_to_lab": 1,
        "sweep numpy --round-trip oklch": 1,
    }  # fmt: skip
    measured = {line: min(timed(*line.split()) for _ in range(repeats)) for line, repeats in runs.items()}
    rows = [(line, f"{seconds:.2f}", f"{megabytes:.0f}") for line, (seconds, megabytes) in measured.items()]
    print(
        tabulate(rows, ["colorconform …", "seconds", "MB, largest process"], "github", disable_numparse=True)
    )

    spec = load()
    certify, outputs = (
        certifier(spec.operations["srgb_to_lab"], {}),
        compile_operation(spec, "srgb_to_lab").outputs,
    )
    colours = [[Fraction(x) for x in row] for row in np.random.default_rng(0).random((300, 3)).tolist()]
    in_mpmath = len(colours) / best(lambda: [certify(outputs, colour) for colour in colours], 3)
    swept = 256**3 / measured["sweep scikit-image --op srgb_to_lab"][0]
    print(f"\nThe sweep: {swept:,.0f} colours a second; mpmath: {in_mpmath:,.0f}; {swept / in_mpmath:.0f}×\n")


def releases() -> None:
    """Beside an earlier release from this repository's history, on the operations that it had."""
    with TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", RELEASE], check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        source = os.pathsep.join(
            str(Path(folder, each)) for each in ("spec", "reference", "impl", "conformance")
        )
        its = [f"--op={path.stem}" for path in Path(folder).glob("reference/*/vectors/*.json")]
        rows = []
        for name, fetch, only in (
            ("culori", ["--install"], []),
            ("numpy", [], its),
            ("scikit-image", [], []),
        ):
            cache = {"COLORCONFORM_CACHE": str(Path(folder, name))}
            # This fetches the library and compiles the old code, which neither side is to be charged for.
            timed("check", name, *fetch, "--op=lab_to_xyz", "--examples=0", source=source, **cache)
            words = ["check", name, *only]
            (before, memory_before), (cold, _), (warm, memory) = (
                timed(*words, source=code, **cache) for code in (source, "", "")
            )
            ratios = (f"{seconds:.1f} s, {seconds / before:.2f}" for seconds in (warm, cold))
            rows.append([name, f"{before:.1f} s", *ratios, f"{memory_before:.0f}, {memory:.0f}"])
    headings = ["check", RELEASE, "now, warm cache", "cold cache", "MB, then and now"]
    print(tabulate(rows, headings, "github"), "\n")


def tables() -> None:
    xyz = ours.srgb_to_xyz(np.random.default_rng(0).random((200_000, 3)))
    with TemporaryDirectory() as folder:
        for form in ("%.2f", "%.17g"):
            path = Path(folder, "table.csv")
            np.savetxt(path, np.hstack([100 * xyz, ours.xyz_to_lab(xyz)]), form, ",", header="X,Y,Z,L,a,b")
            print("grade, 200,000 rows as {}: {:.1f} s, {:.0f} MB".format(form, *timed("grade", str(path))))


def images() -> None:
    from colorconform.candidates.images.chart import Chart
    from colorconform.candidates.images.files import write_image

    spec = load()
    image = Chart(spec, spec.operations["srgb_to_lab"], 16, 4096).image
    for row in image:
        row[:] = np.rint((ours.srgb_to_lab(row / 65535) + np.array([0, 128, 128])) * [655.35, 257, 257])
    with TemporaryDirectory() as folder:
        write_image(path := Path(folder, "srgb_to_lab.tiff"), image)
        print("grade, an image of 4096×4096: {:.1f} s, {:.0f} MB".format(*timed("grade", str(path))))


if __name__ == "__main__":
    parts = {
        "images": images,
        "tables": tables,
        "commands": commands,
        "releases": releases,
        "library": library,
    }
    for part in sys.argv[1:] or parts:
        parts[part]()
