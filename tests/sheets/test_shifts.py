"""Rosters in real Calc: the reference problems, and a roster that is filled down."""

import json

import pytest

from tooling.formulas import evaluate, evaluate_array
from tooling.paths import ROOT

PROBLEMS = [json.loads(line)
            for line in (ROOT / "tests/reference/shifts.jsonl").read_text().splitlines()]
ROSTER_HEADINGS = "name,day,days,start,end,break,break_at,break2,break2_at,break3,break3_at," \
                  "people,cost"


def put(sheet, column, rows):
    """Fills a block from the top of a column, counted from 0, and gives its address."""
    block = sheet.getCellRangeByPosition(column, 0, column + len(rows[0]) - 1, len(rows) - 1)
    block.DataArray = rows
    return block.AbsoluteName


def as_options(options):
    return "".join(f';"{name}";{json.dumps(value)}' for name, value in options.items())


def column_of(sheet, formula, count):
    return [value for [value] in evaluate_array(sheet, formula, count)]


def check_service(sheet, problem, series, levels):
    *queue, target = problem["arguments"]
    options = problem["options"]
    plan = f"=PLAN_SL({series};{levels};{';'.join(map(str, queue))}{as_options(options)}"
    each = column_of(sheet, plan + ';"at";"each")', len(problem["times"]))
    if options.get("hold") == "total":
        assert evaluate(sheet, [plan + ")"])[0] >= target
        assert min(each) >= options.get("min_sl", 0)
    else:
        assert min(each) >= target


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["name"])
def test_reference_problem(sheet, problem):
    times = put(sheet, 0, [[time] for time in problem["times"]])
    series = put(sheet, 1, [[value] for value in problem["series"]])
    shifts = put(sheet, 4, problem["shifts"])
    arguments = ";".join([times, series, shifts, *map(str, problem.get("arguments", []))])
    call = f"={problem['function']}({arguments}{as_options(problem['options'])}"
    cost, bound, rows = evaluate(sheet, [call + ';"result";"cost")', call + ';"result";"bound")',
                                         f'=ROWS({call[1:]}))'])

    roster = put(sheet, 50, evaluate_array(sheet, f'{call};"columns";"{ROSTER_HEADINGS}")',
                                           int(rows), ROSTER_HEADINGS.count(",") + 1))
    start = as_options({"start": problem["options"].get("start", "empty")})
    levels = column_of(sheet, f"=SHIFT_LEVELS({times};{roster}{start})", len(problem["times"]))
    assert levels == column_of(sheet, call + ';"result";"levels")', len(levels))
    if problem["function"] == "SHIFT_COVER":
        assert all(level >= need for level, need in zip(levels, problem["series"]))
    else:
        check_service(sheet, problem, series, put(sheet, 2, [[level] for level in levels]))
    assert evaluate(sheet, [f"=SUM(INDEX({roster};0;13))"]) == [pytest.approx(cost)]
    assert bound <= cost <= problem["most_cost"]


def test_a_roster_fills_down_with_its_names_and_reads_back(sheet):
    put(sheet, 0, [["Time", "Need"], ["8:00", 2], ["9:00", 4], ["10:00", 4], ["11:00", 3]])
    put(sheet, 3, [["Shifts for Monday", "", "", "", ""],
                   ["Name", "Start", "Length (h)", "Break (min)", "Break at"],
                   ["Sp\u00e4t", "9:00 AM", 3, "", ""],
                   ["=Early", 8 / 24, 3, 30, "09:30"]])
    put(sheet, 9, [["Name", "Start", "End", "Break (min)", "Break at", "People"]])
    sheet["J2"].Formula = '=SHIFT_COVER($A$1:$A$999;$B$1:$B$999;$D$1:$H$99;' \
        '"at";ROW()-1;"columns";J$1)'
    sheet["J2:O2"].fillAuto(1, 1)  # To the right.
    sheet["J2:O5"].fillAuto(0, 1)  # Down.
    assert sheet["J2:O5"].DataArray == (("=Early", 8 / 24, 11 / 24, 30, 9.5 / 24, 2),
                                        ("Sp\u00e4t", 9 / 24, 12 / 24, "", "", 3),
                                        ("",) * 6, ("",) * 6)
    levels = [f'=SHIFT_LEVELS(A1:A5;J1:O5;"at";{at})' for at in range(1, 5)]
    assert evaluate(sheet, levels) == [2, 4, 5, 3]
    sheet["O3"].Value = 1
    assert evaluate(sheet, levels) == [2, 2, 3, 1]


def test_a_mistake_in_a_table_is_a_cell_error_with_its_reason(sheet):
    arguments = '{"8:00"|"9:00"};{1|1};{"start";"length"|"8:00";8}'
    error, reason = evaluate(sheet, [f"=SHIFT_COVER({arguments})",
                                     f'=QUEUE_CHECK("SHIFT_COVER";{arguments})'])
    assert error == "#NUM!"
    assert reason.startswith("length in row 2 of shifts is 8")
