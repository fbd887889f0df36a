from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.charts import BLUE, GREY, ORANGE, Chart
from tooling.workbooks.page import CLOCK, PERCENT, WHOLE, Column, Entry, Page

ROWS = 96
STAFF = "calls;interval;handle_time;wait;target;settings"


def service_level(staffing: str, at: str, more: str = "") -> str:
    return f'PLAN_SL(calls;{staffing};interval;handle_time;wait;settings;"at";{at}{more})'


def on_one_day(options: str) -> str:
    return "=" + service_level("#", '"total"', ";" + options)


def if_forecast(formula: str) -> str:
    """Leaves the rows below a shorter forecast empty."""
    return '=IF(COUNT(B{row}:INDEX(calls;ROWS(calls)))=0;"";' + formula + ")"


def build(document: Any) -> None:
    page = Page(document, "Call-centre day",
                "Paste a forecast under Calls, and see the least staffing that meets the target.")
    page.status(f'"SOLSA_STAFF";{STAFF}', '"PLAN_SL";calls;own;interval;handle_time;wait;settings')
    page.entries("Your centre", [
        Entry("First interval starts", 0, "time of day", "opening", CLOCK),
        Entry("Interval", 900, "seconds", "interval"),
        Entry("Handle time", 300, "seconds", "handle_time"),
        Entry("Answer within", 20, "seconds", "wait"),
        Entry("Target", 0.8, "of calls, in every interval", "target", "0%"),
        Entry("Cost of an agent", 25, "per hour", "hourly_cost"),
        Entry("A bad day is busier than", 0.9, "of all days", "bad_day", "0%")])
    page.settings([Entry("Patience", 400, "seconds; 0 for never"),
                   Entry("Shrinkage", 0, "of rostered time", "shrinkage", "0%"),
                   Entry("Forecast error", 0.08, "of a whole day's calls", "forecast_error", "0%"),
                   made_up.policy("preempt")])
    page.results(["Queuecell", "Erlang C", "Your own"], ["solsa", "erlang_c", "own"], [
        ("Agent hours", WHOLE, "=SUM(#)*interval/3600"),
        ("Cost", WHOLE, "=SUM(#)*interval/3600*hourly_cost"),
        ("Service level over many days", PERCENT, "=" + service_level("#", '"total"')),
        ("On an ordinary day", PERCENT, on_one_day('"forecast_error";0')),
        ("On a bad day", PERCENT,
         on_one_day('"forecast_error";N(forecast_error);"confidence";bad_day')),
        ("Worst interval", PERCENT, "=MIN(#_level)"),
        ("Intervals under target", WHOLE, "=SUMPRODUCT(ISNUMBER(#_level)*(#_level<target))")])

    calls = [made_up.calls((row + 0.5) / 4) for row in range(ROWS)]
    half_hourly = [round(sum(calls[row // 2 * 2:][:2]) / 6 * 1.05 + 2) for row in range(ROWS)]
    levels = [
        Column(f"{heading}: service level", if_forecast(service_level(name, "{at}")), "0%",
               f"{name}_level", ("LESS", "target"))
        for heading, name in [("Queuecell", "solsa"), ("Erlang C", "erlang_c"),
                              ("Your own", "own")]]
    page.table(ROWS, [
        Column("Interval", "=opening+({at}-1)*interval/86400", CLOCK),
        Column("Calls", calls, name="calls"),
        Column("Queuecell: agents", if_forecast(f'SOLSA_STAFF({STAFF};"at";{{at}})'), name="solsa"),
        Column("Erlang C: agents", if_forecast(
            'ERLANGC_STAFF(B{row};interval;handle_time;wait;target;"shrinkage";shrinkage)'),
            name="erlang_c"),
        Column("Your own: agents", half_hourly, name="own"), *levels,
    ], [Chart("Staffing", "Time of day", "Agents", {"C": BLUE, "D": ORANGE, "E": GREY}),
        Chart("The service level that each really gives", "Time of day", "Answered in time",
              {"F": BLUE, "G": ORANGE, "H": GREY}, y_most=1)])
    page.finish()
