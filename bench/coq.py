#!/usr/bin/env python3
"""Prints the table of docs/coq.md. Usage: bench/coq.py PROGRAM [FILE or NAME]..."""

import resource
import shutil
import sys
import tempfile
from pathlib import Path

from measure import measure

GENERATED = ("Model.v", "Data.v", "Main.v")


def cost(*command: object) -> tuple[float, float]:
    """Processor seconds, which other work on the machine hardly changes, and megabytes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = measure(*command, repeat=1).megabytes
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, megabytes


def main(program: str, inputs: list[str]) -> None:
    if shutil.which("coqc") is None:
        sys.exit("Install the package coq.")
    print("| Input | Export | Library files not yet built | Its own files | Memory |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for model in inputs:
            export, _ = cost(program, "export", model, "--coq", folder)
            library, own, memory = 0.0, 0.0, 0.0
            for file in (folder / "_CoqProject").read_text().splitlines()[1:]:
                if file not in GENERATED and (folder / f"{file}o").exists():
                    continue
                seconds, megabytes = cost("coqc", "-Q", folder, "Coverproof", folder / file)
                library, own = (library, own + seconds) if file in GENERATED else (library + seconds, own)
                memory = max(memory, megabytes)
            print(f"| `{Path(model).stem}` | {export:.1f} s | {library:.1f} s | {own:.1f} s | {memory:.0f} MB |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:] or ["m09_92_51", "eleven_sixths", "fill", "below_eleven_sixths", "lpt_two", "grid_m05_108_61", "grid_m09_384_211"])
