"""Solves made-up covers, gives CBC ten times as long on each, and prints a Markdown table.

Usage: covers.py COVER_BENCHMARKS [START_OF_NAME [SEEDS]]. It needs Debian's coinor-cbc.
It fails if CBC finds a cheaper cover, or one below our bound.
"""

import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HANDICAP = 10
TOLERANCE = 1e-6


def cbc_cost(program, seconds):
    """The cost of CBC's best cover, infinite if it has none, and whether it is proved cheapest."""
    command = ["cbc", program, "seconds", str(seconds), "solve"]
    try:
        # CBC does not look at the clock until it has read the file and solved the relaxation.
        log = subprocess.run(command, capture_output=True, text=True, check=True,
                             timeout=2 * seconds + 10).stdout
    except subprocess.TimeoutExpired:
        return math.inf, False
    found = re.search(r"^Objective value:\s+(\S+)", log, re.MULTILINE)
    return float(found[1]) if found else math.inf, "Optimal solution found" in log


def shown(run):
    return f"{run['cost']:,g} in {run['seconds']:.3f} s"


def main():
    beaten = []
    print("| Cover | Rows | Columns | Bound | Thorough | Columns used | Quick | CBC |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as folder:
        lines = subprocess.run([sys.argv[1], folder, *sys.argv[2:]], capture_output=True,
                               text=True, check=True).stdout.splitlines()
        for cover in map(json.loads, lines):
            ours = cover["thorough"]
            cost, proved = cbc_cost(Path(folder, cover["name"] + ".lp"), HANDICAP * ours["seconds"])
            theirs = "none" if cost == math.inf else f"{cost:,g}" + (", proved" if proved else "")
            print(f"| {cover['name']} | {cover['rows']:,} | {cover['columns']:,} "
                  f"| {ours['bound']:,g} | {shown(ours)} | {ours['used']} "
                  f"| {shown(cover['quick'])} | {theirs} |", flush=True)
            if cost < max(ours["cost"], cover["quick"]["bound"]) - TOLERANCE:
                beaten.append(cover["name"])
    if beaten:
        sys.exit("CBC is cheaper on " + ", ".join(beaten))


if __name__ == "__main__":
    main()
