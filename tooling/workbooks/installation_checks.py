"""The calls of "Check your installation", and what each may give."""

import math
from dataclasses import dataclass

from tooling import catalogue

# Two runs of a simulation differ by this many of its 95% margins once in about 30,000 times.
MARGINS = 3
# What ERROR.TYPE gives.
VALUE_ERROR, NUM_ERROR = 3, 6


@dataclass
class Check:
    """A formula, without its "=", and the bounds of its result. A text is both its bounds."""

    subject: str
    what: str
    formula: str
    lowest: float | str
    highest: float | str


def in_margins(call: str, expected: str) -> str:
    return f'ABS({call}-{expected})/{call[:-1]};"statistic";"margin")'


def worst_interval(calls: str, queue: str, staffing: str) -> str:
    return f'MIN(PLAN_SL({calls};{staffing};{queue};"at";"each"))'


def guarantees(examples: dict[str, catalogue.Function]) -> list[Check]:
    """Last bits differ between systems, and can lead a search or a simulation elsewhere."""
    calls, half_hours, hours = "{60|120|90}", "1800;180;20", "3600;180;20"
    times = '{"8:00"|"9:00"|"10:00"}'
    shifts = '{"start";"latest_start";"length"|"8:00";"9:00";"2:00"}'
    arrivals, stations = "{8;0|12;0}", "{0;0.7|0;0};60;{10;30};15"
    network = examples["NETWORK_MEASURE"]
    return [
        Check("SOLSA_STAFF", "The worst interval of its plan for 80%",
              worst_interval(calls, half_hours, f"SOLSA_STAFF({calls};{half_hours};0.8)"),
              0.8, 0.9),
        Check("SHIFT_STAFF", "The worst interval of its roster for 80%",
              worst_interval(calls, hours, f"SHIFT_STAFF({times};{calls};{shifts};{hours};0.8;"
                                           '"result";"levels";"at";"each")'), 0.8, 0.95),
        Check("FINITE_SCHEDULE", "The least cost of ten appointments, as in Mahes",
              'FINITE_SCHEDULE(10;1;"at";"total")/2', 4.693, 4.694),
        Check("NETWORK_MEASURE", "Margins from its example in the reference",
              in_margins(network.example[1:], network.example_result), 0, MARGINS),
        Check("NETWORK_STAFF", "The worst interval of its plan for 80%, simulated",
              f'MIN(NETWORK_MEASURE("sl";{arrivals};NETWORK_STAFF({arrivals};{stations};0.8);'
              f'{stations};"at";"each"))', 0.77, 0.95)]


def from_example(function: catalogue.Function) -> Check:
    what = "Its example in the reference"
    if function.result == catalogue.Form.WORD:
        return Check(function.name, what, function.example[1:], *[function.example_result] * 2)
    value = float(function.example_result)
    last_digit = 10 ** (math.floor(math.log10(abs(value) or 1)) - 3)  # An example has four.
    return Check(function.name, what, function.example[1:], value - last_digit, value + last_digit)


def function_checks() -> list[Check]:
    """One for each function of the catalogue."""
    functions = {function.name: function for function in catalogue.load()}
    special = {check.subject: check for check in guarantees(functions)}
    return [special.get(name) or from_example(function) for name, function in functions.items()]


def host_checks() -> list[Check]:
    """What passes between the spreadsheet and Queuecell, besides numbers."""
    plan = 'PLAN_SL({8|16|12};{4|7|3};30;10;4;"patience";25'
    return [
        Check("A refusal", "Negative arrivals are the error NUM",
              "ERROR.TYPE(ERLANGC_SL(-1;1800;180;14;20))", NUM_ERROR, NUM_ERROR),
        Check("A refusal", "An unknown option is the error VALUE",
              'ERROR.TYPE(ERLANGC_SL(100;1800;180;14;20;"colour";1))', VALUE_ERROR, VALUE_ERROR),
        Check("Ranges", "The cells below give what inline arrays do",
              f"ABS(PLAN_SL(calls;agents;30;10;4;settings)-{plan}))", 0, 1e-12),
        Check("Filling down", "ROW() chooses an interval",
              f'{ARRAY[:-1]};"at";ROW()-ROW()+2)', 20 - 1e-9, 20 + 1e-9),
        Check("A nested array", "ROWS() counts its rows", f"ROWS({ARRAY})", 3, 3),
        Check("Simulation", "Margins from the exact answer",
              in_margins(f'{plan};"engine";"simulation")', f"{plan})"), 0, MARGINS)]


ARRAY = "RATE_MATCH({8|16|12};0.8)"
ARRAY_CHECKS = [Check("An array", f"Row {row} of RATE_MATCH", "", value - 1e-9, value + 1e-9)
                for row, value in enumerate([10, 20, 15], start=1)]
