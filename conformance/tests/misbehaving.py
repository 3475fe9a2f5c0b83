"""A candidate whose delta_e_76 misbehaves as its first argument says, while delta_c_76 is right."""

import json
import math
import os
import subprocess
import sys
import time
from pathlib import Path

how = sys.argv[1]
for request in map(json.loads, sys.stdin):
    if request["cmd"] == "hello":
        declared = json.loads(sys.argv[2]) if how == "declares" else {"delta_e_76": {}, "delta_c_76": {}}
        print(json.dumps({"name": "odd\x1b[2J", "operations": declared}), flush=True)
        continue
    first = int(request["op"] == "delta_c_76")
    outputs = [[math.dist(row[first:3], row[3 + first :])] for row in request["inputs"]]
    if not first:
        print("last words", file=sys.stderr, flush=True)
        if how == "crashes" or (how == "crashes-on-one" and [0, 0, 0, 100, 0, 0] in request["inputs"]):
            os._exit(3)
        if how == "hangs":
            helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
            Path("pids").write_text(f"{os.getpid()} {helper.pid}")
            time.sleep(600)
        if how == "hangs-on-one" and [0, 0, 0, 100, 0, 0] in request["inputs"]:
            time.sleep(600)
        while how == "floods":
            sys.stdout.write("x" * 1_000_000)
        if how == "chatters":
            print("loading tables…")
        outputs = {
            "short": outputs[1:],
            "wide": [row * 2 for row in outputs],
            "flat": [row[0] for row in outputs],
            "nested": [[row] for row in outputs],
        }.get(how, outputs)
    print(json.dumps({"outputs": outputs}), flush=True)
