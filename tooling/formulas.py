"""Typing formulas into Calc, and reading what the cells show."""

from collections.abc import Sequence
from typing import Any

Value = float | str

ERRORS = {503: "#NUM!", 519: "#VALUE!", 525: "#NAME?"}
TEXT_RESULT = 2


def cell_value(cell: Any) -> Value:
    """A number, a text, or the name of an error."""
    error = cell.getError()
    if error:
        return ERRORS.get(error, f"Err:{error}")
    return str(cell.String) if cell.FormulaResultType2 == TEXT_RESULT else float(cell.Value)


def evaluate(sheet: Any, formulas: Sequence[str], column: int = 25) -> list[Value]:
    """Types the formulas down a spare column."""
    cells = [sheet.getCellByPosition(column, row) for row in range(len(formulas))]
    for cell, formula in zip(cells, formulas):
        cell.Formula = formula
    return [cell_value(cell) for cell in cells]


def evaluate_array(sheet: Any, formula: str, rows: int, columns: int = 1) -> list[list[Value]]:
    """Enters an array formula in a spare block."""
    block = sheet.getCellRangeByPosition(30, 0, 29 + columns, rows - 1)
    block.ArrayFormula = formula
    values = [[cell_value(block.getCellByPosition(column, row)) for column in range(columns)]
              for row in range(rows)]
    block.ArrayFormula = ""
    return values
