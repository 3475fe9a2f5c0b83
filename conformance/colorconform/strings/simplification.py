"""Make a string shorter and plainer for as long as it still shows a fault."""

import re
from collections.abc import Callable, Iterator

from colorconform_reference.batch import Mask

_ROUNDS = 40
_TOKEN = re.compile(r"[\w#.%+-]+\(?|\s+|.")
_NUMBER = re.compile(r"(?<![\w#])-?\d*\.?\d+")
_PLAIN_COLOURS = ("red", "blue", "tan", "teal")


def simplified(text: str, still_fail: Callable[[list[str]], Mask]) -> str:
    for _ in range(_ROUNDS):
        simpler = sorted({each for each in _variations(text) if _size(each) < _size(text)}, key=_size)
        if not simpler or not (failing := still_fail(simpler)).any():
            break
        text = simpler[int(failing.argmax())]
    return text


def _size(text: str) -> tuple[int, int, str]:
    return len(text), sum(character in "123456789" for character in text), text


def _variations(text: str) -> Iterator[str]:
    """Most are no colours, and are weeded out by whoever tries them."""
    for start, end in _colours_in(text):
        yield text[start:end]
        yield from (text[:start] + plain + text[end:] for plain in _PLAIN_COLOURS)
    tokens = _TOKEN.findall(text)
    for start in range(len(tokens)):
        # One space or comma too few would turn a fault of arithmetic into one of spelling.
        if tokens[start].isspace() or tokens[start] == ",":
            rests = ("".join(tokens[start + length :]) for length in (2, 3, 4))
            yield from ("".join(tokens[:start]) + rest for rest in rests if re.match(r"[\s,)]", rest))
    for found in _NUMBER.finditer(text):
        rounder = (f"{float(f'{float(found[0]):.{digits}g}'):g}" for digits in (1, 2))
        yield from (text[: found.start()] + number + text[found.end() :] for number in ("0", *rounder))


def _colours_in(text: str) -> Iterator[tuple[int, int]]:
    yield from (found.span() for found in re.finditer(r"#\w+", text))
    opened = []
    for found in re.finditer(r"[\w-]*\(|\)", text):
        if found[0] != ")":
            opened.append(found.start())
        elif opened:
            yield opened.pop(), found.end()
