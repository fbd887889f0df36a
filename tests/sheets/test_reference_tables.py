"""Every row of the reference tables, and every example of the manual, typed into Calc."""

import csv

import pytest

from tooling import catalogue
from tooling.formulas import evaluate
from tooling.paths import ROOT


def reference_rows():
    for table in sorted((ROOT / "tests/reference").glob("*.tsv")):
        with table.open(encoding="utf-8") as lines:
            rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
            for number, row in enumerate(rows, start=2):
                yield pytest.param(row, id=f"{table.stem}-{number}")


@pytest.mark.parametrize("row", reference_rows())
def test_reference_row(shared_sheet, row):
    [value] = evaluate(shared_sheet, [row["formula"]])
    expected = row["expected"]
    if row["tolerance"]:
        kind, size = row["tolerance"].split()
        assert value == pytest.approx(float(expected), **{"abs": 0, "rel": 0, kind: float(size)})
    elif expected.startswith("contains "):
        assert expected.removeprefix("contains ").lower() in value.lower()
    else:
        assert value == expected


@pytest.mark.parametrize("function", catalogue.load(), ids=lambda function: function.name)
def test_example(shared_sheet, function):
    [value] = evaluate(shared_sheet, [function.example])
    assert function.name in function.example
    assert (value if isinstance(value, str) else f"{value:.4g}") == function.example_result
