"""Packed rows, the cache and the clock: each may change how long a check takes, and never its result."""

import json
import os
import shlex
import subprocess
import sys
import textwrap

import msgspec
import numpy as np
import pytest

import colorconform
from colorconform.judge.probes import dense
from colorconform_reference.cache import remembered
from colorconform_reference.golden import fingerprint
from colorconform_spec import load

PROGRAM = """
import json, math, struct, sys
how = sys.argv[1]
def measure(row):
    if row[0] == row[3] == 100:
        raise ValueError("two whites")
    return math.dist(row[:3], row[3:])
for line in sys.stdin.buffer:
    request, data = json.loads(line), b""
    if request["cmd"] == "hello":
        reply = {"name": "n", "operations": {"delta_e_76": {}}, "packed": "binary64" if how != "json" else None}
    else:
        rows = request.get("inputs") or list(struct.iter_unpack("<6d", sys.stdin.buffer.read(48 * request["rows"])))
        outputs = []
        for row in rows:
            try:
                outputs.append(measure(row))
            except ValueError as error:
                outputs.append({"error": str(error)})
        reply = {"outputs": outputs}
        if how != "json":
            errors = {str(at): row["error"] for at, row in enumerate(outputs) if isinstance(row, dict)}
            data = b"".join(struct.pack("<d", 0 if isinstance(row, dict) else row) for row in outputs)
            reply = {"bytes": len(data) * (2 if how == "wide" else 1), "errors": {"-1": ""} if how == "stray" else errors}
    sys.stdout.buffer.write(json.dumps(reply).encode() + b"\\n" + (data[:-3] if how == "cut" else data))
    sys.stdout.flush()
    if data and how == "cut":
        sys.exit(4)
"""


@pytest.fixture
def over(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)

    def run(how):
        command = shlex.join([sys.executable, str(tmp_path / "program.py"), how])
        found = colorconform.check(command=command, dense=2000).operations["delta_e_76"]
        return json.loads(msgspec.json.encode(found).decode().replace(f"program.py {how}", ""))

    return run


def test_packed_rows_give_the_result_that_json_gives(over):
    packed = over("packed")
    assert packed == over("json")
    assert packed["failures"][0]["error"] == "two whites"


@pytest.mark.parametrize(
    ("how", "says"),
    [
        ("wide", "expected 1 values (delta) in each of"),
        ("stray", "names the row '-1'"),
        ("cut", "in the middle of"),
    ],
)
def test_a_bad_packed_reply_is_explained(over, how, says):
    assert says in over(how)["causes"][0]["title"]


def test_a_slow_candidate_gets_the_same_dense_pass(checked, monkeypatch):
    quick = checked("lab_to_lch", "ours.lab_to_lch", examples=1)
    monkeypatch.setattr(dense, "_timed", lambda subject, batch: 1.0)
    assert checked("lab_to_lch", "ours.lab_to_lch", examples=1) == quick
    assert quick.dense == 100_000


def test_an_entry_is_worked_out_once_and_again_when_it_is_damaged(tmp_path, monkeypatch):
    monkeypatch.setenv("COLORCONFORM_CACHE", str(tmp_path))
    calls = []

    def ask(*key):
        return remembered(load(), key, lambda: calls.append(key) or np.arange(3.0) + key[0]).tolist()

    assert [ask(1), ask(1), ask(2), len(calls)] == [[1, 2, 3], [1, 2, 3], [2, 3, 4], 2]
    one, other = tmp_path.glob("cases/*/*")
    whole = one.read_bytes()
    for damaged in (b"", whole[:-1], whole[:-1] + bytes([whole[-1] ^ 1]), other.read_bytes()):
        calls.clear()
        one.write_bytes(damaged)
        assert [ask(1), ask(2), len(calls)] == [[1, 2, 3], [2, 3, 4], 1]


def test_another_spec_has_entries_of_its_own(root):
    specs = load(), load(root / "examples/hunter-lab")
    assert [remembered(spec, ("models",), lambda spec=spec: len(spec.models)) for spec in specs] == [
        len(spec.models) for spec in specs
    ]


def test_no_state_of_the_cache_changes_a_result(tmp_path):
    (tmp_path / "port.py").write_text(
        textwrap.dedent("""
        import colorconform_numpy as ours
        VECTORISED, OPERATIONS = True, {"hsl_to_lab": lambda c: ours.convert(c, "hsl", "lab").round(3)}
        """)
    )

    def started(name, cache):
        words = [sys.executable, "-m", "colorconform", "check", "port.py", "--dense", "3000", "--json", name]
        environment = os.environ | {"COLORCONFORM_CACHE": str(tmp_path / cache)}
        return subprocess.Popen(words, cwd=tmp_path, env=environment, stdout=subprocess.DEVNULL)

    # Two at once on an empty cache; then a warm one, and one that is a file and so cannot be written.
    assert [run.wait() for run in [started("a.json", "cache"), started("b.json", "cache")]] == [0, 0]
    assert list(tmp_path.glob("cache/cases/*/*"))
    assert [run.wait() for run in [started("c.json", "cache"), started("d.json", "port.py")]] == [0, 0]
    assert len({path.read_bytes() for path in tmp_path.glob("?.json")}) == 1


def test_a_new_model_changes_no_fingerprint(root):
    names = ["xyz_to_lab", "lab_to_xyz", "hsl_to_lab", "delta_e_2000_of_srgb"]
    ours, more = (
        [fingerprint(spec, name) for name in names] for spec in (load(), load(root / "examples/hunter-lab"))
    )
    assert ours == more
    assert len(set(ours)) == len(names)
