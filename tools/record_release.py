"""Record what each release's golden data held. Run it after `colorconform golden`, whenever cases change."""

import json
import subprocess
import sys
from typing import Any

import msgspec
import yaml

from colorconform.files import write_atomically
from colorconform_reference.golden import FOLDER
from colorconform_reference.releases import LEDGER, KeptCase, Ledger, Release, digest, ledger

#: The commit of each release whose cases differ from the next one's.
RELEASES = ("4504fb2", "893de5f", "28b8c74")
_SECTIONS = ("variants", "approximations", "mistakes", "errata")


def _files(commit: str, folder: str) -> dict[str, str]:
    def git(*words: str) -> str:
        return subprocess.run(["git", *words], capture_output=True, encoding="utf-8", check=True).stdout

    paths = git("ls-tree", "--full-tree", "--name-only", commit, f"{folder}/").split()
    return {path.rpartition("/")[2]: git("show", f"{commit}:{path}") for path in paths}


def _cases(text: str) -> dict[str, KeptCase]:
    groups: list[dict[str, Any]] = json.loads(text)["groups"]
    return {
        case["id"]: KeptCase(group["params"], case["input"], case["tags"])
        for group in groups
        for case in group["cases"]
    }


def main() -> int:
    found, vanished = Ledger({}, ledger().kept), 0
    for commit in RELEASES:
        models = map(yaml.safe_load, _files(commit, "spec/colorconform_spec/models").values())
        names = [name for model in models for section in _SECTIONS for name in model.get(section, ())]
        release = found.releases[commit] = Release(sorted(names), {}, {})
        for file, text in _files(commit, "reference/colorconform_reference/vectors").items():
            name, then, now = (
                file.removesuffix(".json"),
                _cases(text),
                _cases((FOLDER / file).read_text("utf-8")),
            )
            release.digests[name] = digest(then)
            if added := sorted(now.keys() - then.keys()):
                release.added[name] = added
            for case_id, case in then.items():
                if case_id not in now:
                    vanished += 1
                    if case not in found.kept.setdefault(name, []):
                        found.kept[name].append(case)
    write_atomically(LEDGER, msgspec.json.encode(found).replace(b"],", b"],\n") + b"\n")
    if vanished:
        print(f"{vanished} released cases had vanished, and are now kept. Run `colorconform golden` again.")
    return int(bool(vanished))


if __name__ == "__main__":
    sys.exit(main())
