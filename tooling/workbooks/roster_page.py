"""What the roster workbooks share: shifts and roster in front, and the intervals behind."""

from collections.abc import Sequence
from typing import Any

import uno

from tooling.office import properties
from tooling.workbooks.charts import BLUE, GREEN, GREY, ORANGE, Chart, style_time_chart
from tooling.workbooks.page import CLOCK, PANEL_ROW, ROW_HEIGHT, STATUS_ROW, TENTHS, WHOLE
from tooling.workbooks.page import Column, Content, Page
from tooling.workbooks.roster_formulas import TIMES, roster_cell

NAME_WIDTH, TABLE_WIDTH, PICTURE_WIDTH = 3700, 1560, 18000
RESULTS_COLUMN = 6
SHIFT_ROWS, INTERVAL_ROWS = 5, 96
CHART_ROWS = 2 * INTERVAL_ROWS
INTERVAL_HEADS = 3  # The row of the headings on the sheet Intervals.
SHIFT_COLOURS = (BLUE, GREEN, 0x7B5EA7, 0x8C6D4F, 0x5F7482)  # One for each row of the shifts.


def letter(column: int) -> str:
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def line(colour: int, width: int) -> Any:
    return uno.createUnoStruct("com.sun.star.table.BorderLine2", colour, 0, width, 0, 0, width)


class RosterPage(Page):
    """Tables in the first `columns` columns, and beside them the charts over a picture.

    `arguments` are those of SHIFT_STAFF.
    """

    def __init__(self, document: Any, title: str, remark: str, arguments: str, columns: int,
                 picture_columns: int) -> None:
        super().__init__(document, title, remark)
        self.arguments = arguments
        self.picture = range(columns + 1, columns + 1 + picture_columns)
        self._columns = columns
        self._roster_heads = 0
        self._roster_letters: dict[str, str] = {}
        self._time_charts: list[Chart] = []
        widths = [NAME_WIDTH, *[TABLE_WIDTH] * (columns - 1), 200,
                  *[PICTURE_WIDTH // picture_columns] * picture_columns]
        for column, width in enumerate(widths):
            self.sheet.Columns[column].Width = width
        self._add_style("Narrow heads", "Heads", ParaLeftMargin=0)
        for kind, colour in enumerate(SHIFT_COLOURS, start=1):
            self._add_style(f"Shift {kind}", "Default", CellBackColor=colour, CharColor=0xFFFFFF)
        self._add_style("Break", "Default", CellBackColor=0xFBD9A5)

    def _add_style(self, name: str, parent: str, **settings: object) -> None:
        family = self.document.StyleFamilies["CellStyles"]
        family.insertByName(name, self.document.createInstance("com.sun.star.style.CellStyle"))
        family[name].ParentStyle = parent
        for key, value in settings.items():
            setattr(family[name], key, value)

    def define(self, name: str, formula: str) -> None:
        self.document.NamedRanges.addNewByName(name, formula, self.sheet["A1"].CellAddress, 0)

    def _band(self, left: int, right: int, title: str) -> None:
        self._cells(left, self._row, right, self._row).CellStyle = "Section"
        self._put(left, self._row, title, "Section")

    def _section(self, title: str, heads: Sequence[str] = ()) -> None:
        self._band(0, RESULTS_COLUMN - 2, title)
        self._row += 1

    def headlines(self, rows: Sequence[tuple[str, str, str, str]]) -> None:
        """Beside the inputs. Each row is a label, a name, a format and a formula."""
        below_inputs, self._row = self._row, PANEL_ROW
        self._band(RESULTS_COLUMN, self._columns - 1, "Results")
        for label, name, number_format, formula in rows:
            self._row += 1
            self._put(RESULTS_COLUMN, self._row, label)
            self.name(name, self._put(self._columns - 1, self._row, "=" + formula, "Headline",
                                      number_format))
        self._row = max(self._row + 1, below_inputs)

    def _heads(self, title: str, remark: str, columns: Sequence[Column]) -> int:
        self._put(0, self._row, title, "Title").CharHeight = 12
        self._put(1, self._row, remark, "Remark")
        self.sheet.Rows[self._row].Height = ROW_HEIGHT * 3 // 2
        self._row += 1
        for index, column in enumerate(columns):
            self._put(index, self._row, column.heading, "Narrow heads" if index else "Section")
        self.sheet.Rows[self._row].Height = 2 * ROW_HEIGHT - 60
        return self._row

    def _fill(self, index: int, top: int, rows: int, column: Column) -> None:
        """The cells under a heading in row `top`. Inputs may be fewer than the rows."""
        for at in range(1, rows + 1):
            if isinstance(column.content, str):
                self._put(index, top + at, column.content.format(
                    row=top + at + 1, at=f"ROW()-ROW($A${top + 1})", **self._roster_cells(top + at),
                    heading=f"{letter(index)}${top + 1}"), "Figure", column.format)
            else:
                value: Content = column.content[at - 1] if at <= len(column.content) else ""
                cell = self._put(index, top + at, value, "Entry", column.format)
                if value == "":
                    cell.Formula = ""
        cells = self._cells(index, top + 1, index, top + rows)
        if column.heading == "Name":
            cells.HoriJustify = 1  # Left.
        if column.name:
            self.name(column.name, cells)
        if column.missed_if:
            self.highlight(cells, *column.missed_if)

    def shifts(self, columns: Sequence[Column]) -> None:
        top = self._heads("Shifts", "Length includes the break, which is unpaid; its window counts "
                          "from the start.", columns)
        for index, column in enumerate(columns):
            self._fill(index, top, SHIFT_ROWS, column)
        self.name("shifts", self._cells(0, top, len(columns) - 1, top + SHIFT_ROWS))
        self.name("shift_names", self._cells(0, top + 1, 0, top + SHIFT_ROWS))
        self._row = top + SHIFT_ROWS + 1
        self._panel_end = self._row

    def _roster_cells(self, row: int) -> dict[str, str]:
        return {key: f"${column}{row + 1}" for key, column in self._roster_letters.items()}

    def roster(self, rows: int, found: Sequence[tuple[str, str]], hours_each: str) -> None:
        """The columns `found`, as a heading and a format, are SHIFT_STAFF's; the hours follow.

        In `hours_each` and in the picture, {start} and the like stand for the cells of the row.
        """
        keys = [heading.lower().replace(" ", "_") for heading, _ in found]
        self._roster_letters = {key: letter(index) for index, key in enumerate(keys)}
        each = f"{letter(len(found))}{{row}}"
        columns = [
            *(Column(heading, roster_cell(self.arguments, key), number_format, f"roster_{key}")
              for key, (heading, number_format) in zip(keys, found)),
            Column("Hours each", f'=IF({{people}}="";"";{hours_each})', "0.00"),
            Column("Paid hours", f'=IF({{people}}="";"";{{people}}*{each})', TENTHS,
                   "roster_hours")]
        top = self._heads("Roster", "The fewest paid hours found that meet the target.", columns)
        self.name("roster_rows", self._put(
            self._columns - 1, top - 1, f"=ROWS(SHIFT_STAFF({self.arguments}))-1", "Figure",
            '0" rows"'))
        for index, column in enumerate(columns):
            self._fill(index, top, rows, column)
        self.name("roster", self._cells(0, top, len(found) - 1, top + rows))
        self._roster_heads, self._row = top, top + rows + 1

    def picture_heads(self, labels: Sequence[Content], number_format: str = "General") -> None:
        """The labels share the picture's columns equally."""
        width = len(self.picture) // len(labels)
        top = self._roster_heads
        for left, label in zip(self.picture[::width], labels):
            cell = self._put(left, top, label, "Section", number_format)
            cell.HoriJustify = 1 if width > 1 else 2  # Left or centre.
            if width > 1:
                self._cells(left, top, left + width - 1, top).merge(True)

    def draw(self, at_work: str, on_break: str = "", content: str = "", lines_every: int = 1,
             legend: str = "") -> None:
        """Colours the picture's cells by two conditions, in which {step} counts columns from 0."""
        top, bottom = self._roster_heads + 1, self._row - 1
        cells = self._cells(self.picture[0], top, self.picture[-1], bottom)
        step = f"(COLUMN()-COLUMN(${letter(self.picture[0])}${top}))"
        if content:
            for column in self.picture:
                self._fill(column, top - 1, bottom - top + 1,
                           Column("", content.replace("{step}", step), CLOCK))
            cells.HoriJustify = 2  # Centre.
        self._put(self.picture[0], top - 2, legend, "Remark")
        cells.BottomBorder = line(0xFFFFFF, 50)
        for column in self.picture[::lines_every]:
            self._cells(column, top, column, bottom).LeftBorder = line(0xD8D8D8, 10)
        # A name that is not in the table, as that of a row left unnamed, has the last colour.
        conditions = [("Break", on_break)] if on_break else []
        conditions += [(f"Shift {kind}", f"AND({at_work};{{name}}=INDEX(shift_names;{kind}))")
                       for kind in range(1, len(SHIFT_COLOURS))]
        conditions.append((f"Shift {len(SHIFT_COLOURS)}", at_work))
        rules = cells.ConditionalFormat
        for style, condition in conditions:
            formula = f"IF(ISNUMBER({{people}});{condition};0)"
            rules.addNew(properties(
                Operator=uno.Enum("com.sun.star.sheet.ConditionOperator", "FORMULA"),
                Formula1=formula.format(step=step, row=top + 1, **self._roster_cells(top)),
                StyleName=style,
                SourcePosition=cells.getCellByPosition(0, 0).CellAddress))
        cells.ConditionalFormat = rules

    def intervals(self, remark: str, columns: Sequence[Column], width: int,
                  groups: Sequence[tuple[str, str, int, int]] = ()) -> None:
        """The second sheet. A group is a title and a name for the columns from one to another."""
        sheets = self.document.Sheets
        sheets.insertNewByName("Intervals", 1)
        front, self.sheet = self.sheet, sheets[1]
        self._put(0, 0, "Intervals", "Title")
        self._put(0, 1, f"{remark} There is room for {INTERVAL_ROWS} intervals. The data is made "
                  "up.", "Remark")
        top, bottom = INTERVAL_HEADS, INTERVAL_HEADS + INTERVAL_ROWS
        for index, column in enumerate([Column("Interval", TIMES, CLOCK, "times"), *columns]):
            self.sheet.Columns[index].Width = width
            self._put(index, top, column.heading, "Narrow heads")
            self._fill(index, top, INTERVAL_ROWS, column)
        for title, name, left, right in groups:
            self._put(left, top - 1, title, "Title").CharHeight = 12
            self.name(name, self._cells(left, top + 1, right, bottom))
            self.name(name + "_heads", self._cells(left, top, right, top))
            if left > 1:  # The inputs have borders of their own.
                self._cells(left, top, left, bottom).LeftBorder = line(GREY, 35)
        self.sheet.Rows[top].Height = 2 * ROW_HEIGHT
        view = self.document.CurrentController
        view.ActiveSheet = self.sheet
        view.freezeAtPosition(1, top + 1)
        view.ShowGrid = False
        view.ActiveSheet = self.sheet = front

    def verdict(self, formula: str) -> None:
        self._put(0, STATUS_ROW, "Check of the inputs", "Verdict")
        self._cells(1, STATUS_ROW, self.picture[-1], STATUS_ROW).merge(True)
        self.highlight(self._put(1, STATUS_ROW, "=" + formula, "Verdict"), "NOT_EQUAL", '"OK"')
        self.sheet.Rows[STATUS_ROW].Height = 2 * ROW_HEIGHT - 100
        self.sheet.Rows[STATUS_ROW + 1].Height = ROW_HEIGHT // 3

    def charts(self, need: str, on_duty: str, level: str, target: str, of: str = "") -> None:
        """Takes the letters of four columns of the sheet Intervals."""
        self._chart_data([("A", CLOCK), (need, WHOLE), (on_duty, WHOLE), (level, "0%"),
                          (target, "0%")])
        self._time_charts = [
            Chart("On duty against need" + of, "Time of day", "Agents", {"B": ORANGE, "C": BLUE}),
            Chart("Service level" + of, "Time of day", "Answered in time",
                  {"D": BLUE, "E": ORANGE}, y_most=1)]

    def _chart_data(self, columns: Sequence[tuple[str, str]]) -> None:
        """A third sheet, with these columns of the second, each a letter and a format.

        Excel has no stepped lines, so each interval has a row for its start and one for its end.
        Past the forecast, the second sheet has empty texts. Excel would draw those as 0, and with
        one among the times it would number the points instead. So here the last interval repeats.
        """
        sheets = self.document.Sheets
        sheets.insertNewByName("Chart data", 2)
        front, self.sheet = self.sheet, sheets[2]
        self._put(0, 0, "Chart data", "Title")
        self._put(0, 1, "What the charts draw: both ends of each interval.", "Remark")
        top = INTERVAL_HEADS
        for index, (source, number_format) in enumerate(columns):
            cells = f"$Intervals.${source}${top + 2}:${source}${top + 1 + INTERVAL_ROWS}"
            self._put(index, top, sheets[1][f"{source}{top + 1}"].String, "Narrow heads")
            interval = "INT(({at})/2)+1" if source == "A" else "INT(({at}+1)/2)"
            self._fill(index, top, CHART_ROWS, Column(
                "", f"=INDEX({cells};MAX(1;MIN({interval};COUNT(times))))", number_format))
        self.sheet = front

    def finish(self) -> None:
        super().finish()
        area = self._cells(self.picture[0], PANEL_ROW, self.picture[-1], self._panel_end - 1)
        left, width = area.Position.X, area.Size.Width // len(self._time_charts)
        top = INTERVAL_HEADS + 1
        for index, chart in enumerate(self._time_charts):
            frame = uno.createUnoStruct("com.sun.star.awt.Rectangle", left + index * width,
                                        area.Position.Y, width, area.Size.Height)
            ranges = [self.document.Sheets[2][f"{column}{top}:{column}{top + CHART_ROWS}"]
                      .RangeAddress for column in ["A", *chart.series]]
            self.sheet.Charts.addNewByName(chart.title, frame, ranges, True, False)
            style_time_chart(self.sheet.Charts[chart.title].EmbeddedObject, chart)

    def _lay_out_for_print(self) -> None:
        super()._lay_out_for_print()
        self.sheet.PrintAreas = [self._cells(0, 0, self.picture[-1], self._row - 1).RangeAddress]
        intervals = self.document.Sheets[1]
        used = intervals.createCursor()
        used.gotoEndOfUsedArea(True)
        intervals.PrintAreas = [used.RangeAddress]
        self.document.StyleFamilies["PageStyles"]["Default"].ScaleToPagesY = 0  # As many as needed.
