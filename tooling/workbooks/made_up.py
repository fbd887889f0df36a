"""Made-up demand, and the inputs that several workbooks have."""

import math

from tooling.workbooks.page import Entry

POLICIES = ("preempt", "finish", "handoff")
HOURS = [hour / 24 for hour in range(24)]


def hump(hour: float, centre: float, width: float) -> float:
    return math.exp(-((hour - centre) / width) ** 2)


def calls(hour: float) -> int:
    """In a quarter-hour."""
    return round(6 + 190 * hump(hour, 10, 2) + 150 * hump(hour, 14.5, 2.6) + 55 * hump(hour, 19, 2))


def patients(hour: float) -> float:
    """In an hour."""
    return round(2.5 + 6 * hump(hour, 11, 3) + 5 * hump(hour, 18, 4), 1)


def policy(default: str) -> Entry:
    return Entry("Policy", default, "at the end of a shift", choices=POLICIES)


def repeating_day() -> Entry:
    return Entry("Start", "cyclic", "cyclic: the day repeats",
                 choices=("cyclic", "empty", "steady"))
