"""Timing and reporting for the benchmarks."""

import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


def measure(*command: object, repeat: int = 5) -> Cost:
    """The median wall time and the peak memory of a command, which must succeed."""
    times = []
    with tempfile.NamedTemporaryFile("r") as memory:
        for _ in range(repeat):
            start = time.perf_counter()
            # A child of this process would inherit its peak memory; a child of `time` does not.
            done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", memory.name, *map(str, command)], stdout=subprocess.PIPE, text=True, check=True)
            times.append(time.perf_counter() - start)
        return Cost(statistics.median(times), int(Path(memory.name).read_text()) / 1024, done.stdout)


def row(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    print(f"| {what} | {figure} | {target} | {'' if met is None else 'yes' if met else 'NO'} |", flush=True)


def at_most(what: str, top: float, bottom: float, limit: float, unit: str = "s") -> None:
    row(what, f"{top:.3g} {unit} / {bottom:.3g} {unit} = {top / bottom:.3g}", f"at most {limit}", top / bottom <= limit)


def at_least(what: str, top: float, bottom: float, limit: float) -> None:
    row(what, f"{top:.3g} s / {bottom:.3g} s = {top / bottom:.3g}", f"at least {limit}", top / bottom >= limit)
