"""What `scripts/run` does once the extension is built."""

import os
import subprocess
import sys

from tooling.paths import ROOT


def test_without_a_display_it_prints_the_day_plan():
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    done = subprocess.run([sys.executable, "-m", "tooling.demo"], cwd=ROOT, env=environment,
                          capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    lines = done.stdout.splitlines()
    assert sum("%" in line and ":" in line for line in lines) == 96
    assert lines[-1].split()[:4] == ["Intervals", "under", "target", "0"]
