"""Write an operation's cases as JSON or CSV."""

import csv
import io
from collections.abc import Mapping
from typing import Any

from colorconform_reference import golden
from colorconform_reference.cases import float_settings
from colorconform_spec.model import Operation, Spec, choice_name

from ..relations.layouts import headings, parameter_headings


def vectors(spec: Spec, name: str, given: Mapping[str, str]) -> dict[str, Any]:
    """With any of the `given` parameters that the operation has held fixed."""
    op = spec.operations[name]
    held = {key: value for key, value in given.items() if key in op.defaults}
    fixed = {key: value for key, value in float_settings(op, held).items() if key in held}
    return (
        {**golden.generate(spec, name, fixed), "fixed": sorted(fixed)}
        if fixed
        else golden.document(spec, name)
    )


def exported(op: Operation, document: dict[str, Any], form: str, answers: bool) -> str:
    if not answers:
        for group in document["groups"]:
            group["cases"] = [
                {
                    **{key: case[key] for key in ("id", "domain", "tags", "input", "text") if key in case},
                    "output": None,
                }
                for case in group["cases"]
            ]
    return golden.dumps(document) if form == "json" else as_csv(op, document, answers)


def as_csv(op: Operation, document: dict[str, Any], answers: bool) -> str:
    (inputs, outputs), is_text = headings(op), bool(op.text) or op.has_grammar
    inputs = [] if op.has_grammar else inputs
    outputs = [outputs[op.output.names.index(name)] for name in document["outputs"]]
    fixed = [" ".join(document["fixed"])] if "fixed" in document else []
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    params = [heading for param in op.params for heading in parameter_headings(param)]
    tolerances = [f"tolerance_{name.removeprefix('out_')}" for name in outputs] if answers else []
    writer.writerow(
        [
            "id",
            *inputs,
            *["text"] * is_text,
            *params,
            *outputs,
            *tolerances,
            "domain",
            "tags",
            "op",
            *["fixed"] * len(fixed),
            "format",
        ]
    )
    for group in document["groups"]:
        values = (group["params"][param.name] for param in op.params)
        settings = [
            choice_name(x)
            for value in values
            for x in (value if isinstance(value, list | tuple) else [value])
        ]
        for case in group["cases"]:
            results = [""] * len(outputs)
            if answers and case["expected"] is None:  # a string that must be rejected
                results = ["error"] * len(outputs) + results
            elif answers:
                results = [
                    *("NaN" if x is None else x for x in case["expected"]),
                    *("inf" if x is None else x for x in case["tolerance"]),
                ]
            writer.writerow(
                [
                    case["id"],
                    *case["input"],
                    *([case["text"]] if is_text else []),
                    *settings,
                    *results,
                    case["domain"],
                    " ".join(case["tags"]),
                    op.name,
                    *fixed,
                    golden.FORMAT,
                ]
            )
    return text.getvalue()
