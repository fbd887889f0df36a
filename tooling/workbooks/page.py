"""The look that all the sample workbooks share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import uno

from tooling.office import properties
from tooling.workbooks.charts import Chart, style_chart

NAVY = 0x17425F
COLUMNS = 12
LABEL_WIDTH, COLUMN_WIDTH, ROW_HEIGHT = 4900, 2480, 480
STATUS_ROW, PANEL_ROW, CHART_COLUMN, FEWEST_PANEL_ROWS = 2, 4, 4, 16

PERCENT, WHOLE, TENTHS, CLOCK = "0.0%", "#,##0", "#,##0.0", "HH:MM"

_BORDER = uno.createUnoStruct("com.sun.star.table.BorderLine2", 0xC9B458, 0, 18, 0, 0, 18)
STYLES: dict[str, dict[str, object]] = {
    "Title": {"CharHeight": 16, "CharWeight": 150, "CharColor": NAVY},
    "Remark": {"CharColor": 0x555555},
    "Section": {"CharWeight": 150, "CharColor": 0xFFFFFF, "CellBackColor": NAVY},
    "Heads": {"CharWeight": 150, "CharColor": 0xFFFFFF, "CellBackColor": NAVY,
              "IsTextWrapped": True, "HoriJustify": 3, "ParaLeftMargin": 250},
    "Entry": {"CellBackColor": 0xFFF8D6, "HoriJustify": 3,
              **{f"{side}Border": _BORDER for side in ("Top", "Bottom", "Left", "Right")}},
    "Figure": {"HoriJustify": 3},
    "Headline": {"CharWeight": 150, "HoriJustify": 3},
    "Verdict": {"CellBackColor": 0xE3F2E3, "IsTextWrapped": True},
    "Missed": {"CellBackColor": 0xFAD4D0, "CharColor": 0xA4160C},
}

Content = float | str


@dataclass
class Entry:
    """An input. Formulas know it by `name`."""

    label: str
    value: Content
    unit: str = ""
    name: str = ""
    format: str = "General"
    choices: Sequence[str] = ()


@dataclass
class Column:
    """Inputs, or a formula in which {row} is the sheet's row and {at} the table's."""

    heading: str
    content: str | Sequence[Content]
    format: str = WHOLE
    name: str = ""
    missed_if: tuple[str, str] | None = None
    is_entry: bool = True


@dataclass
class Case:
    """A formula, and the value that it should give."""

    source: str
    what: str
    formula: str
    expected: Content
    tolerance: float


class Page:
    """One sheet: a title, a status, inputs and results beside charts, and a table below."""

    def __init__(self, document: Any, title: str, remark: str, made_up: bool = True) -> None:
        self.document = document
        self.sheet = document.Sheets[0]
        self.sheet.Name = title
        document.DocumentProperties.Title = title
        document.enableAutomaticCalculation(False)
        self._row = PANEL_ROW
        self._panel_end = 0
        self._formulas: list[tuple[Any, str]] = []
        self._charts: list[tuple[Chart, Any, int, int]] = []  # With its sheet, top row and rows.
        self._add_styles()
        for column in range(COLUMNS):
            self.sheet.Columns[column].Width = COLUMN_WIDTH if column else LABEL_WIDTH
        self._put(0, 0, title, "Title")
        remark += " Change the yellow cells." + (" The data is made up." if made_up else "")
        self._put(0, 1, remark, "Remark")

    def _add_styles(self) -> None:
        family = self.document.StyleFamilies["CellStyles"]
        family["Default"].VertJustify = 2
        for name, settings in STYLES.items():
            family.insertByName(name, self.document.createInstance("com.sun.star.style.CellStyle"))
            family[name].ParentStyle = "Default"
            for key, value in settings.items():
                setattr(family[name], key, value)

    def _cells(self, left: int, top: int, right: int, bottom: int) -> Any:
        return self.sheet.getCellRangeByPosition(left, top, right, bottom)

    def _put(self, column: int, row: int, content: Content, style: str = "Default",
             number_format: str = "General") -> Any:
        cell = self.sheet.getCellByPosition(column, row)
        cell.CellStyle = style
        if number_format != "General":
            formats, locale = self.document.NumberFormats, cell.CharLocale
            key = formats.queryKey(number_format, locale, False)
            cell.NumberFormat = key if key >= 0 else formats.addNew(number_format, locale)
        if not isinstance(content, str):
            cell.Value = content
        elif content.startswith("="):
            self._formulas.append((cell, content))  # Typed last, once every name is known.
        else:
            cell.String = content
        return cell

    def name(self, name: str, cells: Any) -> None:
        self.document.NamedRanges.addNewByName(name, cells.AbsoluteName,
                                               self.sheet["A1"].CellAddress, 0)

    def highlight(self, cells: Any, operator: str, formula: str) -> None:
        rules = cells.ConditionalFormat
        rules.addNew(properties(Operator=uno.Enum("com.sun.star.sheet.ConditionOperator", operator),
                                Formula1=formula, StyleName="Missed"))
        cells.ConditionalFormat = rules

    def status(self, *checks: str) -> None:
        """Shows the first of the calls to QUEUE_CHECK that does not say OK."""
        formula = f"QUEUE_CHECK({checks[-1]})"
        for check in reversed(checks[:-1]):
            formula = f'IF(QUEUE_CHECK({check})="OK";{formula};QUEUE_CHECK({check}))'
        self._put(0, STATUS_ROW, "Check of the inputs", "Verdict")
        self._cells(1, STATUS_ROW, COLUMNS - 1, STATUS_ROW).merge(True)
        self.highlight(self._put(1, STATUS_ROW, "=" + formula, "Verdict"), "NOT_EQUAL", '"OK"')

    def _end_panel(self) -> int:
        """Returns the first row below the panel, or below what already follows it."""
        self._row = max(self._row, PANEL_ROW + FEWEST_PANEL_ROWS)
        self._panel_end = self._panel_end or self._row
        return self._row + 1

    def _section(self, title: str, heads: Sequence[str] = ()) -> None:
        self._cells(0, self._row, CHART_COLUMN - 1, self._row).CellStyle = "Section"
        self._put(0, self._row, title, "Section")
        for column, head in enumerate(heads, start=1):
            self._put(column, self._row, head, "Heads")
        self._row += 1

    def entries(self, title: str, entries: Sequence[Entry], name: str = "") -> None:
        """With a name, the labels and values are a block that formulas can take."""
        self._section(title)
        if name:
            self.name(name, self._cells(0, self._row, 1, self._row + len(entries) - 1))
        for entry in entries:
            self._put(0, self._row, entry.label)
            cell = self._put(1, self._row, entry.value, "Entry", entry.format)
            self._put(2, self._row, " " + entry.unit, "Remark")
            if entry.name:
                self.name(entry.name, cell)
            if entry.choices:
                validation = cell.Validation
                validation.Type = uno.Enum("com.sun.star.sheet.ValidationType", "LIST")
                # Numbers are quoted too, or the list in an .xlsx would not be valid in Excel.
                validation.setFormula1(";".join(f'"{choice}"' for choice in entry.choices))
                validation.ShowErrorMessage = True
                cell.Validation = validation
            self._row += 1

    def settings(self, entries: Sequence[Entry]) -> None:
        self.entries("Settings, passed to the formulas as options", entries, "settings")

    def grid(self, title: str, heads: Sequence[str], rows: dict[str, Sequence[float]], name: str,
             number_format: str) -> None:
        """A small table of inputs."""
        self._section(title, heads)
        self.name(name, self._cells(1, self._row, len(heads), self._row + len(rows) - 1))
        for label, values in rows.items():
            self._put(0, self._row, label)
            for column, value in enumerate(values, start=1):
                self._put(column, self._row, value, "Entry", number_format)
            self._row += 1

    def results(self, heads: Sequence[str], cases: Sequence[str],
                rows: Sequence[tuple[str, str, str]], title: str = "Results") -> Any:
        """Each row is a label, a format and a formula, in which # stands for each case in turn.

        Returns the figures of the last row.
        """
        self._section(title, heads)
        for label, number_format, formula in rows:
            self._put(0, self._row, label)
            for column, case in enumerate(cases, start=1):
                self._put(column, self._row, formula.replace("#", case), "Headline", number_format)
            self._row += 1
        return self._cells(1, self._row - 1, len(cases), self._row - 1)

    def notes(self, lines: Sequence[str]) -> None:
        for line in lines:
            self._put(0, self._row, line, "Remark")
            self._row += 1

    def cases(self, cases: Sequence[Case], name: str) -> None:
        top = self._end_panel()
        self._cells(0, top, COLUMNS - 1, top).CellStyle = "Section"
        self._put(0, top, "Source", "Section")
        self._put(1, top, "Example", "Section")
        for column, head in enumerate(["Queuecell", "Expected", "Tolerance", "Verdict"], start=6):
            self._put(column, top, head, "Heads")
        for row, case in enumerate(cases, start=top + 1):
            self._put(0, row, case.source)
            self._put(1, row, case.what)
            self._put(6, row, case.formula, "Figure", "0.000000")
            self._put(7, row, case.expected, "Figure", "0.000000")
            self._put(8, row, case.tolerance, "Figure", "0E+00")
            self._put(9, row, f'=IF(ABS(G{row + 1}-H{row + 1})<=I{row + 1};"agrees";"differs")',
                      "Headline")
        verdicts = self._cells(9, top + 1, 9, top + len(cases))
        self.name(name, verdicts)
        self.highlight(verdicts, "NOT_EQUAL", '"agrees"')
        self._row = top + len(cases) + 1

    def table(self, rows: int, columns: Sequence[Column], charts: Sequence[Chart]) -> None:
        top = self._end_panel()
        for index, column in enumerate(columns):
            self._put(index, top, column.heading, "Heads")
            for at in range(1, rows + 1):
                if isinstance(column.content, str):
                    content: Content = column.content.format(
                        row=top + at + 1, at=f"(ROW()-ROW($A${top + 1}))")
                else:
                    content = column.content[at - 1]
                is_entry = column.is_entry and not isinstance(column.content, str)
                self._put(index, top + at, content, "Entry" if is_entry else "Figure",
                          column.format)
            cells = self._cells(index, top + 1, index, top + rows)
            if column.name:
                self.name(column.name, cells)
            if column.missed_if:
                self.highlight(cells, *column.missed_if)
        self._row = top + rows + 1
        self._cells(0, 1, 0, self._row).Rows.Height = ROW_HEIGHT
        self.sheet.Rows[STATUS_ROW].Height = 2 * ROW_HEIGHT - 100
        self.sheet.Rows[STATUS_ROW + 1].Height = ROW_HEIGHT // 3
        self.sheet.Rows[top].Height = 3 * ROW_HEIGHT
        self.sheet.TitleRows = self._cells(0, top, COLUMNS - 1, top).RangeAddress
        self.sheet.PrintTitleRows = True
        charted = sorted({letter for chart in charts for letter in chart.series})
        if any('""' in columns[ord(letter) - ord("A")].content for letter in charted):
            self._charts = self._charts_with_gaps(charts, charted, top, rows)
        else:
            self._charts = [(chart, self.sheet, top, rows) for chart in charts]

    def _charts_with_gaps(self, charts: Sequence[Chart], letters: Sequence[str], top: int,
                          rows: int) -> list[tuple[Chart, Any, int, int]]:
        """Excel would draw an empty text as 0. So these draw a copy that has #N/A in its place."""
        sheets, heads = self.document.Sheets, PANEL_ROW - 1
        sheets.insertNewByName("Chart data", sheets.Count)
        front, self.sheet = self.sheet, sheets["Chart data"]
        self._put(0, 0, "Chart data", "Title")
        self._put(0, 1, "What the charts draw. Unused rows have an error, which is not drawn.",
                  "Remark")
        self.sheet.Rows[heads].Height = 3 * ROW_HEIGHT
        copied = {letter: index for index, letter in enumerate(["A", *letters])}
        for letter, index in copied.items():
            cells = front[f"{letter}{top + 2}:{letter}{top + 1 + rows}"]
            self._put(index, heads, front[f"{letter}{top + 1}"].String, "Heads")
            for at in range(1, rows + 1):
                value = f"INDEX({cells.AbsoluteName};ROW()-ROW($A${heads + 1}))"
                formula = f"=IF(ISNUMBER({value});{value};NA())" if index else f"={value}"
                self._put(index, heads + at, formula, "Figure").NumberFormat = cells.NumberFormat
        data, self.sheet = self.sheet, front
        return [(replace(chart, series={chr(ord("A") + copied[letter]): colour
                                        for letter, colour in chart.series.items()}),
                 data, heads, rows) for chart in charts]

    def finish(self) -> None:
        for cell, formula in self._formulas:
            cell.Formula = formula
        self.document.enableAutomaticCalculation(True)
        self.document.calculateAll()
        for index, (chart, sheet, top, rows) in enumerate(self._charts):
            area = self._cells(CHART_COLUMN, PANEL_ROW, COLUMNS - 1, self._panel_end - 1)
            width = area.Size.Width // len(self._charts)
            frame = uno.createUnoStruct("com.sun.star.awt.Rectangle",
                                        area.Position.X + index * width + 200, area.Position.Y,
                                        width - 250, min(area.Size.Height, 9000))
            letters = ["A", *chart.series]
            ranges = [sheet[f"{letter}{top + 1}:{letter}{top + rows + 1}"].RangeAddress
                      for letter in letters]
            self.sheet.Charts.addNewByName(chart.title, frame, ranges, True, True)
            style_chart(self.sheet.Charts[chart.title].EmbeddedObject, chart)
        self._lay_out_for_print()
        self.document.CurrentController.ShowGrid = False
        self.document.CurrentController.select(self.sheet.getCellByPosition(1, PANEL_ROW + 1))

    def _lay_out_for_print(self) -> None:
        paper = self.document.StyleFamilies["PageStyles"]["Default"]
        paper.IsLandscape, paper.Width, paper.Height = True, 29700, 21000
        paper.LeftMargin = paper.RightMargin = paper.TopMargin = paper.BottomMargin = 1200
        paper.HeaderIsOn = False
        paper.ScaleToPagesX, paper.ScaleToPagesY = 1, 1 + self._row // 55
        self.sheet.PrintAreas = [self._cells(0, 0, COLUMNS - 1, self._row - 1).RangeAddress]
