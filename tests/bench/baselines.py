"""What a planner with Python would use, and what Calc itself can do. Each gives seconds."""

import math
import os
import random
import time
from unittest import mock

import numpy as np
import scipy.sparse
import scipy.sparse.linalg
import simpy
import uno

from empty_addin import build_empty_extension
from tooling.office import private_office

TINY = "QUEUECELL_TINY" in os.environ
TO_BOTTOM = uno.Enum("com.sun.star.sheet.FillDirection", "TO_BOTTOM")


def seconds(work, repeats=1):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def scipy_day(arrivals, staffing, states=480):
    """State probabilities only: no waits."""
    def solve():
        present = np.arange(states)
        chances = np.eye(states)[0]
        for calls, servers in zip(arrivals, staffing):
            births = np.where(present < states - 1, calls / 900, 0)
            deaths = np.minimum(present, servers) / 240 + np.maximum(present - servers, 0) / 180
            generator = scipy.sparse.diags([births[:-1], -births - deaths, deaths[1:]], [-1, 0, 1])
            chances = scipy.sparse.linalg.expm_multiply(900 * generator.tocsc(), chances)

    return seconds(solve)


def simpy_customer(customers=1000 if TINY else 100_000):
    """The model of the simulation benchmark, for each customer."""
    draw = random.Random(1).expovariate
    world = simpy.Environment()
    servers = simpy.Resource(world, 300)

    def customer():
        with servers.request() as turn:
            if turn in (yield turn | world.timeout(draw(1))):
                yield world.timeout(draw(1))

    def source():
        for _ in range(customers):
            yield world.timeout(draw(290))
            world.process(customer())

    world.process(source())
    return seconds(world.run) / customers


def recalculation(office, rows, formula, as_array=False):
    """Of a column beside the rows. Each starts from a changed input, and so misses the cache."""
    with office.workbook() as document:
        sheet = document.Sheets[0]
        document.enableAutomaticCalculation(False)
        sheet.getCellRangeByPosition(0, 0, 1, len(rows) - 1).DataArray = rows
        results = sheet.getCellRangeByPosition(2, 0, 2, len(rows) - 1)
        if as_array:
            results.ArrayFormula = formula
        else:
            sheet["C1"].Formula = formula
            results.fillAuto(TO_BOTTOM, 1)

        def recalculate():
            sheet["A1"].Value += random.uniform(0.001, 0.002)
            document.calculateAll()

        taken = seconds(recalculate, repeats=1 if TINY else 5)
        assert all(isinstance(value, float) for value, in results.DataArray)
        return taken


def in_calc(arrivals, staffing):
    year = [(750 + 749 * math.sin(row), 215 + 205 * math.sin(row))
            for row in range(100 if TINY else 35_040)]
    loads = [(calls * 240 / 900, round(servers)) for calls, servers in year]
    week = list(zip(arrivals * 12, staffing * 12))
    poisson = ("=POISSON(B1;A1;0)/(POISSON(B1;A1;0)+(1-A1/B1)"
               "*POISSON(B1-1;A1;1))*EXP(-(B1-A1)*0.1)")
    plan = '=PLAN_SL($A$1:$A$672;$B$1:$B$672;900;240;20;"patience";180;"at";{})'
    # Calc spreads a column of built-in functions over all cores, and runs add-ins on one.
    with mock.patch.dict(os.environ, SC_NO_THREADED_CALCULATION="1"), private_office() as office:
        one_core = recalculation(office, loads, poisson)
    with private_office(extension=build_empty_extension()) as office:
        floor = recalculation(office, week, plan.format("ROW()"))
    with private_office() as office:
        return {
            "calc_poisson_one_core": one_core,
            "calc_poisson": recalculation(office, loads, poisson),
            "calc_erlang_c": recalculation(office, loads, "=ERLANGC_TAIL(A1;1;1;B1;0.1)"),
            "calc_erlang_a_year": recalculation(
                office, year, "=ERLANGA_STAFF(A1;900;240;20;0.8;180)"),
            "calc_week": recalculation(office, week, plan.format("ROW()")),
            "calc_week_array": recalculation(office, week, plan.format('"each"'), as_array=True),
            "calc_week_floor": floor,
        }
