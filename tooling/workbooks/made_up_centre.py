"""A simulated call centre, whose patience and forecast error are known, and its reports."""

import heapq
import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from tooling.workbooks import made_up

INTERVAL, HANDLE_TIME, PATIENCE, ANSWER_WITHIN, FORECAST_ERROR = 900, 240, 300, 20, 0.1
DAYS, INTERVALS_IN_DAY, SECONDS_IN_DAY = 15, 96, 86400
FIRST_DATE = 46083  # Monday 2 March 2026, as Calc counts.
SEED = 1

Row = list[float | str]


@dataclass
class Call:
    arrival: float
    wait: float
    handle_time: float | None  # None if the caller hung up.


def forecast(interval: int) -> float:
    """Next to nothing at night, so that some intervals are empty."""
    return round(0.5 * (made_up.calls((interval % INTERVALS_IN_DAY + 0.5) / 4) - 5), 1)


def agents(interval: int) -> int:
    load = forecast(interval) * HANDLE_TIME / INTERVAL
    return math.ceil(load + 0.5 * math.sqrt(load) + 0.6)


def arrivals(dice: random.Random) -> list[float]:
    """Poisson, with a gamma factor on each day's forecast."""
    times = []
    for day in range(DAYS):
        factor = dice.gammavariate(FORECAST_ERROR ** -2, FORECAST_ERROR ** 2)
        for interval in range(day * INTERVALS_IN_DAY, (day + 1) * INTERVALS_IN_DAY):
            passed = 0.0
            while (passed := passed + dice.expovariate(factor * forecast(interval))) < 1:
                times.append((interval + passed) * INTERVAL)
    return times


def simulate() -> list[Call]:
    """First come, first served. An agent whose shift ends finishes the call."""
    dice = random.Random(SEED)
    interval = 0
    free_at = [0.0] * agents(interval)
    calls = []
    for arrival in arrivals(dice):
        while max(arrival, free_at[0]) >= (interval + 1) * INTERVAL:
            interval += 1
            staying = dice.sample(free_at, min(len(free_at), agents(interval)))
            free_at = sorted(max(time, interval * INTERVAL) for time in
                             staying + [0.0] * (agents(interval) - len(staying)))
        wait, patience = max(free_at[0] - arrival, 0), dice.expovariate(1 / PATIENCE)
        if patience < wait:
            calls.append(Call(arrival, patience, None))
        else:
            handle_time = dice.expovariate(1 / HANDLE_TIME)
            heapq.heapreplace(free_at, arrival + wait + handle_time)
            calls.append(Call(arrival, wait, handle_time))
    return calls


def mean(values: Sequence[float], digits: int = 0) -> float | str:
    """Blank if there are none, as in a real report."""
    return round(fmean(values), digits) if values else ""


def report(calls: Sequence[Call]) -> list[Row]:
    offered: list[list[Call]] = [[] for _ in range(DAYS * INTERVALS_IN_DAY)]
    for call in calls:
        offered[int(call.arrival // INTERVAL)].append(call)
    rows: list[Row] = []
    for interval, group in enumerate(offered):
        day, at = divmod(interval, INTERVALS_IN_DAY)
        lost = [call.wait for call in group if call.handle_time is None]
        rows.append([
            FIRST_DATE + day, at / INTERVALS_IN_DAY, forecast(interval), len(group), len(lost),
            agents(interval),
            mean([call.handle_time for call in group if call.handle_time is not None]),
            mean([call.wait for call in group if call.handle_time is not None]), mean(lost),
            mean([call.handle_time is not None and call.wait <= ANSWER_WITHIN for call in group],
                 3)])
    return rows


def log(calls: Sequence[Call]) -> list[Row]:
    """Of the first day, in whole seconds."""
    return [[round(call.arrival) / SECONDS_IN_DAY, round(call.wait), int(call.handle_time is None),
             "" if call.handle_time is None else round(call.handle_time)]
            for call in calls if call.arrival < SECONDS_IN_DAY]
