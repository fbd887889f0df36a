"""Each doctest case, run on its own so that every one is counted."""

import subprocess

import pytest

from tooling.paths import BUILD

SUITES = [("tests/core_tests", "*"), ("tests/robustness_tests", "*"),
          ("address/tests/robustness_tests", "*"), ("thread/tests/robustness_tests", "concurrent*")]


def cases():
    for suite, pattern in SUITES:
        listing = subprocess.run([BUILD / suite, "--list-test-cases", f"--test-case={pattern}"],
                                 capture_output=True, text=True, check=True).stdout
        for line in listing.splitlines():
            if not line.startswith(("[doctest]", "===")):
                yield suite, line


@pytest.mark.parametrize("suite, name", cases())
def test_native(suite, name):
    # A comma would split the filter in two; "?" matches it.
    done = subprocess.run([BUILD / suite, "--test-case=" + name.replace(",", "?")],
                          capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    assert " 1 passed | 0 failed" in " ".join(done.stdout.split())
