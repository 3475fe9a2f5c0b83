"""Results as JUnit XML: a suite for each library and a test for each operation."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..results import Result, meets
from .terminal import operation_details
from .wording import label, one_line, why


def report(results: Sequence[Result], extended: bool = False) -> str:
    root = Element("testsuites", name="colorconform")
    for result in results:
        suite = SubElement(root, "testsuite", name=label(result))
        for name, found in result.operations.items():
            case = SubElement(
                suite, "testcase", classname=f"colorconform.{one_line(result.name)}", name=name, time="0"
            )
            details = operation_details(name, found, extended)
            if found.verdict == "unsupported":
                SubElement(case, "skipped", message="unsupported")
            elif found.verdict == "unchecked":
                SubElement(case, "error", type="unchecked", message=why(found)).text = details
            elif not meets(found, "approximate", extended):
                SubElement(
                    case, "failure", type="fail", message=why(found) or "it does not conform"
                ).text = details
            else:
                SubElement(case, "system-out").text = details
    for element in (*root, root):
        for attribute, tag in (
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            if element is not root or tag != "skipped":  # the usual schema has no such total
                element.set(attribute, str(len(element.findall(f".//{tag}"))))
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + str(tostring(root, "us-ascii"), "ascii")
