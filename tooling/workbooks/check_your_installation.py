"""A workbook whose one verdict can be a pass only if Queuecell has just run.

Every call depends on `draw`, a random number that a spreadsheet renews whenever it calculates. The
file is saved with a draw of 0, for which nothing is called and the verdict is "not run". A copy
that is saved after a pass fails where Queuecell is missing, since `echo` must follow the new draw.
"""

import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tooling.workbooks.installation_checks import (ARRAY, ARRAY_CHECKS, Check, function_checks,
                                                   host_checks)
from tooling.workbooks.page import ROW_HEIGHT, STATUS_ROW, Page

NO_DRAW, DRAW = "RAND()*0", "RAND()+1"
WIDTHS = [5200, 9600, 2600, 2600, 2600, 2400]
RESULT, AGREES = 2, 5  # Columns.
FIGURE = "0.00000"

NOT_RUN = ("NOT RUN YET. In Excel, press Enable Editing. If this text stays, recalculate: "
           "Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in Calc.")
MISSING = ("FAILED: Queuecell is not running. In Excel, unblock queuecell.xll and add it under "
           "File > Options > Add-ins. In Calc, add queuecell.oxt under Tools > Extensions and "
           "restart; then choose Queuecell > Check Your Installation.")
WRONG = (". Do not rely on Queuecell here. Install the version that came with this workbook, and "
         "restart. If it still fails, send this sheet to whoever gave you Queuecell, and say which "
         "spreadsheet and system you use.")
PASSED = "PASSED: Queuecell is installed, and every check agrees."

# Erlang B on one line blocks load / (1 + load).
VERDICT = (f'=IF(draw=0;"{NOT_RUN}";IF(IFERROR(ABS(echo-draw/(1+draw));1)>1E-12;"{MISSING}";'
           f'IF(COUNTIF(verdicts;"agrees")=ROWS(verdicts);"{PASSED}";"FAILED at "&'
           f'INDEX(subjects;MATCH("differs";verdicts;0))&"{WRONG}")))')


def if_drawn(formula: str) -> str:
    return f'=IF(draw=0;"not run";{formula})'


class CheckPage(Page):
    def __init__(self, document: Any) -> None:
        super().__init__(document, "Check your installation", "")
        self._put(0, 1, "Calls every function on made-up data. There is nothing to fill in.",
                  "Remark")
        for column, width in enumerate(WIDTHS):
            self.sheet.Columns[column].Width = width
        self._cells(0, STATUS_ROW, AGREES, STATUS_ROW).merge(True)
        verdict = self._put(0, STATUS_ROW, VERDICT, "Verdict")
        verdict.CharHeight, verdict.CharWeight = 12, 150
        self.highlight(verdict, "NOT_EQUAL", f'"{PASSED}"')
        self.name("verdict", verdict)
        self.sheet.Rows[STATUS_ROW].Height = 4 * ROW_HEIGHT
        self._put(0, STATUS_ROW + 1, "Checked at", "Remark")
        time = self._put(1, STATUS_ROW + 1, if_drawn("NOW()"), "Remark", "YYYY-MM-DD HH:MM")
        time.HoriJustify = 1  # Left.
        self._row = STATUS_ROW + 3

    def _heads(self, heads: Sequence[str]) -> None:
        self._cells(0, self._row, AGREES, self._row).CellStyle = "Section"
        for column, head in enumerate(heads):
            self._put(column, self._row, head, "Heads" if column >= RESULT else "Section")
        self._row += 1

    def checks(self, checks: Sequence[Check]) -> Any:
        """Returns the cells for the results of the array, whose checks come last."""
        self._heads(["Check", "What", "Result", "Lowest", "Highest", "Verdict"])
        top = self._row
        for check in [*checks, *ARRAY_CHECKS]:
            result, lowest, highest = (f"{letter}{self._row + 1}" for letter in "CDE")
            agrees = (f"{result}={lowest}" if isinstance(check.lowest, str) else
                      f"AND(ISNUMBER({result});{result}>={lowest};{result}<={highest})")
            self._put(0, self._row, check.subject)
            self._put(1, self._row, check.what)
            for column, content in enumerate(
                    [check.formula and if_drawn(check.formula), check.lowest, check.highest],
                    start=RESULT):
                self._put(column, self._row, content, "Figure", FIGURE)
            self._put(AGREES, self._row,
                      if_drawn(f'IFERROR(IF({agrees};"agrees";"differs");"differs")'), "Headline")
            self._row += 1
        last = self._row - 1
        self.name("subjects", self._cells(0, top, 0, last))
        self.name("verdicts", self._cells(AGREES, top, AGREES, last))
        self.highlight(self._cells(AGREES, top, AGREES, last), "NOT_EQUAL", '"agrees"')
        self._row += 1
        return self._cells(RESULT, top + len(checks), RESULT, last)

    def workings(self) -> None:
        self._heads(["What the checks use"])
        for name, label, formula in [
                ("draw", "A new load each time", "=" + NO_DRAW),
                ("echo", "What one line blocks of it", if_drawn("ERLANGB_BLOCK(draw;1;1;1)"))]:
            self._put(1, self._row, label)
            self.name(name, self._put(RESULT, self._row, formula, "Figure", FIGURE))
            self._row += 1
        # With headings, a number as text, and blanks.
        ranges: list[tuple[str, str, int, list[tuple[float | str, ...]]]] = [
            ("calls", "Calls", 1, [("Calls",), (8,), ("16",), (12,), ()]),
            ("agents", "Agents", 1, [("Agents",), (4,), (7,), (3,), ()]),
            ("settings", "Settings", 2, [("Patience", 25), ("Service cv",)])]
        for name, label, width, rows in ranges:
            self._put(1, self._row, label)
            self.name(name, self._cells(RESULT, self._row, RESULT + width - 1,
                                        self._row + len(rows) - 1))
            for row in rows:
                for column, content in enumerate(row, start=RESULT):
                    self._put(column, self._row, content, "Figure")
                self._row += 1

    def _lay_out_for_print(self) -> None:
        super()._lay_out_for_print()
        self.sheet.PrintAreas = [self._cells(0, 0, AGREES, self._row - 1).RangeAddress]


def build(document: Any) -> None:
    page = CheckPage(document)
    array = page.checks([*function_checks(), *host_checks()])
    page.workings()
    array.ArrayFormula = if_drawn(ARRAY)
    page.finish()
    document.CurrentController.select(page.sheet["A1"])


def after_saving(path: Path) -> None:
    """Puts in the real draw. Done in Calc, that would calculate the checks and save a pass."""
    with zipfile.ZipFile(path) as archive:
        parts = [(part, archive.read(part)) for part in archive.infolist()]
    assert sum(content.count(NO_DRAW.encode()) for _, content in parts) == 1
    with zipfile.ZipFile(path, "w") as archive:
        for part, content in parts:
            archive.writestr(part, content.replace(NO_DRAW.encode(), DRAW.encode()))
