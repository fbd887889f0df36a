from collections.abc import Sequence
from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks import made_up_centre as centre
from tooling.workbooks.charts import BLUE, ORANGE, Chart
from tooling.workbooks.page import (CLOCK, COLUMN_WIDTH, PERCENT, ROW_HEIGHT, STATUS_ROW, TENTHS,
                                    WHOLE)
from tooling.workbooks.page import Column, Entry, Page

ROWS = 96
FIRST_ROW = 5  # Of the data on the sheets Report and Log, counted from 1.
DURATION = "General"  # So that pasted time cells show as what they are.

# A heading, a format, and the name by which formulas know the column.
REPORT = [("Date", "YYYY-MM-DD", "dates"), ("Interval starts", CLOCK, "starts"),
          ("Forecast", TENTHS, "forecasts"), ("Calls offered", WHOLE, "offered"),
          ("Abandoned", WHOLE, "abandoned"), ("Agents at work", "General", "agents"),
          ("Average handle time", DURATION, "handle_times"),
          ("Average speed of answer", DURATION, "answer_waits"),
          ("Average time to abandon", DURATION, "abandon_waits"),
          ("Service level, of calls offered", "0%", "levels")]
LOG = [("Call came", "HH:MM:SS", "log_times"), ("Wait", DURATION, "log_waits"),
       ("Abandoned: 1 or 0", "General", "log_abandoned"),
       ("Handle time", DURATION, "log_handle_times")]

FIT_ERROR = "offered;forecasts"
FIT_REPORT = 'offered;abandoned;answer_waits;"abandon_wait";abandon_waits'
FIT_LOG = "1;log_abandoned;log_waits"
PLAN = 'offered;agents;interval;handle_time;wait;"policy";policy;"patience";'


class ReportsPage(Page):
    """A page with further sheets, over which data of any length can be pasted."""

    def define(self, name: str, formula: str) -> None:
        self.document.NamedRanges.addNewByName(name, formula, self.sheet["A1"].CellAddress, 0)

    def data_sheet(self, title: str, remarks: Sequence[str],
                   columns: Sequence[tuple[str, str, str]], rows: Sequence[centre.Row],
                   counted: str) -> None:
        """Each column's name reaches down to the last number in the column `counted`."""
        sheets = self.document.Sheets
        sheets.insertNewByName(title, sheets.Count)
        front, self.sheet = self.sheet, sheets[title]
        self._put(0, 0, title, "Title")
        for row, remark in enumerate(remarks, start=1):
            self._put(0, row, remark, "Remark")
        top, bottom = FIRST_ROW - 1, FIRST_ROW + len(rows) - 2
        last = f"{title.lower()}_end"
        self.define(last, f"IFERROR(MATCH(1E+99;${title}.${counted}:${counted});{FIRST_ROW})")
        for index, (heading, number_format, name) in enumerate(columns):
            self.sheet.Columns[index].Width = COLUMN_WIDTH
            self._put(index, top - 1, heading, "Heads")
            cells = self._cells(index, top, index, bottom)
            cells.CellStyle = "Entry"
            cells.NumberFormat = self._put(index, top, 0, "Entry", number_format).NumberFormat
            letter = chr(ord("A") + index)
            whole = f"${title}.${letter}:${letter}"
            self.define(name, f"INDEX({whole};{FIRST_ROW}):INDEX({whole};{last})")
        self._cells(0, top, len(columns) - 1, bottom).FormulaArray = [
            [str(value) for value in row] for row in rows]
        self.sheet.Rows[top - 1].Height = 3 * ROW_HEIGHT
        view = self.document.CurrentController
        view.ActiveSheet = self.sheet
        view.freezeAtPosition(0, top)
        view.ActiveSheet = self.sheet = front

    def verdict(self, checks: Sequence[tuple[str, str]]) -> None:
        """Shows, after its subject, the first of the formulas that does not say OK."""
        formula = '"OK"'
        for subject, check in reversed(checks):
            formula = f'IF({check}="OK";{formula};"{subject}: "&{check})'
        self.status('"QUEUE_VERSION"')
        self._put(1, STATUS_ROW, "=" + formula, "Verdict")

    def figures(self, title: str, heads: Sequence[str],
                rows: Sequence[tuple[str, str, str, Sequence[str]]]) -> None:
        """Each row is a label, a name for its first figure, a format, and a formula for each."""
        self._section(title, heads)
        for label, name, number_format, formulas in rows:
            self._put(0, self._row, label)
            for column, formula in enumerate(formulas, start=1):
                cell = self._put(column, self._row, "=" + formula, "Headline", number_format)
                if name and column == 1:
                    self.name(name, cell)
            self._row += 1


def of_answered(durations: str) -> str:
    """Weighted by the calls answered. Unlike a product, SUMPRODUCT takes a dash for 0."""
    return (f"unit*(SUMPRODUCT(offered;{durations})-SUMPRODUCT(abandoned;{durations}))"
            "/(SUM(offered)-SUM(abandoned))")


def if_log(formula: str) -> str:
    return f'IF(COUNT(log_waits)=0;"";{formula})'


def if_reported(formula: str) -> str:
    """Leaves the rows past the end of the report empty."""
    return '=IF(first_shown+{at}-1>ROWS(offered);"";' + formula + ")"


def reported(name: str) -> str:
    return f"INDEX({name};first_shown+{{at}}-1)"


def modelled(measure: str, patience: str = "patience", at: str = "first_shown+{at}-1") -> str:
    return f'PLAN_MEASURE("{measure}";{PLAN}{patience};"at";{at})'


def beside_model(measure: str, report: str) -> list[str]:
    return [report, *(modelled(measure, patience, '"total"')
                      for patience in ("patience", "time_to_abandon"))]


def only_numbers(first: str, last: str) -> str:
    """The sheet's own sums would pass over a figure that is text."""
    cells = f"{first}:{last}"
    return (f'IF(SUMPRODUCT(ISTEXT({cells})*(LEN(TRIM({cells}))>0)*(TRIM({cells})<>"-"))=0;"OK";'
            '"some figures are text, which the sums here would miss; make them numbers with '
            'Data > Text to Columns.")')


def add_data(page: ReportsPage) -> None:
    calls = centre.simulate()
    truth = (f"Made up by simulation: handle time {centre.HANDLE_TIME} s, patience "
             f"{centre.PATIENCE} s, forecast error {centre.FORECAST_ERROR:.0%}.")
    paste = (f"Clear everything from row {FIRST_ROW} down, and paste yours at A{FIRST_ROW}: these "
             "columns, any number of rows, no totals.")
    page.data_sheet("Report", [paste + " Keep the empty intervals.", truth], REPORT,
                    centre.report(calls), counted="D")
    page.data_sheet("Log", [paste + " Or leave it empty.", truth + " The report's first day."],
                    LOG, centre.log(calls), counted="B")


def build(document: Any) -> None:
    page = ReportsPage(document, "From your reports",
                       "Paste your interval report on the sheet Report and your call log on the "
                       f"sheet Log, each at A{FIRST_ROW}.")
    add_data(page)
    page.define("full_level", "IF(MAX(levels)>1;100;1)")
    page.verdict([
        ("Report", only_numbers("offered", "levels")),
        ("Log", only_numbers("log_waits", "log_handle_times")),
        ("Patience", f'QUEUE_CHECK("FIT_PATIENCE";{FIT_REPORT})'),
        ("Forecast error", f'QUEUE_CHECK("FIT_FORECAST_ERROR";{FIT_ERROR})'),
        ("Model", f'QUEUE_CHECK("PLAN_MEASURE";"sl";{PLAN}patience)'),
        ("Log", f'IF(COUNT(log_waits)=0;"OK";QUEUE_CHECK("FIT_PATIENCE";{FIT_LOG}))')])
    policy = made_up.policy("finish")
    policy.name = "policy"
    page.entries("Your reports", [
        Entry("Interval", centre.INTERVAL, "seconds", "interval"),
        Entry("Answer within", centre.ANSWER_WITHIN, "seconds, for the service level", "wait"),
        Entry("Durations are in", "seconds", "in the report and the log", "durations",
              choices=("seconds", "minutes", "time cells")),
        policy,
        Entry("Show from interval", 1, "of the report, counted from 1", "first_shown")])
    page.define("unit", 'IF(durations="seconds";1;IF(durations="minutes";60;86400))')
    page.figures("Inputs for a plan", ["Report", "Log"], [
        ("Calls", "", WHOLE, ["SUM(offered)", if_log("COUNT(log_waits)")]),
        ("Calls in the busiest interval", "", WHOLE, ["MAX(offered)"]),
        ("Handle time, seconds", "handle_time", WHOLE, [
            of_answered("handle_times"),
            if_log("unit*SUM(log_handle_times)/(COUNT(log_waits)-SUM(log_abandoned))")]),
        ("Forecast error", "forecast_error", PERCENT, [f"FIT_FORECAST_ERROR({FIT_ERROR})"]),
        ("Patience, seconds", "patience", WHOLE, [
            f"unit*FIT_PATIENCE({FIT_REPORT})", if_log(f"unit*FIT_PATIENCE({FIT_LOG})")]),
        ("Average time to abandon", "time_to_abandon", WHOLE, [
            "unit*SUMPRODUCT(abandoned;abandon_waits)/MAX(SUM(abandoned);1)",
            if_log("unit*SUMPRODUCT(log_abandoned;log_waits)/MAX(SUM(log_abandoned);1)")])])
    page.notes(["That is not the patience: the more patient callers were answered."])
    page.figures("The whole report", ["Report", "Model", "Misled*"], [
        ("Service level", "service_level", PERCENT,
         beside_model("sl", "SUMPRODUCT(offered;levels)/SUM(offered)/full_level")),
        ("Abandoned", "abandon_rate", PERCENT,
         beside_model("abandon", "SUM(abandoned)/SUM(offered)")),
        ("Speed of answer, seconds", "answer_speed", TENTHS,
         beside_model("asa", of_answered("answer_waits")))])
    page.notes(["* The model, if the time to abandon is taken for the patience.",
                "The model adds chance to the actual calls, so it is a little cautious."])

    page.table(ROWS, [
        Column("Interval", if_reported(reported("starts")), CLOCK),
        Column("Row of the sheet Report", if_reported("ROW(" + reported("dates") + ")"), "0"),
        Column("Forecast", if_reported(f"N({reported('forecasts')})"), TENTHS),
        Column("Calls offered", if_reported(f"N({reported('offered')})")),
        Column("Agents at work", if_reported(f"N({reported('agents')})")),
        Column("Report: service level",
               if_reported(f"IF(D{{row}}=0;1;N({reported('levels')})/full_level)"), "0%"),
        Column("Model: service level", if_reported(modelled("sl")), "0%", "model_levels"),
        Column("Report: abandoned", if_reported(f"N({reported('abandoned')})")),
        Column("Model: abandoned", if_reported("D{row}*" + modelled("abandon")), TENTHS),
        Column("Report: speed of answer", if_reported(f"unit*N({reported('answer_waits')})")),
        Column("Model: speed of answer", if_reported(modelled("asa"))),
    ], [Chart("Service level", "Time of day", "Answered in time", {"F": ORANGE, "G": BLUE},
              y_most=1),
        Chart("Callers who hung up", "Time of day", "Calls", {"H": ORANGE, "I": BLUE})])
    page.finish()
