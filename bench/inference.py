#!/usr/bin/env python3
"""Times `infer` on bare tables against `verify` on their written proofs. Usage: bench/inference.py [PROGRAM]"""

import re
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import ROOT, heading, ratio, row

REPEAT = 3


def seconds(*command: object) -> float:
    """The median processor time of a command, which must succeed."""
    times = []
    for _ in range(REPEAT):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([*map(str, command)], stdout=subprocess.DEVNULL, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return statistics.median(times)


def bundled(name: str) -> str:
    return (ROOT / "models/library/algorithms" / f"{name}.cover").read_text()


def bare(text: str) -> str:
    text = re.sub(r"^(weight.*\n(  .*\n)+|claim.*\n)", "", text, flags=re.M)
    return re.sub(r"^(config \w+):.*", r"\1", text, flags=re.M)


def rescaled(text: str) -> str:
    """With every size 7/13 times as large, and other names. Factors, divisors and `machines` stay."""
    head, rest = text.split("\noptimum", 1)
    rest = re.sub(r"(?<![\w./])(?<!/ )\d+(?![\w./]| \*)|\b\d+(?=/m)", r"(\g<0>*7/13)", rest)
    return head + "\noptimum" + re.sub(r"\b([A-Z]{3,}|[ahi]|tray|ready|pair)\b", r"my_\1", rest)


def main() -> None:
    program = sys.argv[1] if len(sys.argv) > 1 else ROOT / "build/coverproof"
    models = {name: bundled(name) for name in ["eleven_sixths", "fill", "three_trays"]}
    models |= {f"{name}, rescaled and renamed": rescaled(text) for name, text in models.items()}
    models |= {name: bundled(name) for name in ["fill_bounded", "list_three", "own_ending"]}
    heading("Processor time")
    with tempfile.TemporaryDirectory() as folder:
        written, table = Path(folder, "written.cover"), Path(folder, "table.cover")
        for name, text in models.items():
            written.write_text(text)
            table.write_text(bare(text))
            ratio(f"`infer` over `verify`: {name}", seconds(program, "infer", table), seconds(program, "verify", written))

        head, rows = bare(bundled("eleven_sixths")).split("\nactive")
        head = head.replace("optimum 11", "let a = 3\nlet b = 5\nlet top = 13\noptimum top")
        table.write_text(head + "\nactive" + re.sub(r"\b4\b", "b", re.sub(r"\b2\b", "a", rows)))
        ranges = ["--vary", "top=6..14", "--vary", "a=0..6", "--vary", "b=0..6"]
        row("`tune`: the bare 11/6 table, three constants", f"{seconds(program, 'tune', table, '--minimize', 'top', *ranges):.2g} s")


if __name__ == "__main__":
    main()
