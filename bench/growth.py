#!/usr/bin/env python3
"""Measures how the time of `verify` grows with a model's size, and prints a Markdown table."""

import argparse
import resource
import subprocess
import tempfile
from pathlib import Path


def greedy(ratio: object, small_weights: list[str], active: list[str], table: list[str]) -> str:
    """A model at level 1 that puts each job of size 1 or more on a machine of its own."""
    return "\n".join(["algorithm generated", "machines m >= 1", f"optimum {ratio}", "level 1", "weight", "p >= 1 -> optimum", *small_weights,
                      "claim optimal >= optimum", "claim closed <= optimum", "active " + ", ".join(active), "start C0", "always",
                      "p >= 1 -> put fresh", *table, ""])


def filling(machine: str, when: str = "any", then: str = "C0") -> list[str]:
    return [f"{when}, L({machine}) + p < 1 -> put {machine} -> {then}", f"{when}, L({machine}) + p >= 1 -> put {machine}, close {machine} -> {then}"]


def share(index: int, count: int, of: str = "p") -> str:
    return f"{of} in [{index}/{count}, {index + 1}/{count})"


ONE_MACHINE = ["config C0: L(a) < 1", *filling("a")]


def one_line(count: int) -> str:
    return greedy(2, [f"{share(i, count - 1)} -> p" for i in range(count - 1)], ["a"], ONE_MACHINE)


def rising_slopes(count: int) -> str:
    return greedy(4, [f"{share(i, count - 1)} -> p + p * {i}/{count}" for i in range(count - 1)], ["a"], ONE_MACHINE)


def no_room_to_spare(count: int) -> str:
    """Two jobs just below the level come as close as one likes to the closed claim's bound."""
    return greedy(f"4 - 2/{count - 1}", [f"{share(i, count - 1)} -> p + p * {i}/{count - 1}" for i in range(count - 1)], ["a"], ONE_MACHINE)


def saw_teeth(count: int) -> str:
    return greedy(3, [f"{share(i, count - 1)} -> p + (p - {i}/{count - 1}) * 2/5" for i in range(count - 1)], ["a"], ONE_MACHINE)


def rows_by(quantity: str):
    def model(count: int) -> str:
        rows = [row for i in range(count // 2) for row in filling("a", share(i, count // 2, quantity))]
        return greedy(2, ["p < 1 -> p"], ["a"], ["config C0: L(a) < 1", *rows])
    return model


def machines(in_turn: bool):
    def model(count: int) -> str:
        names = [f"a{i}" for i in range(count)]
        uncovered = ", ".join(f"L({name}) < 1" for name in names)
        table = [] if in_turn else [f"config C0: {uncovered}"]
        for i, name in enumerate(names):
            table += [f"config C{i}: {uncovered}", *filling(name, then=f"C{(i + 1) % count}")] if in_turn else filling(name, share(i, count))
        return greedy(count + 1, ["p < 1 -> p"], names, table)
    return model


FAMILIES = [
    ("Weight rows on one line", one_line, [100, 1000]),
    ("Weight pieces with rising slopes", rising_slopes, [10, 100, 1000]),
    ("The same, at the least ratio that they prove", no_room_to_spare, [30, 300]),
    ("Weight pieces like saw teeth", saw_teeth, [10, 100, 1000]),
    ("Rows, by the job's size", rows_by("p"), [40, 400, 4000]),
    ("Rows, by a load", rows_by("L(a)"), [400, 4000]),
    ("Active machines, filled in turn", machines(in_turn=True), [4, 8, 16]),
    ("Active machines, one for each class of sizes", machines(in_turn=False), [4, 8, 16]),
]


def seconds_to_prove(program: Path, text: str) -> float:
    """Processor time, which other work on the computer disturbs less than it does the clock."""
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "generated.cover"
        model.write_text(text)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([program, "verify", model], stdout=subprocess.DEVNULL, check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the coverproof program")
    program = parser.parse_args().program.resolve()
    print("| What grows | Sizes | Seconds | Largest factor |\n|---|---|---|---|")
    for name, model, sizes in FAMILIES:
        seconds = [seconds_to_prove(program, model(size)) for size in sizes]
        factor = max(later / earlier for earlier, later in zip(seconds, seconds[1:]))
        print(f"| {name} | {' / '.join(f'{size:,}' for size in sizes)} | {' / '.join(f'{time:.2f}' for time in seconds)} | {factor:.0f} |", flush=True)


if __name__ == "__main__":
    main()
