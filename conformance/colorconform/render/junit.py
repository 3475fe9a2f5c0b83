"""JUnit XML: a suite for each library and a test for each operation."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..results.records import Result
from ..results.standing import Standing, standings
from .terminal import operation_details
from .wording import label, one_line, why

_TAGS = {"passes": "system-out", "fails": "failure", "unchecked": "error"}


class JUnitCase(NamedTuple):
    name: str
    #: The element that it holds, with that element's type, message and text.
    tag: str
    kind: str
    message: str
    text: str
    seconds: float = 0


class JUnitSuite(NamedTuple):
    name: str
    library: str
    cases: list[JUnitCase]


def suite_of(
    result: Result, found: Mapping[str, Standing], extended: bool, seconds: Mapping[str, float] | None = None
) -> JUnitSuite:
    """A failure that the baseline knows is skipped, as pytest reports one that is expected."""
    cases = []
    for name, each in result.operations.items():
        status = found[name].status
        messages = {"known": "known from the baseline", "unsupported": "unsupported"}
        compliance = each.standards.get(result.standard.name) if result.standard else None
        departure = (
            one_line(f"{compliance.title} ({compliance.clause})")
            if compliance and each.standard == "departs"
            else ""
        )
        message = (
            messages.get(status)
            or one_line(found[name].regressions)
            or departure
            or why(each)
            or "it does not conform"
        )
        kind, text = "fail" if status == "fails" else status, operation_details(name, each, extended)
        cases.append(
            JUnitCase(name, _TAGS.get(status, "skipped"), kind, message, text, (seconds or {}).get(name, 0))
        )
    return JUnitSuite(label(result), one_line(result.name), cases)


def report(results: Sequence[Result], extended: bool = False, known: Result | None = None) -> str:
    return document([suite_of(each, standings(each, known, extended=extended), extended) for each in results])


def document(suites: Sequence[JUnitSuite]) -> str:
    root = Element("testsuites", name="colorconform")
    for each in suites:
        suite = SubElement(root, "testsuite", name=each.name)
        for case in each.cases:
            test = SubElement(
                suite,
                "testcase",
                classname=f"colorconform.{each.library}",
                name=case.name,
                time=f"{case.seconds:.3f}",
            )
            if case.tag == "skipped":
                SubElement(test, "skipped", message=case.message)
            else:
                attributes = {} if case.tag == "system-out" else {"type": case.kind, "message": case.message}
                SubElement(test, case.tag, attributes).text = case.text
    for element in (*root, root):
        counted = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
        for attribute, tag in counted.items():
            if element is not root or tag != "skipped":  # the usual schema has no such total
                element.set(attribute, str(len(element.findall(f".//{tag}"))))
        element.set("time", f"{sum(float(each.get('time', 0)) for each in element.iter('testcase')):.3f}")
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + str(tostring(root, "us-ascii"), "ascii")
