"""A candidate that computes the spec itself, under whichever alterations a file names just now."""

import json
import sys
from pathlib import Path

import numpy as np

from colorconform_reference.batch import Batch
from colorconform_reference.bounds import Errors, answers
from colorconform_reference.cases import float_settings
from colorconform_reference.compiler import compile_operation
from colorconform_reference.floats import Values
from colorconform_spec import load

spec = load()
for request in map(json.loads, sys.stdin):
    reply = {"name": "the spec", "operations": {name: {} for name in (*spec.operations, *sys.argv[2:])}}
    if request["cmd"] == "run":
        op = spec.operations[request["op"]]
        program = compile_operation(spec, op.name, tuple(Path(sys.argv[1]).read_text().split()))
        values = Values(
            Batch.of(op.params, np.array(request["inputs"]), float_settings(op, request["params"]))
        )
        undefined = np.isinf(answers(program, Errors(values), strict=True).tolerance)
        outputs = values.table(program.outputs)
        outputs[np.isinf(outputs) & (op.name == "srgb_to_hsl")] = (
            1  # as written, it divides by 0 beside white
        )
        reply = {"outputs": np.where(undefined, np.nan, outputs).tolist()}
    print(json.dumps(reply), flush=True)
