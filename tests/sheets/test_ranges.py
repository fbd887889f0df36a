"""Real cell ranges, as planners keep them, and how errors and arrays reach the cells."""

import pytest

from tooling.formulas import evaluate, evaluate_array
from tooling.office import private_office

CLEAN = pytest.approx(0.785334244606456, abs=1e-6)
OPTIONS = '"patience";25;"policy";"finish"'
EXPORT = [["Week 12", "", ""], ["", "", ""], ["Calls", "Agents", "AHT"],
          ["8", "4", "10{point}0"], ["16{point}0", "7", "10"], [" 12 ", "3", "10"]]


def put(sheet, corner, rows):
    """Text stays text, and None leaves a cell empty."""
    start = sheet[corner].CellAddress
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            cell = sheet.getCellByPosition(start.Column + column, start.Row + row)
            if isinstance(value, str):
                cell.String = value
            elif value is not None:
                cell.Value = value


def test_titles_headings_text_numbers_and_whole_columns(sheet):
    put(sheet, "A1", [["Week 12"], [], ["Calls", "Agents"], [8, "4"], ["\u00a016,0", 7], [12, 3]])
    put(sheet, "D10", [["Calls", 8, 16, 12, None]])
    assert evaluate(sheet, [f"=PLAN_SL({ranges};30;10;4;{OPTIONS})" for ranges in
                            ["A1:A6;B3:B20", "A:A;B:B", "D10:H10;B4:B6"]]) == [CLEAN] * 3


def test_time_cells_and_a_settings_block(sheet):
    put(sheet, "A1", [[8, 4], [16, 7], [12, 3]])
    put(sheet, "D1", [["Patience:", 25 / 1440], [], ["Start", None], ["POLICY", "Finish"],
                      ["Max occupancy", "85%"]])
    assert evaluate(sheet, [
        "=PLAN_SL(A1:A3;B1:B3;TIME(0;30;0);TIME(0;10;0);TIME(0;4;0);D1:E9)",
        f'=PLAN_SL(A1:A3;B1:B3;30;10;4;{OPTIONS};"closing";H1;)']) == [CLEAN] * 2


def test_patience_may_be_a_blank_cell_or_never(sheet):
    patient, *others = evaluate(sheet, ["=ERLANGC_SL(100;1800;180;14;20)"] + [
        f"=ERLANGA_SL(100;1800;180;14;20;{patience})" for patience in ("A1", '"Never"', "0")])
    assert others == [patient] * 3


@pytest.mark.parametrize("arguments, error, reason", [
    ("{8|-1|12};{4|7|3};30;10;4", "#NUM!", "arrivals at position 2 is -1"),
    ('{8|16|12};{4|"off"|3};30;10;4', "#VALUE!", 'staffing at position 2 is "off"'),
    ('{8|16|12};{4|7|3};30;10;"soon"', "#VALUE!", 'wait is "soon"'),
    ("{8|16|12};{4|7};30;10;4", "#VALUE!", "staffing has 2 values"),
    ('{8|16|12};{4|7|3};30;10;4;"colour";1', "#VALUE!", '"colour" is unknown'),
    ('{8|"=1+1"|12};{4|7|3};30;10;4', "#VALUE!", '"=1+1"'),
])
def test_bad_input_is_a_real_error_with_a_reason(shared_sheet, arguments, error, reason):
    value, verdict = evaluate(shared_sheet, [f"=PLAN_SL({arguments})",
                                             f'=QUEUE_CHECK("PLAN_SL";{arguments})'])
    assert value == error
    assert reason in verdict


def test_an_error_in_a_computed_array_is_never_read_as_a_number(shared_sheet):
    [[value]] = evaluate_array(shared_sheet, "=PLAN_SL(8/{1|0|1};{4|7|3};30;10;4)", 1)
    assert isinstance(value, str)


def test_arrays_take_the_shape_of_the_input_and_match_filling_down(shared_sheet):
    down = evaluate(shared_sheet, [f'=SOLSA_STAFF({{8|16|12}};30;10;4;80;"at";{k})' for k in "123"])
    assert evaluate_array(shared_sheet, "=SOLSA_STAFF({8;16;12};30;10;4;0.8)", 1, 3) == [down]
    assert evaluate_array(shared_sheet, "=SOLSA_STAFF({8|16|12};30;10;4;0.8)", 3) == [
        [level] for level in down]


def test_scalar_arguments_work_element_by_element_in_an_array_formula(shared_sheet):
    rows = evaluate_array(shared_sheet, "=ERLANGC_SL({100|-1};1800;180;14;20)", 2)
    assert rows == [[pytest.approx(0.888350019179467)], ["#NUM!"]]


def test_a_table_has_text_headings_and_real_errors(shared_sheet):
    table = evaluate_array(shared_sheet, '=PLAN_TABLE({8|5};{4|0};30;10;4;"columns";"sl,asa")', 4,
                           2)
    assert table[0] == ["sl", "asa"]
    assert table[2] == [0, "#NUM!"]


def imported_export(office, folder, separator, point):
    path = folder / "export.csv"
    lines = [separator.join(row).format(point=point) + "\r\n" for row in EXPORT]
    path.write_text("".join(lines), encoding="utf-8-sig")
    with office.workbook(path, FilterName="Text - txt - csv (StarCalc)",
                         FilterOptions=f"{ord(separator)},34,76") as document:
        return evaluate(document.Sheets[0], [f"=PLAN_SL(A1:A99;B1:B99;30;C1:C99;4;{OPTIONS})"])


@pytest.mark.parametrize("separator, point", [(",", "."), (";", ",")])
def test_a_csv_export_imported_by_calc(office, tmp_path, separator, point):
    assert imported_export(office, tmp_path, separator, point) == [CLEAN]


def test_a_german_profile_reads_the_same(tmp_path):
    with private_office(locale="de-DE") as german:
        assert imported_export(german, tmp_path, ";", ",") == [CLEAN]
        assert imported_export(german, tmp_path, ",", ".") == [CLEAN]
        with german.workbook() as document:
            cell = document.Sheets[0]["A1"]
            cell.FormulaLocal = "=ERLANGC_SL(100;30;3;14;1/3)*0,5"
            assert cell.String.startswith("0,444175")
            assert evaluate(document.Sheets[0],
                            ['=PLAN_SL({8|"1.234"};{4|7};30;10;4)']) == ["#VALUE!"]
