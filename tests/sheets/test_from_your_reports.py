"""The workbook "From your reports" finds what its data was made with, and takes a planner's own."""

import pytest

from tooling.formulas import cell_value
from tooling.paths import SAMPLES

SECOND = 1 / 86400
EVERYTHING = 1 | 2 | 4 | 16  # Numbers, dates, texts and formulas.

# Forecast, offered, abandoned, agents, handle time, speed of answer, time to abandon, level.
AWKWARD = [
    ["", "", "", "", "", "", "", ""],
    [1, "-", "-", 1, "-", "-", "-", "-"],
    [2, 1, 1, 1, "", "", 0, 0],
    [3, 2, 0, 2, 0, 0, "", 100],
    *[[100, offered, lost, 29.5, 250, 12, 30, 78]
      for offered, lost in [(80, 1), (120, 9), (95, 2), (130, 12), (70, 0), (105, 4)]],
    [2, 0, 0, 1, "", "", "", ""],
    [50, 45, "", 15, 220, 0, "", 100],
]
WAITING = (600 - 28) * 12 + 28 * 30


class Workbook:
    def __init__(self, document):
        self.document = document

    def named(self, name):
        return self.document.NamedRanges[name].ReferredCells

    def figures(self, name):
        """The three of a row."""
        at = self.named(name).RangeAddress
        sheet = self.document.Sheets[0]
        return [cell_value(sheet.getCellByPosition(at.StartColumn + k, at.StartRow))
                for k in range(3)]

    def verdict(self):
        return self.document.Sheets[0]["B3"].String

    def paste(self, title, rows):
        sheet = self.document.Sheets[title]
        sheet["A5:J20000"].clearContents(EVERYTHING)
        if rows:
            cells = sheet.getCellRangeByPosition(0, 4, len(rows[0]) - 1, 3 + len(rows))
            cells.FormulaArray = [[str(value) for value in row] for row in rows]

    def paste_report(self, rows):
        self.paste("Report", [[46100, at / 96, *row] for at, row in enumerate(rows)])


@pytest.fixture
def book(office):
    with office.workbook(SAMPLES / "from-your-reports.ods") as document:
        yield Workbook(document)


def test_it_finds_what_the_data_was_made_with(book):
    assert book.figures("handle_time")[:2] == pytest.approx([240, 240], rel=0.05)
    assert book.figures("patience")[0] == pytest.approx(300, rel=0.07)
    assert book.figures("forecast_error")[0] == pytest.approx(0.1, abs=0.04)
    assert book.figures("time_to_abandon")[0] < 60
    report, model, misled = book.figures("abandon_rate")
    assert abs(model - report) < abs(misled - report) / 2
    log = book.document.Sheets["Log"]["B5:D2000"].DataArray
    assert 0 in [wait for wait, _, _ in log] and 0 in [handled for _, _, handled in log]


@pytest.mark.parametrize("unit, size", [("seconds", 1), ("time cells", SECOND)])
def test_it_takes_a_short_and_awkward_report_and_no_log(book, unit, size):
    book.paste("Log", [])
    book.paste_report([[value * size if 4 <= at <= 6 and not isinstance(value, str) else value
                        for at, value in enumerate(row)] for row in AWKWARD])
    book.named("durations").String = unit
    assert book.verdict() == "OK"
    assert book.figures("patience")[:2] == [pytest.approx(WAITING / 29), ""]
    assert book.figures("handle_time")[0] == pytest.approx((572 * 250 + 45 * 220) / 619)
    assert book.figures("service_level")[0] == pytest.approx((600 * 0.78 + 47) / 648)
    levels = [level for level, in book.named("model_levels").DataArray]
    assert all(0 <= level <= 1 for level in levels[:len(AWKWARD)])
    assert set(levels[len(AWKWARD):]) == {""}
    assert not [cell for cell in book.document.Sheets[0].queryFormulaCells(4).Cells]  # Errors.


def test_it_takes_a_longer_report_and_a_longer_log(book):
    book.paste_report(AWKWARD[1:] * 150)
    book.paste("Log", [[0.5, 0, 0, 0], [0.5, 50, 1, ""], [0.5, 10, 0, 300]] * 2000)
    assert book.verdict() == "OK"
    assert book.figures("patience")[:2] == pytest.approx([WAITING / 29, 60])
    assert book.figures("handle_time")[1] == 150


@pytest.mark.parametrize("last_row, reason", [
    ([658, 648, 29, "", 248, 11, 29, 79], "total"),
    ([50, 45, 0, 15, "'3:40", 0, "", 100], "text"),
    ([50, 45, 46, 15, 220, 0, 9, 100], "position 13")])
def test_it_says_what_is_wrong_with_a_report(book, last_row, reason):
    book.paste_report(AWKWARD + [last_row])
    assert reason in book.verdict()
