"""CxF3 (ISO 17972), in which instruments exchange colours. No entity is ever expanded."""

import re
from pathlib import Path
from xml.parsers import expat

from colorconform_spec import ColorconformError

from .sheets import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Sheet, tidied, too_large

MAX_DEPTH = 40
#: Each kind of value, with our word for its space.
_SPACES = {
    "ColorCIELab": "lab", "ColorCIELCh": "lch", "ColorCIEXYZ": "xyz", "ColorCIExyY": "xyy", "ColorCIELuv": "luv",
    "ColorSRGB": "srgb", "ColorAdobeRGB": "adobe", "ColorRGB": "rgb", "ColorCMYK": "cmyk",
}  # fmt: skip


class _Reader:
    """Gathers each object's values, by the specification that they were measured under."""

    def __init__(self, place: str) -> None:
        self.place, self.text, self.cells = place, list[str](), 0
        self.open: list[tuple[str, dict[str, str]]] = []
        self.objects: list[tuple[str, str, dict[str, str]]] = []
        self.values: dict[str, dict[str, str]] = {}
        self.specifications: dict[str, dict[str, str]] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.open.append((tag.rpartition(":")[2], attributes))
        self.text.clear()
        if len(self.open) > MAX_DEPTH:
            raise ColorconformError(f"{self.place}: it is nested deeper than the limit of {MAX_DEPTH}")
        if len(self.objects) > MAX_ROWS or self.cells > MAX_CELLS:
            raise too_large(self.place)

    def end(self, _: str) -> None:
        (tag, attributes), text = self.open.pop(), "".join(self.text).strip()
        parent, of_parent = self.open[-1] if self.open else ("", {})
        self.cells += 1
        if tag == "Object":
            name = attributes.get("Name") or attributes.get("Id") or str(len(self.objects) + 1)
            self.objects += [(f"object {name[:80]}", under, values) for under, values in self.values.items()]
            self.values = {}
        elif tag == "ReflectanceSpectrum":
            self._keep(attributes, "spectrum", f"{attributes.get('StartWL', '')}|{text}")
        elif tag == "ColorHTML":
            self._keep(attributes, "hex", "#" + attributes.get("HTML", "").lstrip("#"))
        elif parent.startswith("Color") and "ColorSpecification" in of_parent and tag != "MaxRange":
            self._keep(of_parent, f"{_SPACES.get(parent, parent)}_{tag}", text)
        elif within := next(
            (own.get("Id", "") for name, own in self.open if name == "ColorSpecification"), ""
        ):
            self.specifications.setdefault(within, {}).update(
                attributes if tag == "WavelengthRange" else {tag: text[:100]}
            )

    def _keep(self, attributes: dict[str, str], heading: str, cell: str) -> None:
        values = self.values.setdefault(attributes.get("ColorSpecification", ""), {})
        values[heading if heading not in values else f"{heading} (again, {len(values)})"] = cell

    def refuse(self, *_: object) -> None:
        raise ColorconformError(
            f"{self.place}: it has a DOCTYPE, which CxF does not use, and which is not read"
        )


def read_cxf(place: str, text: str) -> list[Sheet]:
    reader, parser = _Reader(place), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = reader.text.append, reader.refuse
    try:
        parser.Parse(re.sub(r"^\s*<\?xml[^>]*>", "", text), True)
    except expat.ExpatError as error:
        raise ColorconformError(
            f"{place}:{error.lineno}: not valid XML: {expat.ErrorString(error.code)}"
        ) from None
    if not reader.objects:
        raise ColorconformError(f"{place}: it is XML, but has no objects with colour values, as CxF3 has")
    shapes: dict[tuple[str, tuple[str, ...]], list[tuple[str, list[str]]]] = {}
    for name, under, values in reader.objects:
        values |= _spectrum(place, name, values.pop("spectrum", ""), reader.specifications.get(under, {}))
        shapes.setdefault((under, tuple(values)), []).append((name, list(values.values())))
    sheets = []
    for (under, headings), objects in shapes.items():
        said, own = (
            reader.specifications.get(under, {}),
            place if len(shapes) == 1 else f"{place} ({objects[0][0]} and its like)",
        )
        keywords = {
            "ILLUMINANT": said.get("Illuminant", ""),
            "OBSERVER": said.get("Observer", "").partition("_")[0],
        }
        rows = tidied(own, [(0, list(headings)), *enumerate((cells for _, cells in objects), 1)])
        sheets.append(
            Sheet(own, (Path(place).stem,), rows, keywords, True, True, [name for name, _ in objects])
        )
    return sheets


def _spectrum(place: str, name: str, cell: str, specification: dict[str, str]) -> dict[str, str]:
    start, _, text = cell.partition("|")
    first, step = start or specification.get("StartWL", ""), specification.get("Increment", "")
    if text and not (re.fullmatch(r"\d{3}", first) and re.fullmatch(r"\d{1,2}", step)):
        raise ColorconformError(
            f"{place}, {name}: its spectrum has no StartWL and Increment in its specification"
        )
    if len(values := text.split(maxsplit=MAX_COLUMNS)) > MAX_COLUMNS:
        raise too_large(place)
    return {f"SPECTRAL_{int(first) + at * int(step)}": value for at, value in enumerate(values)}
