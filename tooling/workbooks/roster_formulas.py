"""The inputs and formulas that the roster workbooks share."""

from tooling.workbooks.page import CLOCK, PERCENT, WHOLE, Entry

LENGTH = "[H]:MM"
QUEUE = "interval;handle_time;wait"
TIMES = ('=IF(COUNTA(INDEX(calls;{at};0):INDEX(calls;ROWS(calls);0))=0;"";'
         "opening+({at}-1)*interval/86400)")


def hours(*values: float) -> list[float]:
    return [value / 24 for value in values]


def if_open(formula: str) -> str:
    """Leaves the rows below a shorter forecast empty."""
    return f'=IF($A{{row}}="";"";{formula})'


def roster_cell(arguments: str, key: str) -> str:
    """Calc saves no value for "", so that without the extension such a call would be #NAME?.

    Hence a cell that shows nothing makes no call, and a shift without a break shows 0:00.
    """
    call = f'SHIFT_STAFF({arguments};"at";{{at}};"columns";{{heading}})'
    if key == "break":
        call = f"N({call})"
    elif key == "break_at":
        call = f'IF({{break}}=0;"";{call})'
    # A count that Esc has stopped in Excel is #N/A, and one row must not then pass for the roster.
    return f'=IF(ISNA(roster_rows);roster_rows;IF({{at}}>IFERROR(roster_rows;1);"";{call}))'


def first_fault(staff: str, plan: str, need: str) -> str:
    """Of the inputs or of the roster as shown, or "OK". Takes the arguments of three calls."""
    checks = [f'QUEUE_CHECK("{function}";{arguments})' for function, arguments in
              [("SHIFT_STAFF", staff), ("PLAN_SL", plan), ("SOLSA_STAFF", need)]]
    faults = [
        ("ISNA(roster_rows)", '"The roster was not calculated. If Esc stopped it, press '
                              'Ctrl+Alt+F9. Otherwise look for #N/A among the inputs."'),
        ("ISERROR(roster_rows)", checks[0]),
        ("roster_rows>ROWS(roster_people)",
         '"The roster does not fit, so the results are wrong. Insert "&'
         '(roster_rows-ROWS(roster_people))&" rows or more above its last row, and fill down '
         'from the row above them."'),
        (f'ABS(SUM(on_duty)-SHIFT_STAFF({staff};"result";"levels";"at";"total"))>0.001',
         '"The roster leaves something out, such as a second break, so the results are wrong."'),
        *((f'{check}<>"OK"', check) for check in checks)]
    formula = '"OK"'
    for condition, reason in reversed(faults):
        formula = f"IF({condition};{reason};{formula})"
    return formula


def centre(opening: float, interval: int) -> list[Entry]:
    return [Entry("First interval starts", opening, "time of day", "opening", CLOCK),
            Entry("Interval", interval, "seconds", "interval"),
            Entry("Handle time", 300, "seconds", "handle_time"),
            Entry("Answer within", 20, "seconds", "wait"),
            Entry("Target", 0.8, "of calls, in every interval", "target", "0%")]


def settings(forecast_error: float) -> list[Entry]:
    return [Entry("Patience", 400, "seconds; 0 for never"),
            Entry("Shrinkage", 0.1, "of time on duty, breaks apart", "shrinkage", "0%"),
            Entry("Forecast error", forecast_error, "of a whole day's calls",
                  "forecast_error", "0%")]


def service_headlines(service_level: str) -> list[tuple[str, str, str, str]]:
    return [("Service level", "service_level", PERCENT, service_level),
            ("Worst interval", "worst_interval", PERCENT, "MIN(service_levels)"),
            ("Intervals under target", "intervals_missed", WHOLE,
             "SUMPRODUCT(ISNUMBER(service_levels)*(service_levels<target))"),
            ("Hours needed", "hours_needed", WHOLE, "SUM(need)*interval/3600"),
            ("Paid hours", "paid_hours", WHOLE, "SUM(roster_hours)")]
