"""The benchmark and its baselines still run, at a size that measures nothing."""

import os
import subprocess
import sys

from tooling.paths import BUILD, ROOT


def printed(script, *arguments):
    done = subprocess.run([sys.executable, ROOT / "tests/bench" / script, *arguments],
                          capture_output=True, text=True, env=os.environ | {"QUEUECELL_TINY": "1"})
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_report_has_every_row_of_the_manual():
    def works(text):
        return [line.split("|")[1] for line in text.splitlines() if " times " in line
                and line.startswith("|")]

    assert works(printed("report.py")) == works((ROOT / "docs/performance.md").read_text())


def test_a_cover_is_compared_with_cbc():
    assert "| day-18.1 |" in printed("covers.py", BUILD / "tests/cover_benchmarks", "day-18")
