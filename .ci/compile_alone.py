"""Type-checks each file of a compilation database by itself, and writes no object file.

Usage: compile_alone.py COMPILE_COMMANDS
"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor


def compiles(entry):
    command = [*shlex.split(entry["command"]), "-fsyntax-only"]
    return subprocess.run(command, cwd=entry["directory"]).returncode == 0


with open(sys.argv[1]) as database, ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
    results = list(pool.map(compiles, json.load(database)))
print(f"{sum(results)} of {len(results)} files compile alone")
sys.exit(0 if results and all(results) else 1)
