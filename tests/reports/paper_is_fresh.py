"""Fails if the committed report on the paper is not what the program writes now.

Usage: paper_is_fresh.py COMMITTED_FOLDER FRESH_FOLDER

The report marks what depends on outside programs: their versions, whether Coq was run, and the numbers that a solver chose
for an example. Those parts, and the pictures in them, are not compared. All verdicts, theorems, bounds and hashes are.
"""

import difflib
import re
import sys
from pathlib import Path

VARIES = re.compile(r"<!--varies-->.*?<!--/varies-->", re.DOTALL)
PICTURE = re.compile(r"!\[.*\]\((.*\.svg)\)")


def fixed_lines(folder):
    """The lines of the text and of its pictures."""
    text = (folder / "README.md").read_text()
    pictures = set(PICTURE.findall(text))
    present = {picture.name for picture in folder.glob("*.svg")}
    if pictures != present:
        sys.exit(f"{folder}: these pictures are missing or unused: {', '.join(sorted(pictures ^ present))}")
    text = VARIES.sub("", text)
    text += "".join((folder / picture).read_text() for picture in PICTURE.findall(text))
    return [line for line in text.splitlines() if line]


def main(committed, fresh):
    difference = list(difflib.unified_diff(fixed_lines(committed), fixed_lines(fresh), str(committed), str(fresh), n=0, lineterm=""))
    if difference:
        sys.exit("\n".join([*difference[:40], "The report is stale. docs/reports.md has the command that renews it."]))
    print("The report is current.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
