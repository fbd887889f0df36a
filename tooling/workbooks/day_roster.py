from typing import Any

from tooling.workbooks import made_up
from tooling.workbooks.page import CLOCK, TENTHS, WHOLE, Column
from tooling.workbooks.roster_formulas import LENGTH, QUEUE
from tooling.workbooks.roster_formulas import (centre, first_fault, hours, if_open,
                                               service_headlines, settings)
from tooling.workbooks.roster_page import RosterPage

OPENING, CLOSING = 7, 21
ROSTER_ROWS = 60
GANTT_HOURS, STEPS_IN_HOUR = 15, 4
STAFF = f"times;calls;shifts;{QUEUE};target;settings"
NEED = f"calls;{QUEUE};target;settings"
PLAN = f"calls;on_duty;{QUEUE};settings"


def add_gantt(page: RosterPage) -> None:
    """A column is a quarter-hour, or as many as it takes to show the whole roster."""
    page.define("gantt_start", "IFERROR(INT(24*(INDEX(roster_day;1)-1+INDEX(roster_start;1))"
                               "+0.0001)/24;0)")
    page.define("gantt_step", "ROUNDUP((MAX(times)+interval/86400-gantt_start)"
                              f"*24/{GANTT_HOURS}-0.0001;0)/{24 * STEPS_IN_HOUR}")
    page.picture_heads([f"=gantt_start+{hour * STEPS_IN_HOUR}*gantt_step"
                        for hour in range(GANTT_HOURS)], CLOCK)
    # From the start of the shift to the middle of the column.
    since = "(gantt_start+({step}+0.5)*gantt_step-({day}-1+{start}))"
    to_middle_of_break = "MOD(N({break_at})-{start};1)+{break}/2"
    page.draw(at_work=f"AND({since}>0;{since}<{{length}})",
              on_break=f"AND({{break}}>0;ABS({since}-({to_middle_of_break}))"
                       "<({break}+gantt_step)/2-0.00001)",
              lines_every=STEPS_IN_HOUR, legend="Each kind of shift has a colour. Breaks are pale.")


def build(document: Any) -> None:
    page = RosterPage(document, "Day roster",
                      "Paste a forecast on the sheet Intervals, and see the cheapest shifts that "
                      "meet the target.", STAFF, 10, GANTT_HOURS * STEPS_IN_HOUR)
    page.entries("Your centre", centre(OPENING / 24, 900))
    page.settings(settings(forecast_error=0.05))
    page.headlines([*service_headlines(f"PLAN_SL({PLAN})"),
                    ("People", "people", WHOLE, "SUM(roster_people)")])
    page.shifts([
        Column("Name", ["Full-time", "Short day", "Part-time"], "General"),
        Column("Start", hours(OPENING, OPENING, OPENING), CLOCK),
        Column("Latest start", hours(CLOSING - 8.5, CLOSING - 6.5, CLOSING - 4), CLOCK),
        Column("Step", hours(0.5, 0.5, 0.5), LENGTH),
        Column("Length", hours(8.5, 6.5, 4), LENGTH),
        Column("Break", hours(0.5, 0.5), LENGTH),
        Column("Break from", hours(3, 2.5), LENGTH),
        Column("Break to", hours(5, 4), LENGTH),
        Column("Min", []),
        Column("Max", ["", 6, 12])])
    page.roster(ROSTER_ROWS, [
        ("Name", "General"), ("Day", "0"), ("Start", CLOCK), ("End", CLOCK), ("Length", LENGTH),
        ("Break", LENGTH), ("Break at", CLOCK), ("People", WHOLE),
    ], "({length}-{break})*24")
    calls = [round(0.3 * made_up.calls((quarter + 0.5) / 4)) + 4
             for quarter in range(4 * OPENING, 4 * CLOSING)]
    page.intervals("Paste a forecast under Calls.", [
        Column("Calls", calls, name="calls"),
        Column("Need", if_open(f'SOLSA_STAFF({NEED};"at";{{at}})'), name="need"),
        Column("On duty", if_open('SHIFT_LEVELS(times;roster;"at";{at})'), TENTHS, "on_duty"),
        Column("Service level", if_open(f'PLAN_SL({PLAN};"at";{{at}})'), "0%", "service_levels",
               ("LESS", "target")),
        Column("Target", if_open("target"), "0%")], width=2200)
    add_gantt(page)
    page.verdict(first_fault(STAFF, PLAN, NEED))
    page.charts(need="C", on_duty="D", level="E", target="F")
    page.finish()
