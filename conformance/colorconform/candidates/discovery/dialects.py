"""How a call is written in each language. The same text is probed, goes into the adapter, and is the snippet."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from .encodings import RADIANS, TURNS


@dataclass(frozen=True)
class Dialect:
    language: str
    #: Small functions for the expressions to use. An adapter keeps those that it needs.
    helpers: str
    pi: str
    rounded: str
    #: The ways of passing a colour as a sequence, the plainest first. `$` stands for its numbers.
    sequences: tuple[str, ...]
    #: Those for a library that uses numpy.
    arrays: tuple[str, ...] = ()

    def record(self, fields: Mapping[str, str]) -> str:
        if self.language == "python":
            return "{" + ", ".join(f"{json.dumps(key)}: {value}" for key, value in fields.items()) + "}"
        pairs = (
            f"{key if key.isidentifier() else json.dumps(key)}: {value}" for key, value in fields.items()
        )
        return "{ " + ", ".join(pairs) + " }"

    def text(self, pattern: str) -> str:
        """A string with numbers in it."""
        if self.language == "python":
            return 'f"' + re.sub(r"§\d+", r"{\g<0>}", pattern) + '"'
        return "`" + re.sub(r"§\d+", r"${\g<0>}", pattern) + "`"

    def unit(self, unit: float) -> str:
        special = {TURNS: "1 / 360", RADIANS: f"{self.pi} / 180", 1 / 255: "1 / 255"}
        return special.get(unit) or f"{unit:g}"

    def scaled(self, value: str, unit: float, is_whole: bool) -> str:
        written = self.unit(unit)
        text = (
            value
            if unit == 1
            else f"{value} / {written[4:]}"
            if written.startswith("1 / ")
            else f"{value} * {written}"
        )
        return f"{self.rounded}({text})" if is_whole else text

    def read(self, found: str, keys: Sequence[str | int] | None, units: Sequence[float]) -> str:
        if keys is None:
            return found if units[0] == 1 else f"{found} / {self.unit(units[0])}".replace("/ 1 /", "*")
        return f"read({found}, {json.dumps(list(keys))}, [{', '.join(map(self.unit, units))}])"

    def chosen(self, param: str, options: Mapping[str, str]) -> str:
        """One of several expressions, by a parameter."""
        if self.language == "python":
            return f'{self.record({key: f"lambda: {text}" for key, text in options.items()})}[params["{param}"]]()'
        return f"({self.record({key: f'() => {text}' for key, text in options.items()})})[params.{param}]()"


JAVASCRIPT = Dialect(
    "javascript",
    r"""
const read = (found, keys, units) => keys.map((key, i) => (found[key] ?? (i === 3 ? units[i] : NaN)) / units[i]);
const hex = (...codes) => "#" + codes.map((code) => code.toString(16).padStart(2, "0")).join("");
const packed = (r, g, b) => 65536 * r + 256 * g + b;
const unpacked = (code) => [16, 8, 0].map((shift) => (code >> shift) & 255);
const numbers = (text) => (/^#?([\da-f]{2}){3,4}$/i.test(text) ? text.match(/\w\w/g).map((pair) => parseInt(pair, 16)) : /^#\w{3}$/.test(text) ? text.match(/\w/g).map((digit) => 17 * parseInt(digit, 16)) : text.match(/(?<![\w.])-?[\d.]+(e[-+]?\d+)?/g).map(Number));
const plain = (x, depth = 0) => (typeof x === "object" && x !== null && depth < 4 ? (x[Symbol.iterator] ? Array.from(x) : Object.keys(x).sort().map((key) => x[key])).flatMap((item) => plain(item, depth + 1)) : typeof x === "string" ? [x] : typeof x === "function" ? [] : [Number(x)]);
const after = (colour, method) => (colour[method](), colour);
""",
    "Math.PI",
    "Math.round",
    ("[$]",),
)
PYTHON = Dialect(
    "python",
    r"""
import math
import re
def read(found, keys, units):
    values = [units[i] if key == 3 == len(found) else found[key] if isinstance(found, dict) or isinstance(key, int) else getattr(found, key) for i, key in enumerate(keys)]
    return [math.nan if value is None else float(value) / unit for value, unit in zip(values, units)]
def plain(x, depth=0):
    x = x.tolist() if hasattr(x, "tolist") else vars(x) if hasattr(x, "__dict__") and not isinstance(x, tuple) else x
    x = [x[key] for key in sorted(x)] if isinstance(x, dict) else x
    if isinstance(x, (list, tuple)):
        return [leaf for item in x[:1000] for leaf in plain(item, depth + 1)] if depth < 4 else []
    return [x if isinstance(x, str) else math.nan if x is None else float(x)]
def hex(*codes):
    return "#" + bytes(codes).hex()
def packed(r, g, b):
    return 65536 * r + 256 * g + b
def unpacked(code):
    return [code >> shift & 255 for shift in (16, 8, 0)]
def numbers(text):
    if re.fullmatch(r"#\w{3}", text):
        return [17 * int(digit, 16) for digit in text[1:]]
    if re.fullmatch(r"(?i)#?([\da-f]{2}){3,4}", text):
        return list(bytes.fromhex(text.lstrip("#")))
    return [float(x) for x in re.findall(r"(?<![\w.])-?[\d.]+(?:e[-+]?\d+)?", text)]
""",
    "math.pi",
    "round",
    ("[$]", "($,)"),
    ("np.array([$], float)", "np.array([[[$]]], float)", "np.array([[[$]]], np.float32)"),
)
