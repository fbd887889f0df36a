"""The charts of the sample workbooks."""

from dataclasses import dataclass
from typing import Any

import uno

BLUE, ORANGE, GREEN, GREY = 0x1F77B4, 0xE08214, 0x2E8B57, 0x888888


@dataclass
class Chart:
    title: str
    x_label: str
    y_label: str
    series: dict[str, int]  # Colours, by the column's letter.
    bars: bool = False
    y_most: float | None = None


def style_chart(drawing: Any, chart: Chart) -> None:
    drawing.Diagram = drawing.createInstance(
        "com.sun.star.chart." + ("BarDiagram" if chart.bars else "LineDiagram"))
    diagram = drawing.Diagram
    drawing.HasMainTitle = drawing.HasLegend = True
    diagram.HasXAxisTitle = diagram.HasYAxisTitle = True
    for title, text, size in [(drawing.Title, chart.title, 11),
                              (diagram.XAxisTitle, chart.x_label, 9),
                              (diagram.YAxisTitle, chart.y_label, 9)]:
        title.String, title.CharHeight = text, size
    drawing.Legend.Alignment = uno.Enum("com.sun.star.chart.ChartLegendPosition", "BOTTOM")
    drawing.Legend.CharHeight = diagram.XAxis.CharHeight = diagram.YAxis.CharHeight = 8
    diagram.XAxis.TextBreak = False
    diagram.XAxis.Marks = 0
    diagram.YMainGrid.LineColor = diagram.Wall.LineColor = 0xE0E0E0
    diagram.Wall.FillColor = drawing.Legend.FillColor = drawing.Legend.LineColor = 0xFFFFFF
    if chart.y_most:
        diagram.YAxis.Max = chart.y_most
    if not chart.bars:
        diagram.SymbolType = -3  # None.
    for index, colour in enumerate(chart.series.values()):
        line = diagram.getDataRowProperties(index)
        line.setPropertyValue("Color", colour)
        if not chart.bars:
            line.LineWidth = 25 if colour == GREY else 50


def style_time_chart(drawing: Any, chart: Chart) -> None:
    """Lines over the times of day in the first column. The axis ends where the times do."""
    style_chart(drawing, chart)
    drawing.Diagram = drawing.createInstance("com.sun.star.chart.XYDiagram")
    diagram = drawing.Diagram
    diagram.SymbolType = -3  # None.
    diagram.XAxis.StepMain = 3 / 24
    diagram.YAxis.Min = 0
    [kind] = drawing.FirstDiagram.CoordinateSystems[0].ChartTypes
    for line, colour in zip(kind.DataSeries, chart.series.values()):
        line.Color, line.LineWidth = colour, 50
